package org.curlew.hcurl.nullspace;

import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** Completes a null space that is in doubt: what a solve for A y cannot give back of y is a null field. */
public final class NullSearch {
    private static final int MOST_FIELDS = 64;
    private static final double ROUNDING_ERRORS = 1e5;
    private static final Stopping FIRST = Stopping.standard().withTolerance(1e-10);
    private static final Stopping SECOND = Stopping.standard().withTolerance(1e-4);

    private NullSearch() {}

    /** The space with the fields that it lacks. That takes two solves for each, and two to find that none is left. */
    public static NullSpace completed(NullSpace known, CsrMatrix a, Iteration iteration) {
        NullSpace space = known;
        for (int seed = 0; seed < MOST_FIELDS; seed++) {
            double[] rough = unsolved(Vectors.random(a.numRows(), -1L - seed), FIRST, space, a, iteration);
            double[] field = unsolved(rough, SECOND, space, a, iteration);
            double norm = Vectors.norm(field);
            if (!isNull(field, a)) {
                break;
            }
            Vectors.scale(1 / norm, field);
            space = space.with(field);
        }
        return space;
    }

    private static double[] unsolved(double[] y, Stopping rule, NullSpace space, CsrMatrix a, Iteration iteration) {
        double[] rest = y.clone();
        double[] b = space.without(a.times(y));
        Vectors.addScaled(
                -1,
                iteration
                        .semidefinite(space.keeper())
                        .solve(b, new double[y.length], rule)
                        .x(),
                rest);
        return space.without(rest);
    }

    private static boolean isNull(double[] field, CsrMatrix a) {
        return Vectors.norm(a.times(field))
                < ROUNDING_ERRORS * LinearSystem.of(a).roundingError(field);
    }
}

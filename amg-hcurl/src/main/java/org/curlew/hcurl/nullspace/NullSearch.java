package org.curlew.hcurl.nullspace;

import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.NullSpace;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.Vectors;

/** Completes a null space that is in doubt: what a solve for A y cannot give back of y is a null field. */
public final class NullSearch {
    private static final int MOST_FIELDS = 256;
    private static final double ROUNDING_ERRORS = 1e5;
    private static final Stopping FIRST = Stopping.standard().withTolerance(1e-10);
    private static final Stopping SECOND = Stopping.standard().withTolerance(1e-4);

    private NullSearch() {}

    /** The space with the fields that it lacks. That takes two solves for each, and two to find that none is left. */
    public static NullSpace completed(NullSpace known, Iteration iteration, Monitor progress) {
        NullSpace space = known;
        Collective ranks = space.projection().basis().ranks();
        LinearSystem a = iteration.system();
        for (int seed = 0; seed < MOST_FIELDS; seed++) {
            // With one seed on all ranks, a symmetric device would hide its antisymmetric fields.
            double[] y = Vectors.random(a.size(), -1L - seed - (long) MOST_FIELDS * ranks.rank());
            double[] rough = unsolved(y, FIRST.withMonitor(progress), space, iteration);
            double[] field = unsolved(rough, SECOND.withMonitor(progress), space, iteration);

            if (!(ranks.norm(a.times(field)) < ROUNDING_ERRORS * a.roundingError(field))) {
                break;
            }
            Vectors.scale(1 / ranks.norm(field), field);
            space = space.with(field, NullBasis.CURL_FREE);
        }
        return space;
    }

    private static double[] unsolved(double[] y, Stopping rule, NullSpace space, Iteration iteration) {
        double[] rest = y.clone();
        double[] b = space.without(iteration.system().times(y));
        Vectors.addScaled(
                -1,
                iteration
                        .semidefinite(space.keeper(1))
                        .solve(b, new double[y.length], rule)
                        .x(),
                rest);
        return space.without(rest);
    }
}

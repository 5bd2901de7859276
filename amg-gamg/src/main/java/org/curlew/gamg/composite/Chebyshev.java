package org.curlew.gamg.composite;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;

/** A fixed polynomial in B A, which makes a better preconditioner of B and keeps it linear and symmetric. For one thread. */
public final class Chebyshev implements ApproximateInverse {
    // A cycle's eigenvalues stay below the second. Any below the first are left to the Krylov method.
    private static final double LOWEST_OF_CYCLE = 0.15;
    private static final double HIGHEST_OF_CYCLE = 1.9;

    private final LinearSystem system;
    private final ApproximateInverse inverse;
    private final Complex[] weights;
    private final Arithmetic vectors;
    private final double[] residual;
    private final double[] step;

    /** The polynomial of a degree that is best if the eigenvalues of B A lie on the line between two ends. */
    public Chebyshev(LinearSystem system, ApproximateInverse inverse, Complex end, Complex otherEnd, int degree) {
        this.system = system;
        this.inverse = inverse;
        residual = new double[system.size()];
        step = residual.clone();
        weights = new Complex[degree];
        for (int k = 0; k < degree; k++) {
            double along = (1 + StrictMath.cos(Math.PI * (k + 0.5) / degree)) / 2;
            weights[k] = Complex.ONE.over(new Complex(
                    end.re() + along * (otherEnd.re() - end.re()), end.im() + along * (otherEnd.im() - end.im())));
        }
        vectors = new Arithmetic(system.size(), system.isComplex(), system::dot);
    }

    public Chebyshev(LinearSystem system, ApproximateInverse inverse, double lowest, double highest, int degree) {
        this(system, inverse, new Complex(lowest, 0), new Complex(highest, 0), degree);
    }

    /** So many multigrid cycles. The eigenvalues of the result lie between 0 and 2, as those of one cycle do. */
    public static Chebyshev ofCycles(LinearSystem system, ApproximateInverse cycle, int count) {
        return new Chebyshev(system, cycle, LOWEST_OF_CYCLE, HIGHEST_OF_CYCLE, count);
    }

    @Override
    public void apply(double[] r, double[] z) {
        Arrays.fill(z, 0);
        for (int k = 0; k < weights.length; k++) {
            if (k > 0) {
                system.residual(r, z, residual);
            }
            inverse.apply(k == 0 ? r : residual, step);
            vectors.add(weights[k], step, z);
        }
    }
}

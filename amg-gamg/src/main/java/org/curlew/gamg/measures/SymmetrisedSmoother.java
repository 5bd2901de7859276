package org.curlew.gamg.measures;

import java.util.Arrays;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Smoother;

/**
 * The symmetrised smoother M~ = M'(M + M' - A)<sup>-1</sup>M of a step x += M<sup>-1</sup>(b - Ax). It satisfies I -
 * M~<sup>-1</sup>A = (I - M<sup>-1</sup>A)(I - M'<sup>-1</sup>A), and is positive definite exactly if the step reduces
 * every error in the A-norm. As an {@link ApproximateInverse} it applies M~<sup>-1</sup>. For one thread at a time.
 */
public final class SymmetrisedSmoother implements ApproximateInverse {
    private final Smoother smoother;
    private final double[] zero;

    /** Symmetrises a smoother for a system of the given size. */
    public SymmetrisedSmoother(Smoother smoother, int size) {
        this.smoother = smoother.fork();
        zero = new double[size];
    }

    @Override
    public void apply(double[] r, double[] z) {
        Arrays.fill(z, 0);
        smoother.postsmooth(r, z);
        smoother.presmooth(r, z);
    }

    /** M~<sup>-1</sup> r. */
    double[] solve(double[] r) {
        double[] z = new double[r.length];
        apply(r, z);
        return z;
    }

    /** (I - M~<sup>-1</sup>A) e. */
    double[] relax(double[] error) {
        return before(after(error));
    }

    /** (I - M<sup>-1</sup>A) e. */
    double[] before(double[] error) {
        double[] e = error.clone();
        smoother.presmooth(zero, e);
        return e;
    }

    /** (I - M'<sup>-1</sup>A) e. */
    double[] after(double[] error) {
        double[] e = error.clone();
        smoother.postsmooth(zero, e);
        return e;
    }
}

package org.curlew.gamg.measures;

import org.curlew.gamg.smoothing.Smoother;

/**
 * The symmetrised smoother M~ = M'(M + M' - A)<sup>-1</sup>M of a step x += M<sup>-1</sup>(b - Ax). It satisfies I -
 * M~<sup>-1</sup>A = (I - M<sup>-1</sup>A)(I - M'<sup>-1</sup>A), and is positive definite exactly if the step reduces
 * every error in the A-norm. For one thread at a time.
 */
final class SymmetrisedSmoother {
    private final Smoother smoother;
    private final double[] zero;

    SymmetrisedSmoother(Smoother smoother, int size) {
        this.smoother = smoother.fork();
        zero = new double[size];
    }

    /** M~<sup>-1</sup> r. */
    double[] solve(double[] r) {
        double[] z = new double[r.length];
        smoother.postsmooth(r, z);
        smoother.presmooth(r, z);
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

package org.curlew.gamg.smoothing;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.EisenstatSteps;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.VectorKernel;

/** {@link Smoothers#gaussSeidel} on a triangle that others may share. This is not for users. */
public final class GaussSeidel implements Smoother {
    private final LowerTriangle triangle;
    private final Lanes lanes;
    private final double[] inverse;
    // A forward sweep's steps, or a backward one's right-hand sides; zero between sweeps.
    private double[] scratch = {};
    private final VectorKernel starting = this::start;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;

    public GaussSeidel(LowerTriangle triangle, Lanes lanes) {
        this.triangle = triangle;
        this.lanes = lanes;
        inverse = triangle.inverseDiagonal;
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        double[] r = new double[b.length];
        triangle.product(lanes).accept(x, r);
        Arrays.setAll(r, k -> b[k] - r[k]);
        sweepOn(x, r);
    }

    /** Conjugate gradients in Eisenstat's form, if a smoother is such a sweep on the system's own triangle. */
    public static Optional<KrylovMethod.Steps> conjugateGradients(
            Smoother sweep, LinearSystem system, ApproximateInverse correction, double exactBelow) {
        return sweep instanceof GaussSeidel on
                ? EisenstatSteps.of(system, on.triangle, correction, exactBelow)
                : Optional.empty();
    }

    @Override
    public void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        triangle.schedule().forward(starting, b, x, r);
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        sweepOn(x, r);
    }

    private void sweepOn(double[] x, double[] r) {
        double[] steps = scratch();
        triangle.schedule().forward(ascending, steps, x, r);
        Arrays.fill(steps, 0);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        triangle.schedule().backward(descending, b, x, scratch());
    }

    @Override
    public double work(CsrMatrix matrix) {
        return triangle.entryCount;
    }

    @Override
    public Smoother fork() {
        return new GaussSeidel(triangle, lanes);
    }

    /** It is made on first use, since a smoother that is only forked needs none. */
    private double[] scratch() {
        if (scratch.length == 0) {
            scratch = lanes.vector(inverse.length);
        }
        return scratch;
    }

    /** x solves (D + L) x = b, and leaves the residual -L'x. b may be r. */
    private void start(int from, int to, double[] b, double[] x, double[] r) {
        int shift = lanes.shift;
        for (int k = from << shift; k < to << shift; k++) {
            double scale = inverse[k >> shift];
            x[k] = scale * b[k];
            r[k] = scale == 0 ? b[k] : 0;
        }
        triangle.rangeWith(from).sweepForwards(lanes, inverse, x, r);
    }

    private void ascend(int from, int to, double[] steps, double[] x, double[] r) {
        start(from, to, r, steps, r);
        for (int k = from << lanes.shift, end = to << lanes.shift; k < end; k++) {
            x[k] += steps[k];
        }
    }

    /** The new x solves (D + L') x = b - L x. */
    private void descend(int from, int to, double[] b, double[] x, double[] loads) {
        int shift = lanes.shift;
        for (int k = from << shift; k < to << shift; k++) {
            loads[k] += b[k];
        }
        triangle.rangeWith(from).sweepBackwards(lanes, inverse, x, loads);
        for (int k = from << shift; k < to << shift; k++) {
            double scale = inverse[k >> shift];
            x[k] = scale == 0 ? x[k] : scale * loads[k];
            loads[k] = 0;
        }
    }
}

package org.curlew.gamg.kernels;

import java.util.Arrays;
import org.curlew.sparse.VectorKernel;

/** Gauss-Seidel on a {@link LowerTriangle}. */
final class TriangleSweep implements Relaxation {
    final LowerTriangle triangle;
    private final Lanes lanes;
    private final double[] inverse;
    // A forward sweep's steps, or a backward one's right-hand sides; zero between sweeps.
    private double[] scratch = {};
    private final VectorKernel starting = this::start;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;

    TriangleSweep(LowerTriangle triangle, Lanes lanes) {
        this.triangle = triangle;
        this.lanes = lanes;
        inverse = triangle.inverseDiagonal;
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        double[] r = new double[b.length];
        triangle.product(lanes).accept(x, r);
        Arrays.setAll(r, k -> b[k] - r[k]);
        onResidual(b, x, r);
    }

    @Override
    public void fromZero(double[] b, double[] x, double[] r) {
        triangle.schedule.forward(starting, b, x, r);
    }

    @Override
    public void onResidual(double[] b, double[] x, double[] r) {
        double[] steps = scratch();
        triangle.schedule.forward(ascending, steps, x, r);
        Arrays.fill(steps, 0);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        triangle.schedule.backward(descending, b, x, scratch());
    }

    @Override
    public double work() {
        return triangle.entryCount;
    }

    @Override
    public Relaxation fork(Lanes width) {
        return new TriangleSweep(triangle, width);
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
        triangle.ranges[triangle.schedule.rangeOf(from)].sweepForwards(lanes, inverse, x, r);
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
        triangle.ranges[triangle.schedule.rangeOf(from)].sweepBackwards(lanes, inverse, x, loads);
        for (int k = from << shift; k < to << shift; k++) {
            double scale = inverse[k >> shift];
            x[k] = scale == 0 ? x[k] : scale * loads[k];
            loads[k] = 0;
        }
    }
}

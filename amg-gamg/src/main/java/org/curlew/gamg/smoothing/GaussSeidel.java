package org.curlew.gamg.smoothing;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/** Relaxes one row at a time, in the order of a {@link SweepSchedule}. */
final class GaussSeidel implements Smoother {
    private final CsrMatrix a;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    GaussSeidel(CsrMatrix a) {
        this.a = a;
        inverseDiagonal = Vectors.invertPositive(a.diagonal());
        schedule = SweepSchedule.ofRows(a);
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        schedule.forward(ascending, b, x, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        schedule.backward(descending, b, x, x);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix matrix, double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int i = from; i < to; i++) {
            x[i] += inverseDiagonal[i] * (b[i] - a.rowTimes(i, x));
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int i = to - 1; i >= from; i--) {
            x[i] += inverseDiagonal[i] * (b[i] - a.rowTimesBackwards(i, x));
        }
    }

    // A is symmetric, so row i is also the column by which x[i] enters the residual.
    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        for (int i = from; i < to; i++) {
            double step = inverseDiagonal[i] * r[i];
            x[i] += step;
            a.addRowTo(i, -step, r);
        }
    }
}

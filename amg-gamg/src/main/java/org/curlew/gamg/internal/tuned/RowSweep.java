package org.curlew.gamg.internal.tuned;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/** Gauss-Seidel on the plain rows, which suits the few and equal entries that they have in 2D. */
public final class RowSweep implements Relaxation {
    private final CsrMatrix a;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;
    private final Lanes lanes;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    public RowSweep(CsrMatrix a) {
        this(a, Vectors.invertPositive(a.diagonal()), SweepSchedule.ofRows(a), Lanes.ONE);
    }

    private RowSweep(CsrMatrix a, double[] inverseDiagonal, SweepSchedule schedule, Lanes lanes) {
        this.a = a;
        this.inverseDiagonal = inverseDiagonal;
        this.schedule = schedule;
        this.lanes = lanes;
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
    public void onResidual(double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    @Override
    public double work() {
        return a.entryCount();
    }

    @Override
    public Relaxation fork(Lanes width) {
        return new RowSweep(a, inverseDiagonal, schedule, width);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int i = from; i < to; i++) {
            relax(i, b, x);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int i = to - 1; i >= from; i--) {
            relax(i, b, x);
        }
    }

    private void relax(int i, double[] b, double[] x) {
        double inverse = inverseDiagonal[i];
        if (lanes == Lanes.ONE) {
            x[i] += inverse * (b[i] - a.rowTimesBackwards(i, x));
            return;
        }
        EightLanes.gather(a, i, -inverse, x, x, 8 * i);
        EightLanes.add(inverse, b, 8 * i, x, 8 * i);
    }

    // A is symmetric, so row i is also the column by which x[i] enters the residual.
    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        for (int i = from; i < to; i++) {
            if (lanes == Lanes.ONE) {
                double step = inverseDiagonal[i] * r[i];
                x[i] += step;
                a.addRowTo(i, -step, r);
            } else {
                EightLanes.add(inverseDiagonal[i], r, 8 * i, x, 8 * i);
                EightLanes.scatter(a, i, -inverseDiagonal[i], r, 8 * i, r);
            }
        }
    }
}

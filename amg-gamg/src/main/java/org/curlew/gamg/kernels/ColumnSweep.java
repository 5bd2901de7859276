package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;

/**
 * Gauss-Seidel on T'AT, carried out on the unknowns of A: each column of T in turn adds the multiple of itself that lowers
 * the error most. That needs only T'A, and updates the residual at the price of that matrix and not of A.
 */
public final class ColumnSweep implements Relaxation {
    // For each range of the schedule, its rows of T', and of T'A.
    private final PaddedRows[] columns;
    private final PaddedRows[] couplings;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;
    private final Lanes lanes;
    private final double[][] steps;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    /** The sweep over the rows of T', given the reciprocal diagonal of T'AT; a zero there skips a row. */
    public ColumnSweep(CsrMatrix a, CsrMatrix restriction, double[] inverseDiagonal) {
        this.inverseDiagonal = inverseDiagonal;
        schedule = SweepSchedule.ofPatches(a, restriction);
        columns = new PaddedRows[schedule.rangeCount()];
        couplings = new PaddedRows[columns.length];
        schedule.ranges().forEachWithScratch(() -> {
            var packer = new PaddedRows.Packer(a.numRows());
            return (from, to) -> {
                int range = schedule.rangeOf(from);
                columns[range] = PaddedRows.of(restriction, from, to);
                couplings[range] = packer.product(columns[range], a);
            };
        });
        lanes = Lanes.ONE;
        steps = new double[columns.length][0];
    }

    private ColumnSweep(ColumnSweep same, Lanes lanes) {
        columns = same.columns;
        couplings = same.couplings;
        inverseDiagonal = same.inverseDiagonal;
        schedule = same.schedule;
        this.lanes = lanes;
        // Twice the lanes, so that two threads never share a cache line.
        steps = new double[columns.length][2 * lanes.count];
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
        return IntStream.range(0, columns.length)
                .mapToDouble(k -> 2.0 * columns[k].entryCount() + couplings[k].entryCount())
                .sum();
    }

    @Override
    public Relaxation fork(Lanes width) {
        return new ColumnSweep(this, width);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int i = from; i < to; i++) {
            relax(range, i - from, inverseDiagonal[i], b, x);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int i = to - 1; i >= from; i--) {
            relax(range, i - from, inverseDiagonal[i], b, x);
        }
    }

    private void relax(int range, int row, double inverse, double[] b, double[] x) {
        PaddedRows column = columns[range];
        if (lanes == Lanes.ONE) {
            column.addRowTo(
                    row, inverse * (column.rowTimesBackwards(row, b) - couplings[range].rowTimesBackwards(row, x)), x);
            return;
        }
        double[] step = steps[range];
        Arrays.fill(step, 0);
        column.gather(row, inverse, b, step);
        couplings[range].gather(row, -inverse, x, step);
        column.scatter(row, 1, step, x);
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        PaddedRows column = columns[schedule.rangeOf(from)];
        PaddedRows coupling = couplings[schedule.rangeOf(from)];
        double[] step = steps[schedule.rangeOf(from)];
        for (int row = 0; row < to - from; row++) {
            double inverse = inverseDiagonal[from + row];
            if (lanes == Lanes.ONE) {
                double single = inverse * column.rowTimesBackwards(row, r);
                coupling.addRowTo(row, -single, r);
                column.addRowTo(row, single, x);
            } else {
                Arrays.fill(step, 0);
                column.gather(row, inverse, r, step);
                coupling.scatter(row, -1, step, r);
                column.scatter(row, 1, step, x);
            }
        }
    }
}

package org.curlew.hcurl.smoothing.steps;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;

/**
 * Gauss-Seidel on T'AT, carried out on the unknowns of A: each column of T in turn adds the multiple of itself that lowers
 * the error most. That needs only T'A, and updates the residual at the price of that matrix and not of A.
 */
final class ColumnSweep implements Smoother {
    // For each range of the schedule, its rows of T', and of T'A.
    private final PaddedRows[] columns;
    private final PaddedRows[] couplings;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;

    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    /** The sweep over the rows of T', given the reciprocal diagonal of T'AT; a zero there skips a row. */
    ColumnSweep(CsrMatrix a, CsrMatrix restriction, double[] inverseDiagonal) {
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
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return IntStream.range(0, columns.length)
                .mapToDouble(k -> 2.0 * columns[k].entryCount() + couplings[k].entryCount())
                .sum();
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
        column.addRowTo(
                row, inverse * (column.rowTimesBackwards(row, b) - couplings[range].rowTimesBackwards(row, x)), x);
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        PaddedRows column = columns[schedule.rangeOf(from)];
        PaddedRows coupling = couplings[schedule.rangeOf(from)];

        for (int row = 0; row < to - from; row++) {
            double inverse = inverseDiagonal[from + row];

            double step = inverse * column.rowTimesBackwards(row, r);
            coupling.addRowTo(row, -step, r);
            column.addRowTo(row, step, x);
        }
    }
}

package org.curlew.gamg.internal;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.VectorKernel;

/**
 * Products with the transpose of a matrix, from its own rows. Where those are long and its columns short, as for P', this
 * is several times faster than a product with the stored transpose, whose time goes into starting loops.
 */
public final class Scatter {
    private final SweepSchedule schedule;
    private final VectorKernel kernel;

    /** Prepares y += factor M'x. */
    public Scatter(double factor, CsrMatrix matrix) {
        schedule = SweepSchedule.ofRows(matrix);
        kernel = (from, to, x, y, unused) -> {
            for (int i = from; i < to; i++) {
                addRow(factor * x[i], matrix, i, y);
            }
        };
    }

    /** Sets y += factor times one row of a matrix. */
    public static void addRow(double factor, CsrMatrix matrix, int row, double[] y) {
        for (int k = matrix.rowStart(row), end = matrix.rowEnd(row); k < end; k++) {
            y[matrix.column(k)] += factor * matrix.value(k);
        }
    }

    /**
     * One row of a matrix times x, taken from its end. A backward sweep that reads each row forwards jumps about in
     * memory, which the processor's prefetcher does not follow.
     */
    public static double rowTimesBackwards(CsrMatrix matrix, int row, double[] x) {
        double sum = 0;
        for (int k = matrix.rowEnd(row) - 1, start = matrix.rowStart(row); k >= start; k--) {
            sum += matrix.value(k) * x[matrix.column(k)];
        }
        return sum;
    }

    /** Sets y += factor M'x. */
    public void add(double[] x, double[] y) {
        schedule.forward(kernel, x, y, y);
    }
}

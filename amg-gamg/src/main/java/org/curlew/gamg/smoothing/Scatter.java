package org.curlew.gamg.smoothing;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.VectorKernel;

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
                matrix.addRowTo(i, factor * x[i], y);
            }
        };
    }

    /** Sets y += factor M'x. */
    public void add(double[] x, double[] y) {
        schedule.forward(kernel, x, y, y);
    }
}

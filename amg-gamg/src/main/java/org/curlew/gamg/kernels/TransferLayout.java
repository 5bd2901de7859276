package org.curlew.gamg.kernels;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;

/** A matrix, laid out for products with it and with its transpose; immutable. */
public interface TransferLayout {
    /** The rows as they are, which takes no more memory and suits long ones. They take one lane. */
    static TransferLayout byRows(CsrMatrix matrix) {
        SweepSchedule schedule = SweepSchedule.ofRows(matrix);
        return (factor, lanes) -> new Multiplier(
                schedule,
                Lanes.ONE,
                (from, to, x, y, unused) -> {
                    for (int i = from; i < to; i++) {
                        y[i] += factor * matrix.rowTimes(i, x);
                    }
                },
                (from, to, x, y, unused) -> {
                    for (int i = from; i < to; i++) {
                        matrix.addRowTo(i, factor * x[i], y);
                    }
                });
    }

    /** A copy in {@link Quads}, which suits short rows. */
    static TransferLayout flat(CsrMatrix matrix) {
        SweepSchedule schedule = SweepSchedule.ofRows(matrix);
        Quads[] ranges = new Quads[schedule.rangeCount()];
        schedule.ranges().forEachWithScratch(() -> {
            var packer = new Quads.Packer();
            return (from, to) -> ranges[schedule.rangeOf(from)] = packer.rowsOf(matrix, from, to);
        });
        return (factor, lanes) -> new Multiplier(
                schedule,
                lanes,
                (from, to, x, y, unused) -> ranges[schedule.rangeOf(from)].addProduct(lanes, factor, x, y),
                (from, to, x, y, unused) -> ranges[schedule.rangeOf(from)].addTransposed(lanes, factor, x, y));
    }

    /** The products with a multiple of the matrix. */
    Multiplier times(double factor, Lanes lanes);
}

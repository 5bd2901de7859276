package org.curlew.gamg.internal.tuned;

import java.util.Arrays;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.gamg.smoothing.SweepSchedule;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/**
 * A symmetric matrix as D + L + L', where L couples each row to those that a sweep takes before it; immutable. A product
 * or a Gauss-Seidel sweep reads little over half the bytes of the plain rows.
 */
public final class LowerTriangle {
    final CsrMatrix a;
    final SweepSchedule schedule;
    final Quads[] ranges;
    final double[] inverseDiagonal;
    private final double[] diagonal;
    private final VectorKernel product = this::multiplyRange;

    /** Takes the entries from one side of the diagonal. */
    public LowerTriangle(CsrMatrix a) {
        this.a = a;
        schedule = SweepSchedule.ofRows(a);
        ranges = new Quads[schedule.rangeCount()];
        diagonal = new double[a.numRows()];
        schedule.ranges().forEachWithScratch(Packer::new);
        inverseDiagonal = Vectors.invertPositive(diagonal.clone());
    }

    /** The sweeps of {@link Smoothers#gaussSeidel}, but for rounding. */
    public Smoother gaussSeidel() {
        return new TriangleSweep(this);
    }

    /** The system of {@link LinearSystem#of}, with a faster product. True residuals still come from the plain rows. */
    public LinearSystem system() {
        return LinearSystem.of(a, (x, y) -> schedule.forward(product, x, y, y));
    }

    private void multiplyRange(int from, int to, double[] x, double[] y, double[] unused) {
        for (int i = from; i < to; i++) {
            y[i] = diagonal[i] * x[i];
        }
        ranges[schedule.rangeOf(from)].addBothWays(x, y);
    }

    /** Packs ranges, with scratch space for one thread. */
    private final class Packer implements Ranges.Task {
        private int[] rows = {};
        private int[] columns = {};
        private double[] values = {};
        private int slots;

        @Override
        public void run(int from, int to) {
            int most = Math.addExact((a.rowStart(to) - a.rowStart(from)) / 4, to - from + 1);
            if (4 * most > values.length) {
                rows = new int[most];
                columns = new int[4 * most];
                values = new double[4 * most];
            }
            slots = 0;
            for (int i = from; i < to; i++) {
                pack(i, from, to);
            }
            ranges[schedule.rangeOf(from)] = new Quads(
                    Arrays.copyOf(rows, slots / 4), Arrays.copyOf(columns, slots), Arrays.copyOf(values, slots));
        }

        /** The nearest columns come last, since a substitution has to wait for those. */
        private void pack(int i, int from, int to) {
            int firstSlot = slots;
            int start = a.rowStart(i);
            int end = a.rowEnd(i);
            for (int k = end - 1; k >= start && a.column(k) >= to; k--) {
                putIfEarlier(k, from);
            }
            int k = start;
            for (; k < end && a.column(k) < from; k++) {
                putIfEarlier(k, from);
            }
            for (; k < end && a.column(k) < i; k++) {
                put(a.column(k), a.value(k));
            }
            diagonal[i] = k < end && a.column(k) == i ? a.value(k) : 0;
            for (int filler = columns[firstSlot]; (slots & 3) != 0; ) {
                put(filler, 0);
            }
            for (int quad = firstSlot / 4; quad < slots / 4; quad++) {
                rows[quad] = i;
            }
        }

        private void putIfEarlier(int k, int from) {
            if (schedule.precedes(schedule.rangeOf(a.column(k)), schedule.rangeOf(from))) {
                put(a.column(k), a.value(k));
            }
        }

        private void put(int column, double value) {
            columns[slots] = column;
            values[slots++] = value;
        }
    }
}

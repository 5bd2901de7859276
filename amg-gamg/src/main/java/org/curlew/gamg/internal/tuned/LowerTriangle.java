package org.curlew.gamg.internal.tuned;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/**
 * A symmetric matrix as D + L + L', where L couples each row to those that a sweep takes before it; immutable. A product
 * or a Gauss-Seidel sweep reads little over half the bytes of the plain rows.
 */
public final class LowerTriangle {
    final SweepSchedule schedule;
    final Quads[] ranges;
    final double[] inverseDiagonal;
    final int entryCount;
    final double[] diagonal;

    /** Takes the entries from one side of the diagonal. */
    public LowerTriangle(CsrMatrix a) {
        entryCount = a.entryCount();
        schedule = SweepSchedule.ofRows(a);
        ranges = new Quads[schedule.rangeCount()];
        diagonal = new double[a.numRows()];
        schedule.ranges().forEachWithScratch(() -> {
            var packer = new Quads.Packer();
            return (from, to) -> ranges[schedule.rangeOf(from)] = pack(a, from, to, packer);
        });
        inverseDiagonal = Vectors.invertPositive(diagonal.clone());
    }

    /** The triangle that a smoother for this matrix already has, or else a new one. */
    public static LowerTriangle of(Smoother smoother, CsrMatrix a) {
        return Chain.of(a, smoother).steps().stream()
                .flatMap(step -> step instanceof TriangleSweep sweep ? Stream.of(sweep.triangle) : Stream.empty())
                .findFirst()
                .orElseGet(() -> new LowerTriangle(a));
    }

    /** The sweeps of {@link Smoothers#gaussSeidel}, but for rounding. */
    public Relaxation gaussSeidel() {
        return new TriangleSweep(this, Lanes.ONE);
    }

    /** Sets y = A x, without allocating. */
    public BiConsumer<double[], double[]> product(Lanes lanes) {
        VectorKernel kernel = (from, to, x, y, unused) -> {
            int shift = lanes.shift;
            for (int k = from << shift; k < to << shift; k++) {
                y[k] = diagonal[k >> shift] * x[k];
            }
            ranges[schedule.rangeOf(from)].addBothWays(lanes, x, y);
        };
        return (x, y) -> schedule.forward(kernel, x, y, y);
    }

    /** |A| |x|. */
    double[] absoluteProduct(double[] x) {
        double[] y = new double[x.length];
        schedule.forward(
                (from, to, u, v, w) -> {
                    for (int i = from; i < to; i++) {
                        y[i] = Math.abs(diagonal[i] * x[i]);
                    }
                    Quads quads = ranges[schedule.rangeOf(from)];
                    for (int k = 0; k < quads.values.length; k++) {
                        y[quads.rows[k >> 2]] += Math.abs(quads.values[k] * x[quads.columns[k]]);
                        y[quads.columns[k]] += Math.abs(quads.values[k] * x[quads.rows[k >> 2]]);
                    }
                },
                x,
                y,
                y);
        return y;
    }

    /** Whether {@link #toRows} has as many entries as a matrix; it cannot tell a stored zero from padding. */
    boolean hasEntryCountOf(CsrMatrix a) {
        long count = 0;
        for (Quads quads : ranges) {
            for (double value : quads.values) {
                count += Long.signum(Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
            }
        }
        return 2 * count + Arrays.stream(diagonal).filter(value -> value != 0).count() == a.entryCount();
    }

    /** The entries that are not zero, by rows. */
    CsrMatrix toRows() {
        var lower = new Triplets(diagonal.length, diagonal.length);
        for (Quads quads : ranges) {
            for (int k = 0; k < quads.values.length; k++) {
                if (quads.values[k] != 0) {
                    lower.add(quads.rows[k >> 2], quads.columns[k], quads.values[k]);
                }
            }
        }
        CsrMatrix half = lower.toMatrix();
        CsrMatrix mirrored = half.transposed();
        return CsrMatrix.fromRows(diagonal.length, diagonal.length, (i, row) -> {
            row.addRow(1, half, i);
            if (diagonal[i] != 0) {
                row.add(i, diagonal[i]);
            }
            row.addRow(1, mirrored, i);
        });
    }

    /** The nearest columns come last, since a substitution has to wait for those. */
    private Quads pack(CsrMatrix a, int from, int to, Quads.Packer packer) {
        packer.start(a.rowStart(to) - a.rowStart(from), to - from);
        for (int i = from; i < to; i++) {
            int start = a.rowStart(i);
            int end = a.rowEnd(i);
            for (int k = end - 1; k >= start && a.column(k) >= to; k--) {
                putIfEarlier(a, k, from, packer);
            }
            int k = start;
            for (; k < end && a.column(k) < from; k++) {
                putIfEarlier(a, k, from, packer);
            }
            for (; k < end && a.column(k) < i; k++) {
                packer.put(a.column(k), a.value(k));
            }
            diagonal[i] = k < end && a.column(k) == i ? a.value(k) : 0;
            packer.endRow(i);
        }
        return packer.finish();
    }

    private void putIfEarlier(CsrMatrix a, int k, int from, Quads.Packer packer) {
        if (schedule.precedes(schedule.rangeOf(a.column(k)), schedule.rangeOf(from))) {
            packer.put(a.column(k), a.value(k));
        }
    }
}

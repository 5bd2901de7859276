package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * A symmetric matrix as D + L + L', where L couples each row to those that a sweep takes before it; immutable. A product
 * or a Gauss-Seidel sweep reads little over half the bytes of the plain rows.
 */
public final class LowerTriangle {
    final SweepSchedule schedule;
    final Quads[] ranges;
    public final double[] inverseDiagonal;
    final double[] diagonal;
    /** The entries of the whole matrix that are not zero. */
    public final int entryCount;
    /** Whether the source is symmetric to the bit. */
    final boolean exact;

    /** Takes the entries from one side of the diagonal. */
    public LowerTriangle(CsrMatrix a) {
        this(new TrianglePacker(Renumbered.of(a, Indices.identity(a.numRows()))), a.diagonal());
    }

    LowerTriangle(TrianglePacker packed, double[] diagonal) {
        this(packed.schedule, packed.ranges, packed.isSymmetric(), diagonal);
    }

    private LowerTriangle(SweepSchedule schedule, Quads[] ranges, boolean exact, double[] diagonal) {
        this.schedule = schedule;
        this.ranges = ranges;
        this.exact = exact;
        this.diagonal = diagonal;
        inverseDiagonal = Vectors.invertPositive(diagonal.clone());
        int count = 2 * Arrays.stream(ranges).mapToInt(Quads::entryCount).sum();
        for (double value : diagonal) {
            count += value == 0 ? 0 : 1;
        }
        entryCount = count;
    }

    /** The matrix with another diagonal. It shares the rest. */
    public LowerTriangle withDiagonal(double[] other) {
        return new LowerTriangle(schedule, ranges, exact, other);
    }

    /** The order of a sweep. A task that follows it may write to its rows' columns. */
    public SweepSchedule schedule() {
        return schedule;
    }

    /** The range of L that holds a row. */
    public Quads rangeWith(int row) {
        return ranges[schedule.rangeOf(row)];
    }

    public double diagonal(int row) {
        return diagonal[row];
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

    /** The entries that are not zero, by rows. Their neighbours are near in this order, unlike in a user's. */
    CsrMatrix toRows() {
        int[] starts = new int[diagonal.length + 1];
        for (int i = 0; i < diagonal.length; i++) {
            Quads own = rangeWith(i);
            starts[i + 1] += own.rowEnd(i) - own.rowStart(i) + (diagonal[i] == 0 ? 0 : 1);
            for (int k = own.rowStart(i), end = own.rowEnd(i); k < end; k++) {
                starts[own.columns[k] + 1]++;
            }
        }
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, diagonal.length);
        int[] columns = new int[entryCount];
        double[] values = new double[entryCount];
        for (int i = 0; i < diagonal.length; i++) {
            Quads own = rangeWith(i);
            int at = next[i];
            for (int k = own.rowStart(i), end = own.rowEnd(i); k < end; k++, at++) {
                int mirror = next[own.columns[k]]++;
                columns[at] = own.columns[k];
                values[at] = own.values[k];
                columns[mirror] = i;
                values[mirror] = own.values[k];
            }
            if (diagonal[i] != 0) {
                columns[at] = i;
                values[at++] = diagonal[i];
            }
            next[i] = at;
        }
        // Transposing sorts the rows.
        return CsrMatrix.wrap(diagonal.length, diagonal.length, starts, columns, values)
                .transposed();
    }
}

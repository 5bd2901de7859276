package org.curlew.gamg.kernels;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;

/**
 * The entries L of consecutive rows in fours, so that a pass over them is one flat loop: the end of a short row cannot be
 * predicted, and costs as much as the row. Immutable.
 */
public final class Quads {
    // A substitution waits for its own results, and a product so many quads behind it fills the gaps. The loops that
    // do both are a quarter faster for a constant lag and a method of their own.
    private static final int LAG = 16;

    final int[] rows;
    final int[] columns;
    final double[] values;
    // The quads by which the product starts later: the lag, or all of them if a row is longer than that.
    private final int lead;

    private final int firstRow;
    // For each row, where its entries end and its padding begins; before those, a zero.
    private final int[] ends;

    private Quads(int[] rows, int[] columns, double[] values, int longestRow, int firstRow, int[] ends) {
        this.rows = rows;
        this.columns = columns;
        this.values = values;
        this.firstRow = firstRow;
        this.ends = ends;
        lead = longestRow > LAG ? rows.length : Math.min(rows.length, LAG);
    }

    /** The position of a row's first entry. Entries come in no order. */
    public int rowStart(int row) {
        return (ends[row - firstRow] + 3) & ~3;
    }

    public int rowEnd(int row) {
        return ends[row - firstRow + 1];
    }

    /** The row of an entry, or of the zeros that pad it. */
    public int row(int position) {
        return rows[position >> 2];
    }

    public int column(int position) {
        return columns[position];
    }

    public double value(int position) {
        return values[position];
    }

    int entryCount() {
        int count = 0;
        for (int row = firstRow; row < firstRow + ends.length - 1; row++) {
            count += rowEnd(row) - rowStart(row);
        }
        return count;
    }

    /** y += factor L x. */
    void addProduct(Lanes lanes, double factor, double[] x, double[] y) {
        if (lanes == Lanes.SPATIAL) {
            SpatialLanes.addProduct(this, factor, x, y);
            return;
        }
        gather(0, rows.length, factor, x, y);
    }

    /** y += factor L'x. */
    void addTransposed(Lanes lanes, double factor, double[] x, double[] y) {
        if (lanes == Lanes.SPATIAL) {
            SpatialLanes.addTransposed(this, factor, x, y);
            return;
        }
        scatter(0, rows.length, factor, x, y);
    }

    /** y += L x + L'x. */
    void addBothWays(Lanes lanes, double[] x, double[] y) {
        if (lanes == Lanes.SPATIAL) {
            SpatialLanes.addProduct(this, 1, x, y);
            SpatialLanes.addTransposed(this, 1, x, y);
            return;
        }
        for (int quad = 0; quad < rows.length; quad++) {
            int k = 4 * quad;
            int row = rows[quad];
            int j0 = columns[k];
            int j1 = columns[k + 1];
            int j2 = columns[k + 2];
            int j3 = columns[k + 3];
            double v0 = values[k];
            double v1 = values[k + 1];
            double v2 = values[k + 2];
            double v3 = values[k + 3];
            double own = x[row];
            y[row] += (v0 * x[j0] + v1 * x[j1]) + (v2 * x[j2] + v3 * x[j3]);
            y[j0] += v0 * own;
            y[j1] += v1 * own;
            y[j2] += v2 * own;
            y[j3] += v3 * own;
        }
    }

    /** x -= D L x, row after row, which is a forward substitution; and then r -= L'x. */
    public void sweepForwards(Lanes lanes, double[] diagonal, double[] x, double[] r) {
        if (lanes == Lanes.SPATIAL) {
            SpatialLanes.substituteForwards(this, diagonal, x);
            SpatialLanes.addTransposed(this, -1, x, r);
            return;
        }
        substitute(diagonal, x);
        if (lead == LAG) {
            substituteAndScatter(rows, columns, values, diagonal, x, r);
        }
        scatter(rows.length - lead, rows.length, -1, x, r);
    }

    /** y -= L x; and then y -= L'D y from the last row to the first, which is a backward substitution. */
    public void sweepBackwards(Lanes lanes, double[] diagonal, double[] x, double[] y) {
        if (lanes == Lanes.SPATIAL) {
            SpatialLanes.addProduct(this, -1, x, y);
            SpatialLanes.substituteBackwards(this, diagonal, y);
            return;
        }
        gather(rows.length - lead, rows.length, -1, x, y);
        if (lead == LAG) {
            substituteAndGather(rows, columns, values, diagonal, x, y);
        }
        for (int quad = lead - 1; quad >= 0; quad--) {
            subtract(columns, values, 4 * quad, diagonal[rows[quad]] * y[rows[quad]], y);
        }
    }

    /** {@link #sweepForwards}, but r -= L'(x + base). */
    void sweepForwardsOnto(double[] diagonal, double[] x, double[] base, double[] r) {
        substitute(diagonal, x);
        if (lead == LAG) {
            substituteAndScatter(rows, columns, values, diagonal, x, base, r);
        }
        scatter(rows.length - lead, rows.length, -1, x, r);
        scatter(rows.length - lead, rows.length, -1, base, r);
    }

    /** {@link #sweepBackwards} for y - g, with both terms kept apart: y -= L x, and g += L'D (y - g). */
    void sweepBackwardsApart(double[] diagonal, double[] x, double[] y, double[] g) {
        gather(rows.length - lead, rows.length, -1, x, y);
        if (lead == LAG) {
            substituteAndGather(rows, columns, values, diagonal, x, y, g);
        }
        for (int quad = lead - 1; quad >= 0; quad--) {
            int row = rows[quad];
            subtract(columns, values, 4 * quad, diagonal[row] * (g[row] - y[row]), g);
        }
    }

    private void gather(int from, int to, double factor, double[] x, double[] y) {
        for (int quad = from; quad < to; quad++) {
            y[rows[quad]] += factor * times(columns, values, 4 * quad, x);
        }
    }

    private void scatter(int from, int to, double factor, double[] x, double[] y) {
        for (int quad = from; quad < to; quad++) {
            subtract(columns, values, 4 * quad, -factor * x[rows[quad]], y);
        }
    }

    private void substitute(double[] diagonal, double[] x) {
        for (int quad = 0; quad < lead; quad++) {
            x[rows[quad]] -= diagonal[rows[quad]] * times(columns, values, 4 * quad, x);
        }
    }

    private static void substituteAndScatter(
            int[] rows, int[] columns, double[] values, double[] diagonal, double[] x, double[] r) {
        for (int quad = LAG; quad < rows.length; quad++) {
            int row = rows[quad];
            x[row] -= diagonal[row] * times(columns, values, 4 * quad, x);
            subtract(columns, values, 4 * quad - 4 * LAG, x[rows[quad - LAG]], r);
        }
    }

    private static void substituteAndScatter(
            int[] rows, int[] columns, double[] values, double[] diagonal, double[] x, double[] base, double[] r) {
        for (int quad = LAG; quad < rows.length; quad++) {
            int row = rows[quad];
            x[row] -= diagonal[row] * times(columns, values, 4 * quad, x);
            int done = rows[quad - LAG];
            subtract(columns, values, 4 * quad - 4 * LAG, x[done] + base[done], r);
        }
    }

    private static void substituteAndGather(
            int[] rows, int[] columns, double[] values, double[] diagonal, double[] x, double[] y) {
        for (int quad = rows.length - LAG - 1; quad >= 0; quad--) {
            int row = rows[quad + LAG];
            subtract(columns, values, 4 * quad + 4 * LAG, diagonal[row] * y[row], y);
            y[rows[quad]] -= times(columns, values, 4 * quad, x);
        }
    }

    private static void substituteAndGather(
            int[] rows, int[] columns, double[] values, double[] diagonal, double[] x, double[] y, double[] g) {
        for (int quad = rows.length - LAG - 1; quad >= 0; quad--) {
            int row = rows[quad + LAG];
            subtract(columns, values, 4 * quad + 4 * LAG, diagonal[row] * (g[row] - y[row]), g);
            y[rows[quad]] -= times(columns, values, 4 * quad, x);
        }
    }

    private static double times(int[] columns, double[] values, int k, double[] x) {
        return (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
    }

    private static void subtract(int[] columns, double[] values, int k, double factor, double[] y) {
        y[columns[k]] -= factor * values[k];
        y[columns[k + 1]] -= factor * values[k + 1];
        y[columns[k + 2]] -= factor * values[k + 2];
        y[columns[k + 3]] -= factor * values[k + 3];
    }

    /** Gathers rows into quads, with scratch space for one thread. */
    static final class Packer {
        private int[] rows = {};
        private int[] columns = {};
        private double[] values = {};
        private int[] ends = {};
        private int firstRow;
        private int slots;
        private int rowStart;
        private int longestRow;

        /** Starts anew, for at most so many entries in a range of rows. */
        void start(int entries, int from, int to) {
            firstRow = from;
            ends = new int[to - from + 1];
            int most = Math.addExact(entries / 4, to - from + 2);
            if (most > rows.length) {
                // The next ranges are about as large.
                rows = new int[most + most / 8];
                columns = new int[Math.multiplyExact(4, rows.length)];
                values = new double[columns.length];
            }
            slots = 0;
            rowStart = 0;
            longestRow = 0;
        }

        /** Adds an entry if {@code count} is 1, and nothing if it is 0. */
        void put(int column, double value, int count) {
            columns[slots] = column;
            values[slots] = value;
            slots += count;
        }

        /** Fills the row's last quad with zeros, in a column that its range touches anyway. */
        void endRow(int row, int filler) {
            ends[row - firstRow + 1] = slots;
            columns[slots] = filler;
            columns[slots + 1] = filler;
            columns[slots + 2] = filler;
            values[slots] = 0;
            values[slots + 1] = 0;
            values[slots + 2] = 0;
            slots = (slots + 3) & ~3;
            for (int quad = rowStart >> 2; quad < slots >> 2; quad++) {
                rows[quad] = row;
            }
            longestRow = Math.max(longestRow, (slots - rowStart) >> 2);
            rowStart = slots;
        }

        Quads rowsOf(CsrMatrix matrix, int from, int to) {
            start(matrix.rowStart(to) - matrix.rowStart(from), from, to);
            for (int i = from; i < to; i++) {
                for (int k = matrix.rowStart(i), end = matrix.rowEnd(i); k < end; k++) {
                    put(matrix.column(k), matrix.value(k), 1);
                }
                endRow(i, columns[rowStart]);
            }
            return finish();
        }

        Quads finish() {
            return new Quads(
                    Arrays.copyOf(rows, slots / 4),
                    Arrays.copyOf(columns, slots),
                    Arrays.copyOf(values, slots),
                    longestRow,
                    firstRow,
                    ends);
        }
    }
}

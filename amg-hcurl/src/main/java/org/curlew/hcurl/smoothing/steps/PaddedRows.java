package org.curlew.hcurl.smoothing.steps;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;

/** Rows filled up to fours, which spares three loop tests in four, with their columns in no order; immutable. */
final class PaddedRows {
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    private PaddedRows(int[] starts, int[] columns, double[] values) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    /** Consecutive rows of a matrix, numbered from 0. */
    static PaddedRows of(CsrMatrix matrix, int from, int to) {
        var packer = new Packer(0);
        int[] starts = new int[to - from + 1];
        packer.makeRoom(matrix.rowStart(to) - matrix.rowStart(from) + 3 * (to - from));
        for (int i = from; i < to; i++) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                packer.columns[packer.count] = matrix.column(k);
                packer.values[packer.count++] = matrix.value(k);
            }
            starts[i - from + 1] = packer.endRow();
        }
        return packer.finish(starts);
    }

    /** The number of entries, with those that fill the fours. */
    int entryCount() {
        return columns.length;
    }

    /** The product of a row with x. It reads from the end, as suits a backward sweep. */
    double rowTimesBackwards(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row + 1] - 4, first = starts[row]; k >= first; k -= 4) {
            sum += (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                    + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
        }
        return sum;
    }

    /** Adds a multiple of a row to y. */
    void addRowTo(int row, double factor, double[] y) {
        for (int k = starts[row], end = starts[row + 1]; k < end; k += 4) {
            y[columns[k]] += factor * values[k];
            y[columns[k + 1]] += factor * values[k + 1];
            y[columns[k + 2]] += factor * values[k + 2];
            y[columns[k + 3]] += factor * values[k + 3];
        }
    }

    /** Multiplies rows by matrices, with scratch space for one thread. */
    static final class Packer {
        // For each column, its place in the last row that had it, counted from the first row that was ever packed.
        private final int[] places;
        private int packed = 1;

        private int[] columns = {};
        private double[] values = {};
        private int count;

        /** For products with so many columns. */
        Packer(int columnCount) {
            places = new int[columnCount];
        }

        /** The product of rows and a matrix. */
        PaddedRows product(PaddedRows left, CsrMatrix right) {
            int[] starts = new int[left.starts.length];
            Arrays.fill(values, 0, count, 0);
            packed += count;
            count = 0;
            for (int i = 0; i + 1 < starts.length; i++) {
                for (int q = left.starts[i]; q < left.starts[i + 1]; q++) {
                    if (left.values[q] != 0) {
                        add(left.values[q], right, left.columns[q], starts[i]);
                    }
                }
                starts[i + 1] = endRow();
            }
            return finish(starts);
        }

        /** Whether a column is new cannot be predicted, so its place is found by arithmetic. */
        private void add(double factor, CsrMatrix matrix, int row, int first) {
            makeRoom(matrix.rowLength(row) + 4);
            int next = count;
            for (int k = matrix.rowStart(row), end = matrix.rowEnd(row); k < end; k++) {
                int column = matrix.column(k);
                int place = places[column] - packed;
                int fresh = (place - first) >> 31;
                place += (next - place) & fresh;
                next -= fresh;
                places[column] = place + packed;
                columns[place] = column;
                values[place] += factor * matrix.value(k);
            }
            count = next;
        }

        private void makeRoom(int more) {
            if (count + more > columns.length) {
                columns = Arrays.copyOf(columns, Math.addExact(count + more, count));
                values = Arrays.copyOf(values, columns.length);
            }
        }

        private int endRow() {
            for (int filler = count & ~3; (count & 3) != 0; count++) {
                columns[count] = columns[filler++];
                values[count] = 0;
            }
            return count;
        }

        private PaddedRows finish(int[] starts) {
            return new PaddedRows(starts, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
        }
    }
}

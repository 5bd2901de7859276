package org.curlew.gamg.internal.tuned;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;

/** Rows filled up to fours, which spares three loop tests in four, with their columns in no order; immutable. */
public final class PaddedRows {
    private final int[] starts;
    private final int[] columns;
    private final double[] values;

    private PaddedRows(int[] starts, int[] columns, double[] values) {
        this.starts = starts;
        this.columns = columns;
        this.values = values;
    }

    /** Consecutive rows of a matrix, numbered from 0. */
    public static PaddedRows of(CsrMatrix matrix, int from, int to) {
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
    public int entryCount() {
        return columns.length;
    }

    /** The product of a row with x. It reads from the end, as suits a backward sweep. */
    public double rowTimesBackwards(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row + 1] - 4, first = starts[row]; k >= first; k -= 4) {
            sum += (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                    + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
        }
        return sum;
    }

    /** Adds a multiple of a row to y. */
    public void addRowTo(int row, double factor, double[] y) {
        for (int k = starts[row], end = starts[row + 1]; k < end; k += 4) {
            y[columns[k]] += factor * values[k];
            y[columns[k + 1]] += factor * values[k + 1];
            y[columns[k + 2]] += factor * values[k + 2];
            y[columns[k + 3]] += factor * values[k + 3];
        }
    }

    /** Multiplies rows by matrices, with scratch space for one thread. */
    public static final class Packer {
        private final double[] sums;
        private final byte[] present;
        private int[] columns = {};
        private double[] values = {};
        private int count;

        /** For products with so many columns. */
        public Packer(int columnCount) {
            sums = new double[columnCount];
            present = new byte[columnCount];
        }

        /** The product of rows and a matrix, with row i times {@code factors[offset + i]}. */
        public PaddedRows product(PaddedRows left, CsrMatrix right, double[] factors, int offset) {
            int[] starts = new int[left.starts.length];
            count = 0;
            for (int i = 0; i + 1 < starts.length; i++) {
                double factor = factors[offset + i];
                for (int q = left.starts[i]; factor != 0 && q < left.starts[i + 1]; q++) {
                    if (left.values[q] != 0) {
                        add(left.values[q], right, left.columns[q]);
                    }
                }
                for (int k = starts[i]; k < count; k++) {
                    values[k] = (factor * sums[columns[k]]);
                    sums[columns[k]] = 0;
                    present[columns[k]] = 0;
                }
                starts[i + 1] = endRow();
            }
            return finish(starts);
        }

        private void add(double factor, CsrMatrix matrix, int row) {
            makeRoom(matrix.rowLength(row) + 4);
            int length = count;
            for (int k = matrix.rowStart(row), end = matrix.rowEnd(row); k < end; k++) {
                int column = matrix.column(k);
                columns[length] = column;
                length += 1 - present[column];
                present[column] = 1;
                sums[column] += factor * matrix.value(k);
            }
            count = length;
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

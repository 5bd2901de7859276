package org.curlew.sparse.io;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** Compressed rows with columns in any order, and perhaps repeated, which become a matrix in place. */
record UnsortedRows(int[] starts, int[] columns, double[] values) {
    void set(int position, int column, double value) {
        columns[position] = column;
        values[position] = value;
    }

    CsrMatrix toMatrix(String file, int columnCount) {
        int rows = starts.length - 1;
        double repeats = Ranges.sum(rows, (from, to) -> {
            int count = 0;
            for (int i = from; i < to; i++) {
                count += sortRow(starts[i], starts[i + 1]) ? 1 : 0;
            }
            return count;
        });
        if (repeats == 0) {
            return CsrMatrix.wrap(rows, columnCount, starts, columns, values);
        }
        int size = addRepeats(file);
        return CsrMatrix.wrap(rows, columnCount, starts, Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }

    /** Sorts a row, keeping repeats in their order, and tells whether it has any. */
    private boolean sortRow(int from, int to) {
        if (ascendsStrictly(from, to)) {
            return false;
        }
        long[] keys = new long[to - from];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = ((long) columns[from + k] << 32) | k;
        }
        Arrays.sort(keys);
        double[] old = Arrays.copyOfRange(values, from, to);
        for (int k = 0; k < keys.length; k++) {
            set(from + k, (int) (keys[k] >> 32), old[(int) keys[k]]);
        }
        return !ascendsStrictly(from, to);
    }

    private boolean ascendsStrictly(int from, int to) {
        for (int k = from + 1; k < to; k++) {
            if (columns[k] <= columns[k - 1]) {
                return false;
            }
        }
        return true;
    }

    private int addRepeats(String file) {
        int size = 0;
        for (int i = 0, k = 0; i + 1 < starts.length; i++) {
            for (; k < starts[i + 1]; k++) {
                if (size > starts[i] && columns[size - 1] == columns[k]) {
                    values[size - 1] += values[k];
                    if (Double.isInfinite(values[size - 1])) {
                        throw new InputException(file + ": the repeated entries at (" + (i + 1) + ", "
                                + (columns[k] + 1) + ") add up to infinity; rescale the problem");
                    }
                } else {
                    set(size++, columns[k], values[k]);
                }
            }
            starts[i + 1] = size;
        }
        return size;
    }
}

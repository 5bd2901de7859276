package org.curlew.mpi.internal.algebra;

import org.curlew.sparse.CsrMatrix;

/** Rows that are sums of others under new numbers of the columns. Those mostly keep their order, so a row is sorted by insertion. */
final class RowSums {
    // A longer way back, as in the row of a whole wall, leaves the sorting to the end.
    private static final int LONGEST_INSERTION = 64;

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private int first;
    private int size;
    private boolean sorted = true;

    RowSums(int rows, int mostEntries) {
        starts = new int[rows + 1];
        columns = new int[mostEntries];
        values = new double[mostEntries];
    }

    /** Adds to the present row. A column whose number is negative is left out. */
    void add(CsrMatrix terms, int row, int[] number) {
        for (int k = terms.rowStart(row), end = terms.rowEnd(row); k < end; k++) {
            int column = number[terms.column(k)];
            if (column >= 0) {
                insert(column, terms.value(k));
            }
        }
    }

    void end(int row) {
        starts[row + 1] = size;
        first = size;
    }

    CsrMatrix toMatrix(int columnCount) {
        return sorted
                ? CsrMatrix.wrap(starts.length - 1, columnCount, starts, columns, values)
                : CsrMatrix.of(starts.length - 1, columnCount, starts, columns, values);
    }

    private void insert(int column, double value) {
        int at = size;
        int least = Math.max(first, size - LONGEST_INSERTION);
        while (at > least && columns[at - 1] > column) {
            at--;
        }
        if (at > first && columns[at - 1] == column) {
            values[at - 1] += value;
            return;
        }
        sorted &= at == first || columns[at - 1] < column;
        for (int k = size++; k > at; k--) {
            columns[k] = columns[k - 1];
            values[k] = values[k - 1];
        }
        columns[at] = column;
        values[at] = value;
    }
}

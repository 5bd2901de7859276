package org.curlew.sparse;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;

/** The operations of {@link CsrMatrix} that make a matrix with a new pattern. */
final class CsrOperations {
    private CsrOperations() {}

    static void checkArrays(int rows, int columnCount, int[] starts, int[] columns, double[] values) {
        if (rows < 0 || columnCount < 0 || starts.length != rows + 1 || starts[0] != 0) {
            throw new InputException("a matrix of " + rows + " rows needs " + (rows + 1) + " row starts, the first 0");
        }
        for (int i = 0; i < rows; i++) {
            if (starts[i + 1] < starts[i] || starts[i + 1] > Math.min(columns.length, values.length)) {
                throw new InputException("row " + (i + 1) + " ends at position " + starts[i + 1]
                        + ", before its start or past the arrays; row starts must ascend to the number of entries");
            }
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                if (columns[k] < 0 || columns[k] >= columnCount) {
                    throw new InputException("row " + (i + 1) + " holds the column index " + columns[k]
                            + "; indices run from 0 to " + (columnCount - 1));
                }
            }
        }
    }

    /** A B. Of one that is known to be symmetric only the lower triangle is computed. */
    static CsrMatrix product(CsrMatrix a, CsrMatrix b, boolean symmetric) {
        requireFit(a.numColumns() == b.numRows() && (!symmetric || a.numRows() == b.numColumns()), "multiply", a, b);
        CsrMatrix product = CsrMatrix.fromRows(
                a.numRows(), b.numColumns(), (i, row) -> row.addProduct(a, i, b, symmetric ? i : Integer.MAX_VALUE));
        return symmetric ? mirrorLower(product) : product;
    }

    /** The same for A B C, which holds one row of A B at a time. */
    static CsrMatrix product(CsrMatrix a, CsrMatrix b, CsrMatrix c, boolean symmetric) {
        requireFit(a.numColumns() == b.numRows(), "multiply", a, b);
        requireFit(b.numColumns() == c.numRows() && (!symmetric || c.numColumns() == a.numRows()), "multiply", b, c);
        CsrMatrix product = SparseRow.assemble(a.numRows(), c.numColumns(), () -> {
            var partial = new SparseRow(b.numColumns());
            return (i, row) -> {
                partial.addProduct(a, i, b, Integer.MAX_VALUE);
                partial.moveProductUpTo(symmetric ? i : Integer.MAX_VALUE, c, row);
            };
        });
        return symmetric ? mirrorLower(product) : product;
    }

    static CsrMatrix beside(CsrMatrix a, CsrMatrix b) {
        requireFit(a.numRows() == b.numRows(), "join", a, b);
        return b.numColumns() == 0
                ? a
                : CsrMatrix.fromRows(a.numRows(), a.numColumns() + b.numColumns(), (i, row) -> {
                    row.addRow(1, a, i);
                    for (int k = b.rowStart(i); k < b.rowEnd(i); k++) {
                        row.add(a.numColumns() + b.column(k), b.value(k));
                    }
                });
    }

    private static CsrMatrix mirrorLower(CsrMatrix lower) {
        return lower.filter((i, j, value) -> j < i).plus(1, lower.transposed());
    }

    static CsrMatrix transpose(CsrMatrix a) {
        int[] starts = new int[a.numColumns() + 1];
        for (int k = 0; k < a.entryCount(); k++) {
            starts[a.column(k) + 1]++;
        }
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, a.numColumns());
        int[] columns = new int[a.entryCount()];
        double[] values = new double[a.entryCount()];
        for (int i = 0; i < a.numRows(); i++) {
            for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                int at = next[a.column(k)]++;
                columns[at] = i;
                values[at] = a.value(k);
            }
        }
        return CsrMatrix.wrap(a.numColumns(), a.numRows(), starts, columns, values);
    }

    static CsrMatrix select(CsrMatrix a, int[] rows, int[] columns) {
        int[] newColumn = Indices.positions(columns, a.numColumns());
        if (isAscending(columns)) {
            return selectInOrder(a, rows, newColumn, columns.length);
        }
        return CsrMatrix.fromRows(rows.length, columns.length, (i, row) -> {
            if (rows[i] < 0) {
                return;
            }
            for (int k = a.rowStart(rows[i]), end = a.rowEnd(rows[i]); k < end; k++) {
                int j = newColumn[a.column(k)];
                if (j >= 0) {
                    row.add(j, a.value(k));
                }
            }
        });
    }

    private static boolean isAscending(int[] list) {
        for (int k = 1; k < list.length; k++) {
            if (list[k] <= list[k - 1]) {
                return false;
            }
        }
        return true;
    }

    /** The rows stay sorted, so they are just copied. */
    private static CsrMatrix selectInOrder(CsrMatrix a, int[] rows, int[] newColumn, int columnCount) {
        int[] starts = new int[rows.length + 1];
        Ranges ranges = Ranges.over(rows.length);
        ranges.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                int count = 0;
                for (int k = rows[i] < 0 ? 0 : a.rowStart(rows[i]), end = rows[i] < 0 ? 0 : a.rowEnd(rows[i]);
                        k < end;
                        k++) {
                    count += ~newColumn[a.column(k)] >>> 31;
                }
                starts[i + 1] = count;
            }
        });
        Indices.accumulate(starts);
        int[] columns = new int[starts[rows.length]];
        double[] values = new double[columns.length];
        ranges.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int at = starts[i], k = at == starts[i + 1] ? 0 : a.rowStart(rows[i]); at < starts[i + 1]; k++) {
                    columns[at] = newColumn[a.column(k)];
                    values[at] = a.value(k);
                    at += ~columns[at] >>> 31;
                }
            }
        });
        return CsrMatrix.wrap(rows.length, columnCount, starts, columns, values);
    }

    static CsrMatrix filter(CsrMatrix a, CsrMatrix.EntryTest test) {
        int rows = a.numRows();
        int[] starts = new int[rows + 1];
        Ranges.over(rows).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                    starts[i + 1] += test.test(i, a.column(k), a.value(k)) ? 1 : 0;
                }
            }
        });
        Indices.accumulate(starts);
        if (starts[rows] == a.entryCount()) {
            return a;
        }
        int[] columns = new int[starts[rows]];
        double[] values = new double[starts[rows]];
        Ranges.over(rows).forEach((from, to) -> {
            for (int i = from, at = starts[from]; i < to; i++) {
                for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                    if (test.test(i, a.column(k), a.value(k))) {
                        columns[at] = a.column(k);
                        values[at++] = a.value(k);
                    }
                }
            }
        });
        return CsrMatrix.wrap(rows, a.numColumns(), starts, columns, values);
    }

    static void requireFit(boolean fits, String verb, CsrMatrix a, CsrMatrix b) {
        if (!fits) {
            throw new IllegalArgumentException("cannot " + verb + " a " + a + " and a " + b);
        }
    }
}

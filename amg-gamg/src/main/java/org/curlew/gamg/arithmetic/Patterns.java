package org.curlew.gamg.arithmetic;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/** Matrices and lists that follow from a pattern. */
public final class Patterns {
    private Patterns() {}

    /** For each row, the largest of 0 and a function of its entries. */
    public static double[] largestInRows(CsrMatrix a, CsrMatrix.EntryFunction function) {
        double[] largest = new double[a.numRows()];
        Ranges.over(largest.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    double value = function.apply(i, a.column(k), a.value(k));
                    largest[i] = value > largest[i] ? value : largest[i];
                }
            }
        });
        return largest;
    }

    /** The piecewise constant P: a 1 in the column of each row's label, unless that is negative. */
    public static CsrMatrix ofLabels(int[] labels, int count) {
        return CsrMatrix.identity(count).selectRows(labels);
    }

    public static CsrMatrix withoutEmptyColumns(CsrMatrix matrix) {
        CsrMatrix columns = matrix.transposed();
        return matrix.selectColumns(Indices.where(columns.numRows(), j -> columns.rowLength(j) > 0));
    }

    /** A real matrix as it acts on a stacked vector of so many parts. */
    public static CsrMatrix onParts(CsrMatrix a, int parts) {
        return CsrMatrix.fromRows(parts * a.numRows(), parts * a.numColumns(), (i, row) -> {
            for (int k = a.rowStart(i % a.numRows()); k < a.rowEnd(i % a.numRows()); k++) {
                row.add(a.column(k) + i / a.numRows() * a.numColumns(), a.value(k));
            }
        });
    }
}

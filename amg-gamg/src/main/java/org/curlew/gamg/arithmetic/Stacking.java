package org.curlew.gamg.arithmetic;

import java.util.Arrays;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SparseRow;

/** Real matrices that act on vectors whose parts lie one after the other. */
public final class Stacking {
    private Stacking() {}

    /** A copy of the matrix for each part, each with empty rows added up to the length of a part. */
    public static CsrMatrix repeated(CsrMatrix a, int length, int parts) {
        return CsrMatrix.fromRows(parts * length, parts * a.numColumns(), (i, row) -> {
            if (i % length < a.numRows()) {
                addShifted(1, a, i % length, i / length * a.numColumns(), row);
            }
        });
    }

    /** The real form of a complex matrix, which has twice its rows and columns. */
    public static CsrMatrix realForm(ComplexMatrix a) {
        int rows = a.real().numRows();
        int columns = a.real().numColumns();
        return CsrMatrix.fromRows(2 * rows, 2 * columns, (i, row) -> {
            boolean upper = i < rows;
            addShifted(1, a.real(), i % rows, upper ? 0 : columns, row);
            addShifted(upper ? -1 : 1, a.imaginary(), i % rows, upper ? columns : 0, row);
        });
    }

    /** The indices for each part, where parts have the given length. */
    public static int[] repeated(int[] indices, int length, int parts) {
        int[] all = new int[parts * indices.length];
        Arrays.setAll(all, k -> indices[k % indices.length] + k / indices.length * length);
        return all;
    }

    private static void addShifted(double factor, CsrMatrix a, int i, int shift, SparseRow row) {
        for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
            row.add(a.column(k) + shift, factor * a.value(k));
        }
    }
}

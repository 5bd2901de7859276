package org.curlew.gamg.smoothing;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** T'AT and T'AP, from one pass over A. The first is symmetric only up to rounding. */
final class SubspaceProducts {
    private final CsrMatrix both;
    private final int size;

    SubspaceProducts(CsrMatrix restriction, CsrMatrix a, CsrMatrix t, CsrMatrix p) {
        size = t.numColumns();
        both = restriction.times(a, t, p);
    }

    CsrMatrix inner() {
        return columns(0, size);
    }

    CsrMatrix couplings() {
        return columns(size, both.numColumns());
    }

    private CsrMatrix columns(int first, int end) {
        int[] starts = new int[size + 1];
        int[] sources = new int[size];
        for (int i = 0; i < size; i++) {
            sources[i] = placeOf(i, first);
            starts[i + 1] = starts[i] + placeOf(i, end) - sources[i];
        }
        int[] columns = new int[starts[size]];
        double[] values = new double[columns.length];
        Ranges.over(size).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = starts[i], source = sources[i]; k < starts[i + 1]; k++, source++) {
                    columns[k] = both.column(source) - first;
                    values[k] = both.value(source);
                }
            }
        });
        return CsrMatrix.wrap(size, end - first, starts, columns, values);
    }

    private int placeOf(int row, int column) {
        int place = both.position(row, column);
        return place < 0 ? -place - 1 : place;
    }
}

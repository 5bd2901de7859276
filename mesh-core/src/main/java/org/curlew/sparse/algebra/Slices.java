package org.curlew.sparse.algebra;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Submatrices on ascending columns, which need no sorting. */
public final class Slices {
    private Slices() {}

    /** A row of -1 comes out empty. */
    public static CsrMatrix of(CsrMatrix a, int[] rows, int[] columns) {
        int[] number = Indices.positions(columns, a.numColumns());
        int[] starts = new int[rows.length + 1];
        int[] kept = new int
                [Arrays.stream(rows).filter(row -> row >= 0).map(a::rowLength).sum()];
        double[] values = new double[kept.length];
        int at = 0;
        for (int i = 0; i < rows.length; i++) {
            for (int k = rows[i] < 0 ? 0 : a.rowStart(rows[i]), end = rows[i] < 0 ? 0 : a.rowEnd(rows[i]);
                    k < end;
                    k++) {
                kept[at] = number[a.column(k)];
                values[at] = a.value(k);
                at += kept[at] < 0 ? 0 : 1;
            }
            starts[i + 1] = at;
        }
        boolean roomy = at < 0.9 * kept.length;
        return CsrMatrix.wrap(
                rows.length,
                columns.length,
                starts,
                roomy ? Arrays.copyOf(kept, at) : kept,
                roomy ? Arrays.copyOf(values, at) : values);
    }
}

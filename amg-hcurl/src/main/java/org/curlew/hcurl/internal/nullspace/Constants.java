package org.curlew.hcurl.internal.nullspace;

import java.util.BitSet;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.DisjointSets;
import org.curlew.sparse.internal.Indices;

/** The null space of a Poisson-like matrix: a constant on each connected part that has neither a wall nor a mass term. */
final class Constants {
    static final double ROUND_OFF = 1e-14;

    private Constants() {}

    /** A column of ones for each part whose rows all add up to zero. */
    static CsrMatrix of(CsrMatrix a) {
        int n = a.numRows();
        var parts = new DisjointSets(n);
        var anchoredRows = new BitSet();
        for (int i = 0; i < n; i++) {
            double sum = 0;
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                sum += a.value(k);
                if (a.column(k) < i && a.value(k) != 0) {
                    parts.join(i, a.column(k));
                }
            }
            anchoredRows.set(i, !(Math.abs(sum) <= ROUND_OFF * a.get(i, i)));
        }
        var anchored = new BitSet();
        anchoredRows.stream().forEach(i -> anchored.set(parts.highest(i)));
        int[] floating = Indices.where(n, i -> parts.highest(i) == i && !anchored.get(i));
        int[] column = Indices.positions(floating, n);
        int[] own = new int[n];
        for (int i = 0; i < n; i++) {
            own[i] = column[parts.highest(i)];
        }
        return CsrMatrix.fromRows(n, floating.length, (i, row) -> {
            if (own[i] >= 0) {
                row.add(own[i], 1);
            }
        });
    }
}

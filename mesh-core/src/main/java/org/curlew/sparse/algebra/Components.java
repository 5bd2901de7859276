package org.curlew.sparse.algebra;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;

/** The connected pieces of a square matrix. */
public final class Components {
    private Components() {}

    /** The rows, joined by their couplings. Stored zeros join nothing. */
    public static DisjointSets of(CsrMatrix a) {
        var pieces = new DisjointSets(a.numRows());
        for (int i = 0; i < a.numRows(); i++) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (a.value(k) != 0) {
                    pieces.join(i, a.column(k));
                }
            }
        }
        return pieces;
    }
}

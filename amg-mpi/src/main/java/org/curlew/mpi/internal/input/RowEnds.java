package org.curlew.mpi.internal.input;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;

/** Reads the edges' ends from a rank's rows of a gradient. */
final class RowEnds {
    static final long MISSING = -1;
    private static final double ROUND_OFF = 1e-12;

    private RowEnds() {}

    /** The tail and the head of each row in turn. */
    static long[] of(RowBlock g, RowBlock a, Constraints constraints) {
        if (g.size() != a.size() || (g.first() != a.first() && a.size() > 0)) {
            throw new InputException("a rank has " + a.size() + " rows of A from " + a.first() + " on, but " + g.size()
                    + " of G from " + g.first() + " on; give it the same rows of both");
        }
        CsrMatrix rows = g.parts().get(0);
        long[] ends = new long[2 * g.size()];
        Arrays.fill(ends, MISSING);
        for (int i = 0; i < g.size(); i++) {
            for (int k = rows.rowStart(i); k < rows.rowEnd(i); k++) {
                double size = Math.abs(rows.value(k));
                int end = 2 * i + (rows.value(k) > 0 ? 1 : 0);
                if (!(size <= ROUND_OFF)) {
                    if (!constraints.isFixed(i) && !(Math.abs(size - 1) <= ROUND_OFF && ends[end] == MISSING)) {
                        throw new InputException("row " + (g.first() + i + 1)
                                + " of G must hold -1 at an edge's first node and +1 at its second; scaled"
                                + " rows, higher order, hanging nodes and anti-periodic seams are serial only");
                    }
                    ends[end] = g.columns()[rows.column(k)];
                }
            }
        }
        return ends;
    }
}

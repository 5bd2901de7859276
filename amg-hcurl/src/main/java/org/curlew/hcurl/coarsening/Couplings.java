package org.curlew.hcurl.coarsening;

import org.curlew.gamg.internal.tuned.LowerTriangle;
import org.curlew.gamg.internal.tuned.Quads;

/**
 * A's entries off the diagonal, with each pair of edges once; immutable. The solver holds them so anyway, while {@link
 * EdgeLevel#matrix()} costs a sorted copy.
 */
public final class Couplings {
    private final LowerTriangle triangle;

    Couplings(LowerTriangle triangle) {
        this.triangle = triangle;
    }

    /** The entry of two different edges. */
    public double get(int edge, int other) {
        return triangle.get(edge, other);
    }

    /** The pairs that are kept with an edge; about half of its row, in no order. */
    public Share of(int edge) {
        return new Share(triangle.rangeWith(edge), edge);
    }

    /** One edge's pairs. */
    public static final class Share {
        private final Quads rows;
        private final int first;
        private final int size;

        private Share(Quads rows, int edge) {
            this.rows = rows;
            first = rows.rowStart(edge);
            size = rows.rowEnd(edge) - first;
        }

        /** Their number. */
        public int size() {
            return size;
        }

        /** The other edge of a pair. */
        public int edge(int pair) {
            return rows.column(first + pair);
        }

        /** Its entry in A. */
        public double value(int pair) {
            return rows.value(first + pair);
        }
    }
}

package org.curlew.hcurl.internal.ordering;

import java.util.Arrays;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Finds places for the edges between two Dirichlet nodes, which an order by nodes leaves at the end. There they would
 * couple every range of rows to the last, and no two ranges of a sweep could run side by side.
 */
public final class LooseEdges {
    private static final int ROUNDS = 4;

    private LooseEdges() {}

    /** Moves each loose edge at the end of the order to just before the first edge that it is coupled to. */
    public static Renumbering besideTheirNeighbours(Renumbering order, EdgeEnds ends, CsrMatrix a) {
        int[] edges = order.originalEdges();
        int tied = edges.length;
        while (tied > 0 && ends.tails[edges[tied - 1]] == ends.ground && ends.heads[edges[tied - 1]] == ends.ground) {
            tied--;
        }
        if (tied == edges.length) {
            return order;
        }
        int[] place = Indices.positions(edges, a.numRows());
        long[] moves = new long[edges.length - tied];
        // In a corner, some loose edges are coupled only to others; later rounds let them follow those.
        for (int round = 0; round < ROUNDS; round++) {
            // All move at once, or a chain of them along a box's edge would gather at its first.
            for (int m = 0; m < moves.length; m++) {
                int edge = edges[tied + m];
                int found = place[edge] < tied ? place[edge] : Math.min(tied, firstPlaceInRow(a, edge, place));
                moves[m] = ((long) found << Integer.SIZE) | edge;
            }
            for (long move : moves) {
                place[(int) move] = (int) (move >>> Integer.SIZE);
            }
        }

        Arrays.sort(moves);
        int[] merged = new int[edges.length];
        for (int at = 0, m = 0; at < merged.length; at++) {
            boolean loose = m < moves.length && moves[m] >>> Integer.SIZE == at - m;
            merged[at] = loose ? (int) moves[m++] : edges[at - m];
        }
        return new Renumbering(merged, order.originalNodes());
    }

    private static int firstPlaceInRow(CsrMatrix a, int row, int[] place) {
        int first = place[row];
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            if (place[a.column(k)] >= 0 && a.value(k) != 0) {
                first = Math.min(first, place[a.column(k)]);
            }
        }
        return first;
    }
}

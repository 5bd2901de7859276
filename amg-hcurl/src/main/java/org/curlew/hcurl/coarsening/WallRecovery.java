package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SparseRow;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.sharing.Once;

/**
 * Completes what is known of a level's walls from the pattern of A. An edge with one end missing gets a node made up for
 * it. Among simplices, the ends that are one node are then found exactly; among other cells few are.
 */
final class WallRecovery {
    private static final double PLAIN_CURL = 0.1;
    // Past this, a row is no cell's, and comparing its entries in pairs would never end.
    static final int LONGEST_ROW = 256;

    private final CsrMatrix a;
    private final int free;
    private final int[] ends;
    private final BoundaryNodeRecovery twins;
    private final boolean simplices;
    private int nodeCount;

    private WallRecovery(EdgeLevel level, int[] knownEnds, int knownNodes) {
        a = level.rows(BoundaryNodeRecovery.readsNear(level, knownEnds));
        free = level.nodeCount();
        ends = knownEnds;
        nodeCount = knownNodes;
        twins = new BoundaryNodeRecovery(level, a, ends);
        simplices = twins.areAmongSimplices();
    }

    /**
     * The walls. Their nodes' neighbours are found only when asked for.
     *
     * @param ends those that are known, in the numbers of {@link Walls}; that array is taken over
     * @param knownPairs nodes that are known to be neighbours
     */
    static Walls complete(EdgeLevel level, int[] ends, int knownNodes, int[] knownPairs) {
        if (Arrays.stream(ends).noneMatch(node -> node == Walls.UNKNOWN)) {
            CsrMatrix stars = Walls.stars(ends, knownNodes);
            return new Walls(
                    level.nodeCount(),
                    ends,
                    stars,
                    new Once<>(() -> new WallRecovery(level, ends, knownNodes).neighbours(stars, knownPairs)));
        }
        var recovery = new WallRecovery(level, ends, knownNodes);
        CsrMatrix stars = recovery.madeUpEnds();
        CsrMatrix neighbours = recovery.neighbours(stars, knownPairs);
        return new Walls(level.nodeCount(), ends, stars, () -> neighbours);
    }

    /** Gives each missing end a node, and returns the edges at all nodes. */
    private CsrMatrix madeUpEnds() {
        int known = nodeCount;
        for (int k = 0; k < ends.length; k++) {
            if (ends[k] == Walls.UNKNOWN && ends[k ^ 1] != Walls.UNKNOWN) {
                ends[k] = nodeCount++;
            }
        }
        if (nodeCount > known && simplices) {
            nodeCount = twins.join(known, nodeCount);
        }
        return Walls.stars(ends, nodeCount);
    }

    private CsrMatrix neighbours(CsrMatrix stars, int[] knownPairs) {
        var pairs = new Triplets(nodeCount, nodeCount);
        for (int k = 0; k < knownPairs.length; k++) {
            pairs.add(knownPairs[k], knownPairs[k ^ 1], 1);
        }
        CsrMatrix given = pairs.toMatrix();
        CsrMatrix found = CsrMatrix.fromRows(nodeCount, nodeCount, (node, row) -> {
            if (node >= free && given.rowLength(node) == 0) {
                findNeighbours(node, stars, row);
            }
        });
        CsrMatrix neighbours = given.plus(1, found).plus(1, found.transposed());
        return withHiddenNeighbours(new Walls(free, ends, stars, () -> neighbours));
    }

    /**
     * A node without free edges hides the wall's way past it, as in the tip of a notch. The free edge across that notch
     * gives it away: a potential on a whole wall has no curl, and one on either part has a curl beside that edge.
     */
    private CsrMatrix withHiddenNeighbours(Walls walls) {
        int[] piece = walls.pieces();
        var pairs = new Triplets(nodeCount, nodeCount);
        for (int e = 0; e < a.numRows(); e++) {
            int tail = ends[2 * e];
            int head = ends[2 * e + 1];
            if (tail >= free && head >= free && hasCurl(piece[tail], piece, e) && hasCurl(piece[head], piece, e)) {
                pairs.add(tail, head, 1).add(head, tail, 1);
            }
        }
        return walls.neighbours().plus(1, pairs.toMatrix());
    }

    private boolean hasCurl(int part, int[] piece, int edge) {
        double force = 0;
        for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
            int f = a.column(k);
            if (ends[2 * f] == Walls.UNKNOWN) {
                return false;
            }
            force += ((piece[ends[2 * f + 1]] == part ? 1 : 0) - (piece[ends[2 * f]] == part ? 1 : 0)) * a.value(k);
        }
        return Math.abs(force) > PLAIN_CURL * a.get(edge, edge);
    }

    /**
     * Two wall nodes of one cell are neighbours unless a gap parts them. In a simplex a gap is a free edge between them.
     * Elsewhere it may run along a diagonal, so a cell with an edge from wall to wall counts only for its parallel edges.
     */
    private void findNeighbours(int node, CsrMatrix stars, SparseRow row) {
        for (int q = stars.rowStart(node); q < stars.rowEnd(node); q++) {
            int e = stars.column(q);
            boolean besideGap = false;
            for (int k = a.rowStart(e); k < a.rowEnd(e); k++) {
                int f = a.column(k);
                besideGap |= ends[2 * f] == Walls.UNKNOWN || (!simplices && spansGap(f));
            }
            for (int k = a.rowStart(e); k < a.rowEnd(e) && a.rowLength(e) <= LONGEST_ROW; k++) {
                int f = a.column(k);
                for (int end = 0; end < 2; end++) {
                    int other = ends[2 * f + end];
                    if (other < free || other == node || twins.areJoined(stars, node, other)) {
                        continue;
                    }
                    boolean parallel = stars.value(q) * (2 * end - 1) * a.value(k) < 0;
                    if (!besideGap || ((spansGap(e) && spansGap(f)) ? parallel : !mayShareGap(e, f))) {
                        row.add(other, 1);
                    }
                }
            }
            if (besideGap) {
                // Its wall may go on where that cannot be seen, so it must not pass for a whole one.
                row.add(node, 1);
            }
        }
    }

    /** Whether an edge from wall to wall shares a cell with both, and so may join their ends. */
    private boolean mayShareGap(int e, int f) {
        for (int k = a.rowStart(e); k < a.rowEnd(e); k++) {
            if (spansGap(a.column(k)) && a.position(f, a.column(k)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private boolean spansGap(int edge) {
        return !isFree(ends[2 * edge]) && !isFree(ends[2 * edge + 1]);
    }

    private boolean isFree(int node) {
        return node >= 0 && node < free;
    }
}

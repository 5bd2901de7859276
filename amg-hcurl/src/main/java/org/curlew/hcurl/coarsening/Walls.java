package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The nodes on a level's Dirichlet walls, which {@link EdgeLevel} counts as one ground; immutable. They carry no
 * gradient, but they tell a signal line from the plane beside it. Here the free nodes keep their numbers, and the walls'
 * nodes follow them.
 */
public final class Walls {
    /** Both ends of an edge that touches no known node, such as one between two walls if G has only the free nodes. */
    public static final int UNKNOWN = -1;

    private final int freeCount;
    private final int[] ends;
    private final CsrMatrix edgesAtNodes;
    private final Supplier<CsrMatrix> neighbours;

    Walls(int freeCount, int[] ends, CsrMatrix edgesAtNodes, Supplier<CsrMatrix> neighbours) {
        this.freeCount = freeCount;
        this.ends = ends;
        this.edgesAtNodes = edgesAtNodes;
        this.neighbours = neighbours;
    }

    /**
     * Walls from the ends of all edges, as a coarsening finds them for the next level.
     *
     * @param freeCount the number of nodes that are columns of G
     * @param tails where each edge starts, or {@link #UNKNOWN}
     * @param heads where each edge ends, or {@link #UNKNOWN}
     * @param neighbours as {@link #neighbours()} gives them; its size is the number of all nodes
     */
    public static Walls of(int freeCount, int[] tails, int[] heads, CsrMatrix neighbours) {
        int count = neighbours.numRows();
        for (int e = 0; e < tails.length; e++) {
            boolean known = Math.min(tails[e], heads[e]) >= 0 && Math.max(tails[e], heads[e]) < count;
            if (known ? tails[e] == heads[e] : tails[e] != UNKNOWN || heads[e] != UNKNOWN) {
                throw new InputException("edge " + (e + 1) + " is given the ends " + tails[e] + " and " + heads[e]
                        + "; it needs two different nodes below " + count + ", or Walls.UNKNOWN twice");
            }
        }
        int[] ends = Tabulate.ints(2 * tails.length, k -> (k & 1) == 0 ? tails[k >> 1] : heads[k >> 1]);
        return new Walls(freeCount, ends, stars(ends, count), () -> neighbours);
    }

    /** The number of all nodes, free or on a wall. */
    public int nodeCount() {
        return edgesAtNodes.numRows();
    }

    /** Whether a node lies on a wall. */
    public boolean isOnWall(int node) {
        return node >= freeCount;
    }

    /** The node where an edge starts, or {@link #UNKNOWN}. */
    public int tail(int edge) {
        return ends[2 * edge];
    }

    /** The node where an edge ends, or {@link #UNKNOWN}. */
    public int head(int edge) {
        return ends[2 * edge + 1];
    }

    /** The tail of edge e at place 2e, and its head at 2e + 1. */
    public int end(int place) {
        return ends[place];
    }

    /** The end of an edge that is not {@code node}. */
    public int otherEnd(int edge, int node) {
        return ends[2 * edge] + ends[2 * edge + 1] - node;
    }

    /** The transpose of the gradient over all nodes: row i lists the edges at node i. */
    public CsrMatrix edgesAtNodes() {
        return edgesAtNodes;
    }

    /**
     * A symmetric pattern over all nodes: the row of a wall's node lists those beside it on that wall, and the node itself
     * if there may be more. A node with an empty row is a whole wall.
     */
    public CsrMatrix neighbours() {
        return neighbours.get();
    }

    /** For each node, the highest node of its wall; for a free node, itself. */
    public int[] pieces() {
        return Tabulate.ints(nodeCount(), joined(this::isOnWall)::highest);
    }

    /** The nodes, with some of them joined to their neighbours. */
    public DisjointSets joined(IntPredicate chosen) {
        var sets = new DisjointSets(nodeCount());
        CsrMatrix along = neighbours();
        for (int node : Indices.where(nodeCount(), chosen)) {
            for (int k = along.rowStart(node); k < along.rowEnd(node); k++) {
                sets.join(node, along.column(k));
            }
        }
        return sets;
    }

    /** G, which has columns for the free nodes alone. */
    public CsrMatrix gradient() {
        int[] tails = new int[ends.length / 2];
        int[] heads = new int[tails.length];
        Arrays.setAll(tails, e -> grounded(tail(e)));
        Arrays.setAll(heads, e -> grounded(head(e)));
        return EdgeLevel.incidence(tails, heads, freeCount);
    }

    int edgeCount() {
        return ends.length / 2;
    }

    int grounded(int node) {
        return node == UNKNOWN ? freeCount : Math.min(node, freeCount);
    }

    static CsrMatrix stars(int[] ends, int nodeCount) {
        Groups places = Groups.byLabel(ends, nodeCount);
        int[] edges = places.members();
        double[] signs = new double[edges.length];
        for (int k = 0; k < edges.length; k++) {
            signs[k] = 2 * (edges[k] & 1) - 1;
            edges[k] >>= 1;
        }
        return CsrMatrix.wrap(nodeCount, ends.length / 2, places.starts(), edges, signs);
    }
}

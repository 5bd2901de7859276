package org.curlew.hcurl.paths;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The nodes of one level, with the Dirichlet boundary restored; immutable. The augmented gradient G~ has the columns of
 * G, and then one artificial <em>boundary node</em> for each edge that has only one end in G.
 */
public final class NodalGraph {
    private final EdgeLevel level;
    private final CsrMatrix gradient;
    private final CsrMatrix edgesAtNodes;
    private @Nullable CsrMatrix matrix;

    private NodalGraph(EdgeLevel level) {
        this.level = level;
        gradient = PaperAlgorithms.augmentG(level.gradient());
        edgesAtNodes = gradient.transposed();
    }

    /** The graph of a level. */
    public static NodalGraph of(EdgeLevel level) {
        return new NodalGraph(level);
    }

    /** The level, with its A and G. */
    public EdgeLevel level() {
        return level;
    }

    /** The number of nodes, the boundary nodes included. */
    public int nodeCount() {
        return gradient.numColumns();
    }

    /** Whether a node is an artificial boundary node. These come last; the others keep their numbers in G. */
    public boolean isBoundary(int node) {
        return node >= level.nodeCount();
    }

    /** G~: a row for each edge, with two entries or none. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** The edges at a node, ascending. */
    public int[] edgesAt(int node) {
        int[] edges = new int[edgesAtNodes.rowLength(node)];
        for (int k = 0; k < edges.length; k++) {
            edges[k] = edgesAtNodes.column(edgesAtNodes.rowStart(node) + k);
        }
        return edges;
    }

    /** The end of an edge that is not {@code node}. */
    public int otherEnd(int edge, int node) {
        int first = gradient.rowStart(edge);
        return gradient.column(first) + gradient.column(first + 1) - node;
    }

    /** Builds G~'G~, whose pattern joins the nodes that share an edge. */
    public CsrMatrix adjacency() {
        return edgesAtNodes.times(gradient);
    }

    /**
     * The nodal dual operator G~'AG~, computed on first use. It stores the entries that cancel, so its pattern joins
     * the nodes of any two edges that A couples.
     */
    public synchronized CsrMatrix matrix() {
        if (matrix == null) {
            matrix = level.matrix().galerkin(gradient);
        }
        return matrix;
    }
}

package org.curlew.hcurl.internal.nesting;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Exact solves on all unknowns of higher order round the nodes at {@link StiffFaces}, where a point sweep is slow. */
public final class StiffPatches {
    // A patch holds its node's gradient, which may be null.
    private static final double SHIFT = 1e-10;

    private StiffPatches() {}

    /** The sweep for a matrix, into whose unknowns the transfer takes those of the lowest order. */
    public static Smoother of(CsrMatrix a, CsrMatrix transfer, EdgeLevel lowest) {
        boolean[] marked = new StiffFaces(lowest).nodes();
        int[] nodes = Indices.where(marked.length, node -> marked[node]);
        if (nodes.length == 0) {
            return Smoothers.sequence();
        }
        CsrMatrix stars = lowest.walls().edgesAtNodes().select(nodes, Indices.identity(lowest.edgeCount()));
        CsrMatrix ofCells = stars.times(transfer.transposed()).times(a);
        // A function lies within a node's cells if all that it is coupled to belong to them.
        CsrMatrix patches = ofCells.filter((node, i, value) -> {
            int k = a.rowStart(i);
            while (k < a.rowEnd(i) && ofCells.position(node, a.column(k)) >= 0) {
                k++;
            }
            return k == a.rowEnd(i);
        });
        CsrMatrix usable = patches.select(
                Indices.where(
                        nodes.length,
                        node -> patches.rowLength(node) > 1 && patches.rowLength(node) <= Smoothers.LARGEST_PATCH),
                Indices.identity(a.numRows()));
        return Smoothers.schwarz(a.map((i, j, value) -> i == j ? value * (1 + SHIFT) : value), usable);
    }
}

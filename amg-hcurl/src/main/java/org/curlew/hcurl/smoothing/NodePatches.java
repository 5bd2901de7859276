package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;

/** The patches of the Schwarz smoothers. */
final class NodePatches {
    // A patch is factored densely, so the star of a node with thousands of edges is cut into pieces.
    private static final int LARGEST_PATCH = 512;

    private NodePatches() {}

    /** The edges at each node, then a patch of its own for each edge between two Dirichlet nodes. */
    static CsrMatrix covering(EdgeLevel level) {
        CsrMatrix stars = level.edgesAtNodes();
        int[] loose = Indices.where(level.edgeCount(), e -> level.gradient().rowLength(e) == 0);
        int[] edges = new int[stars.entryCount() + loose.length];
        Arrays.setAll(edges, k -> k < stars.entryCount() ? stars.column(k) : loose[k - stars.entryCount()]);
        int[] starts = new int[stars.numRows() + edges.length / LARGEST_PATCH + loose.length + 1];
        int count = 0;
        for (int node = 0; node < stars.numRows(); node++) {
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k += LARGEST_PATCH) {
                starts[count++] = k;
            }
        }
        for (int k = stars.entryCount(); k <= edges.length; k++) {
            starts[count++] = k;
        }
        return CsrMatrix.wrap(
                count - 1, level.edgeCount(), Arrays.copyOf(starts, count), edges, new double[edges.length]);
    }
}

package org.curlew.hcurl.paths;

import java.util.List;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;

/** The edges from one coarse node of a {@link NodalGraph} to another, in order. */
record CoarsePath(int from, int to, int[] edges) {
    /** R, whose rows sum along paths. */
    static CsrMatrix sums(List<CoarsePath> paths, EdgeLevel level) {
        return CsrMatrix.fromRows(paths.size(), level.edgeCount(), (c, row) -> {
            int node = paths.get(c).from;
            for (int edge : paths.get(c).edges) {
                row.add(edge, level.tail(edge) == node ? 1 : -1);
                node = level.otherEnd(edge, node);
            }
        });
    }

    /** G_c, on the nodes that end a path. */
    static CsrMatrix gradient(List<CoarsePath> paths, EdgeLevel level) {
        return PaperAlgorithms.coarseGradient(
                paths.stream().mapToInt(CoarsePath::from).toArray(),
                paths.stream().mapToInt(CoarsePath::to).toArray(),
                level.nodeCount());
    }
}

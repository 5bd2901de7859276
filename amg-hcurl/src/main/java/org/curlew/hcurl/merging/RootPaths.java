package org.curlew.hcurl.merging;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The R of paths for merged edges. The mean over a coarse edge's bundle gives RP = I, but takes a gradient to no coarse gradient, so
 * K(PR) would grow as 1/beta. Here each aggregate has a root, and each fine edge of the bundle is continued to the roots at its two ends.
 * Then R G = G_c on the roots, as in the paper.
 */
final class RootPaths {
    private RootPaths() {}

    /** R_mean (I - G Z), where row u of Z sums along the way from the root to node u. */
    static CsrMatrix r(Splitting means, Walls walls, int[] labels, double[] stiffness) {
        CsrMatrix stars = walls.edgesAtNodes();
        CsrMatrix inner = stars.filter((node, edge, sign) -> labels[walls.otherEnd(edge, node)] == labels[node]);
        int[] arms = arms(walls, inner, stiffness);
        CsrMatrix z = CsrMatrix.fromRows(arms.length, means.size(), (start, row) -> {
            for (int node = start; arms[node] >= 0; node = walls.otherEnd(arms[node], node)) {
                row.add(arms[node], walls.head(arms[node]) == node ? 1 : -1);
            }
        });
        CsrMatrix mean = means.r();
        return mean.plus(-1, mean.times(stars.transposed()).times(z));
    }

    /**
     * For each node, the edge towards its root, or -1. The roots are the walls' nodes, and else the best connected. Ways keep to stiff
     * edges, since beside a soft one much flux passes at little cost.
     */
    private static int[] arms(Walls walls, CsrMatrix inner, double[] stiffness) {
        record Arrival(double softness, int node, int edge) {}
        int[] arms = Indices.filled(walls.nodeCount(), -1);
        boolean[] reached = new boolean[arms.length];
        var queue = new PriorityQueue<>(
                Comparator.comparingDouble(Arrival::softness).thenComparingInt(Arrival::edge));
        IntStream.range(0, arms.length).filter(walls::isOnWall).forEach(node -> queue.add(new Arrival(0, node, -1)));
        List<Integer> roots = IntStream.range(0, arms.length)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -inner.rowLength(node)))
                .toList();
        for (Iterator<Integer> root = roots.iterator(); root.hasNext() || !queue.isEmpty(); ) {
            Arrival next = queue.isEmpty() ? new Arrival(0, root.next(), -1) : queue.remove();
            if (!reached[next.node]) {
                reached[next.node] = true;
                arms[next.node] = next.edge;
                for (int k = inner.rowStart(next.node); k < inner.rowEnd(next.node); k++) {
                    int edge = inner.column(k);
                    queue.add(new Arrival(next.softness + 1 / stiffness[edge], walls.otherEnd(edge, next.node), edge));
                }
            }
        }
        return arms;
    }
}

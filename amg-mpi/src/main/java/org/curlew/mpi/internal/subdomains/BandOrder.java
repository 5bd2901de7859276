package org.curlew.mpi.internal.subdomains;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Orderings;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/** Nodes by reverse Cuthill-McKee, and edges by their lower and then their higher node, as the serial solver has them. */
final class BandOrder {
    /** The old number of each node. */
    final int[] nodes;
    /** The old number of each edge. */
    final int[] edges;
    /** The new edges' ends, in new numbers. */
    final int[] ends;

    BandOrder(int[] oldEnds, int nodeCount) {
        Groups stars = Groups.byLabel(oldEnds, nodeCount);
        int[] neighbours = Arrays.stream(stars.members())
                .map(k -> oldEnds[k ^ 1] < 0 ? oldEnds[k] : oldEnds[k ^ 1])
                .toArray();
        nodes = Orderings.reverseCuthillMcKee(
                CsrMatrix.of(nodeCount, nodeCount, stars.starts(), neighbours, new double[neighbours.length]));
        int[] renamed = Fragment.renumbered(oldEnds, Indices.positions(nodes, nodeCount));
        int[] highs = new int[oldEnds.length / 2];
        Arrays.setAll(highs, edge -> Math.max(renamed[2 * edge], renamed[2 * edge + 1]));
        int[] byHigh = Groups.byLabel(highs, nodeCount).members();
        int[] lows = Arrays.stream(byHigh)
                .map(edge -> {
                    int low = Math.min(renamed[2 * edge], renamed[2 * edge + 1]);
                    return low < 0 ? highs[edge] : low;
                })
                .toArray();
        edges = Arrays.stream(Groups.byLabel(lows, nodeCount).members())
                .map(k -> byHigh[k])
                .toArray();
        ends = new int[oldEnds.length];
        Arrays.setAll(ends, k -> renamed[2 * edges[k >> 1] + (k & 1)]);
    }
}

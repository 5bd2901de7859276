package org.curlew.mpi.internal.subdomains;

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
        int[] neighbours = stars.members();
        for (int m = 0; m < neighbours.length; m++) {
            int k = neighbours[m];
            neighbours[m] = oldEnds[k ^ 1] < 0 ? oldEnds[k] : oldEnds[k ^ 1];
        }
        nodes = Orderings.reverseCuthillMcKee(
                CsrMatrix.of(nodeCount, nodeCount, stars.starts(), neighbours, new double[neighbours.length]));
        int[] renamed = Fragment.renumbered(oldEnds, Indices.positions(nodes, nodeCount));
        int[] highs = new int[oldEnds.length / 2];
        int[] lows = new int[highs.length];
        for (int edge = 0; edge < highs.length; edge++) {
            int low = Math.min(renamed[2 * edge], renamed[2 * edge + 1]);
            highs[edge] = Math.max(renamed[2 * edge], renamed[2 * edge + 1]);
            lows[edge] = low < 0 ? highs[edge] : low;
        }
        int[] byHigh = Groups.byLabel(highs, nodeCount).members();
        edges = Indices.pick(
                byHigh, Groups.byLabel(Indices.pick(lows, byHigh), nodeCount).members());
        ends = Fragment.pairsAt(renamed, edges);
    }
}

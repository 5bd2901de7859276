package org.curlew.mesh;

import java.util.Arrays;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Indices;

/**
 * The edges of a mesh, sorted by their lower node and then their higher.
 *
 * @param firstOfNode for each node, the first edge that starts there; one more entry ends the last run
 * @param tails each edge's lower node
 * @param heads each edge's higher node
 * @param ofCell each cell's edges, at the stride of the widest cell
 */
record Edges(int[] firstOfNode, int[] tails, int[] heads, int[] ofCell) {
    static Edges of(Cells cells, int nodeCount) {
        int slotCount = Math.multiplyExact(cells.count(), cells.widest().edgeCount());
        int[] lows = Indices.filled(slotCount, -1);
        int[] highs = new int[slotCount];
        Ranges.over(cells.count()).forEach((from, to) -> findEnds(cells, from, to, lows, highs));
        return ofPairs(lows, highs, nodeCount, true);
    }

    /**
     * Numbers the distinct pairs: sorts them into one list for each lower end, and merges the repeats within each list.
     * Uses up both arrays.
     *
     * @param ascending whether the pairs of one list are in the order of their higher ends, or else as they first occur
     */
    static Edges ofPairs(int[] lows, int[] highs, int nodeCount, boolean ascending) {
        Groups byLow = Groups.byLabel(lows, nodeCount);
        int[] listed = new int[byLow.members().length];
        Ranges.over(listed.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                listed[k] = highs[byLow.member(k)];
            }
        });
        int[] firstOfNode = new int[nodeCount + 1];
        int[] heads = merge(byLow, listed, firstOfNode, highs, ascending);
        int[] ofCell = lows;
        Ranges.over(listed.length).forEach((from, to) -> {
            for (int k = from; k < to; k++) {
                ofCell[byLow.member(k)] = listed[k];
            }
        });
        int[] tails = new int[heads.length];
        for (int node = 0; node < nodeCount; node++) {
            Arrays.fill(tails, firstOfNode[node], firstOfNode[node + 1], node);
        }
        return new Edges(firstOfNode, tails, heads, ofCell);
    }

    int between(int a, int b) {
        int low = Math.min(a, b);
        return Math.max(-1, Arrays.binarySearch(heads, firstOfNode[low], firstOfNode[low + 1], Math.max(a, b)));
    }

    /** Replaces each listed head by its edge, fills in where each node's edges begin, and returns the edges' heads. */
    private static int[] merge(Groups byLow, int[] listed, int[] firstOfNode, int[] scratch, boolean ascending) {
        int[] latestEdgeTo = Indices.filled(byLow.count(), -1);
        int count = 0;
        for (int node = 0; node < byLow.count(); node++) {
            int first = count;
            for (int k = byLow.start(node); k < byLow.end(node); k++) {
                // No branch: whether a head is new cannot be predicted.
                scratch[count] = listed[k];
                count += (latestEdgeTo[listed[k]] - first) >>> 31;
                latestEdgeTo[listed[k]] = first;
            }
            if (ascending) {
                Indices.sort(scratch, first, count);
            }
            for (int edge = first; edge < count; edge++) {
                latestEdgeTo[scratch[edge]] = edge;
            }
            for (int k = byLow.start(node); k < byLow.end(node); k++) {
                listed[k] = latestEdgeTo[listed[k]];
            }
            firstOfNode[node + 1] = count;
        }
        return Arrays.copyOf(scratch, count);
    }

    private static void findEnds(Cells cells, int from, int to, int[] lows, int[] highs) {
        int stride = cells.widest().edgeCount();
        for (int cell = from; cell < to; cell++) {
            CellType type = cells.type(cell);
            for (int k = 0, count = type.edgeCount(); k < count; k++) {
                int a = cells.node(cell, type.edgeNode(k, 0));
                int b = cells.node(cell, type.edgeNode(k, 1));
                lows[stride * cell + k] = Math.min(a, b);
                highs[stride * cell + k] = Math.max(a, b);
            }
        }
    }
}

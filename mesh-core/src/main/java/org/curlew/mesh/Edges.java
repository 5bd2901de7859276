package org.curlew.mesh;

import java.util.Arrays;
import org.curlew.sparse.internal.Indices;

/**
 * The edges of a mesh, sorted by their lower node and then their higher.
 *
 * @param firstOfNode for each node, the first edge that starts there; one more entry ends the last run
 * @param tails each edge's lower node
 * @param heads each edge's higher node
 * @param ofCell each cell's edges, at the stride of the widest cell
 */
record Edges(int[] firstOfNode, int[] tails, int[] heads, int[] ofCell) {
    private interface Visitor {
        void visit(int slot, int low, int high);
    }

    static Edges of(Cells cells, int nodeCount) {
        int[] starts = new int[nodeCount + 1];
        forEachCellEdge(cells, (slot, low, high) -> starts[low + 1]++);
        Indices.accumulate(starts);
        int[] next = Arrays.copyOf(starts, nodeCount);
        int[] heads = new int[starts[nodeCount]];
        forEachCellEdge(cells, (slot, low, high) -> heads[next[low]++] = high);
        int[] firstOfNode = withoutRepeats(starts, heads);
        int count = firstOfNode[nodeCount];
        int[] tails = new int[count];
        for (int node = 0; node < nodeCount; node++) {
            Arrays.fill(tails, firstOfNode[node], firstOfNode[node + 1], node);
        }
        int[] ofCell =
                Indices.filled(Math.multiplyExact(cells.count(), cells.widest().edgeCount()), -1);
        var edges = new Edges(firstOfNode, tails, Arrays.copyOf(heads, count), ofCell);
        forEachCellEdge(cells, (slot, low, high) -> ofCell[slot] = edges.between(low, high));
        return edges;
    }

    int between(int a, int b) {
        int low = Math.min(a, b);
        return Math.max(-1, Arrays.binarySearch(heads, firstOfNode[low], firstOfNode[low + 1], Math.max(a, b)));
    }

    /** Packs the distinct heads of each node to the front, ascending, and returns where each node's now begin. */
    private static int[] withoutRepeats(int[] starts, int[] heads) {
        int nodeCount = starts.length - 1;
        int[] packedStarts = new int[nodeCount + 1];
        int[] seenFrom = Indices.filled(nodeCount, -1);
        int count = 0;
        for (int node = 0; node < nodeCount; node++) {
            for (int k = starts[node]; k < starts[node + 1]; k++) {
                if (seenFrom[heads[k]] != node) {
                    seenFrom[heads[k]] = node;
                    heads[count++] = heads[k];
                }
            }
            Indices.sort(heads, packedStarts[node], count);
            packedStarts[node + 1] = count;
        }
        return packedStarts;
    }

    private static void forEachCellEdge(Cells cells, Visitor visitor) {
        int stride = cells.widest().edgeCount();
        for (int cell = 0, count = cells.count(); cell < count; cell++) {
            CellType type = cells.type(cell);
            for (int k = 0; k < type.edgeCount(); k++) {
                int a = cells.node(cell, type.edgeNode(k, 0));
                int b = cells.node(cell, type.edgeNode(k, 1));
                visitor.visit(stride * cell + k, Math.min(a, b), Math.max(a, b));
            }
        }
    }
}

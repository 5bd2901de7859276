package org.curlew.hcurl.checks;

import java.util.Arrays;
import java.util.Optional;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/**
 * Recognises a tree-cotree gauge among the rows that impose a value. Walls are closed surfaces or short curves, and a
 * gauge is one tree through the volume.
 */
public final class TreeGauge {
    private static final double SHARE_OF_NODES = 0.25;
    private static final double IN_ONE_PIECE = 0.75;
    private static final int FEWEST_EDGES = 30;

    private TreeGauge() {}

    /** What to tell the user, if the constrained rows seem to hold such a gauge. */
    public static Optional<String> note(EdgeEnds ends, int[] constrained) {
        if (constrained.length < FEWEST_EDGES) {
            return Optional.empty();
        }
        int[] degrees = new int[ends.ground + 1];
        // At a leaf, this is its one neighbour.
        int[] neighbours = new int[degrees.length];
        var pieces = new DisjointSets(degrees.length);
        for (int row : constrained) {
            int tail = Math.floorMod(ends.column(row, 0), degrees.length);
            int head = Math.floorMod(ends.column(row, 1), degrees.length);
            degrees[tail]++;
            degrees[head]++;
            neighbours[tail] ^= head;
            neighbours[head] ^= tail;
            pieces.join(tail, head);
        }
        int[] touched = Indices.where(degrees.length, node -> degrees[node] > 0);
        int[] sizes = new int[degrees.length];
        Arrays.stream(touched).forEach(node -> sizes[pieces.highest(node)]++);
        int pruned = prune(degrees, neighbours);
        return pruned < Math.max(FEWEST_EDGES, SHARE_OF_NODES * ends.ground)
                        || Arrays.stream(sizes).max().orElseThrow() < IN_ONE_PIECE * touched.length
                ? Optional.empty()
                : Optional.of(pruned
                        + " of the rows that impose a value form a tree through the mesh, as a tree-cotree gauge does; that leaves no gradients to relax, and"
                        + " slows the solve, so leave the gauge off: a singular A is solved as it is");
    }

    /** Cuts leaves off until there are none, and counts them. */
    private static int prune(int[] degrees, int[] neighbours) {
        int count = 0;
        for (int first = 0; first < degrees.length; first++) {
            for (int node = first; degrees[node] == 1; count++) {
                int next = neighbours[node];
                degrees[node] = 0;
                degrees[next]--;
                neighbours[next] ^= node;
                node = next;
            }
        }
        return count;
    }
}

package org.curlew.mpi.internal.cut;

import java.util.Arrays;
import org.curlew.sparse.indices.Indices;

/** In a thin periodic mesh the short edges close into rings. Each must be smoothed as one patch, and so lie on one rank. */
public final class Rings {
    // Of the longest edge at a node.
    private static final double SHORT = 0.4;
    // A line that goes on further is no patch, and may be cut.
    private static final int REACH = 8;

    private Rings() {}

    /** Moves each node to the lowest rank that it reaches along short edges. */
    public static int[] keptWhole(Graph graph, double[] lengths, int[] owners) {
        int[] ends = graph.ends();
        double[] shares =
                Graph.of(graph.communicator(), graph.nodes(), ends, lengths).strengths();
        int[] shortEdges = Indices.where(shares.length, edge -> graph.isWhole(edge) && shares[edge] < SHORT);
        long[] lowest = Arrays.stream(owners).asLongStream().toArray();
        for (int step = 0; step < REACH; step++) {
            long[] before = lowest.clone();
            for (int edge : shortEdges) {
                for (int end = 2 * edge; end < 2 * edge + 2; end++) {
                    lowest[ends[end]] = Math.min(lowest[ends[end]], before[ends[end ^ 1]]);
                }
            }
            graph.agree(lowest, Math::min, Long.MAX_VALUE);
        }
        return Arrays.stream(lowest).mapToInt(rank -> (int) rank).toArray();
    }
}

package org.curlew.hcurl.paths;

/**
 * Two edges that lead from one coarse node through a fine node to another. If it is chosen, it becomes a coarse edge.
 * Of a {@linkplain PathCoarsening#withDistance longer path}, these are the two edges at its middle node.
 * Nodes are those of the {@link NodalGraph}.
 *
 * @param from the lower coarse node, which is never a boundary node
 * @param middle the fine node
 * @param to the higher coarse node, which may be a boundary node
 * @param firstEdge the edge between {@code from} and {@code middle}
 * @param secondEdge the edge between {@code middle} and {@code to}
 */
public record EdgePath(int from, int middle, int to, int firstEdge, int secondEdge) {
    boolean hasEndsOf(EdgePath other) {
        return from == other.from && to == other.to;
    }
}

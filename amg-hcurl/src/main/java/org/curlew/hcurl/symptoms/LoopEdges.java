package org.curlew.hcurl.symptoms;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.indices.IdTable;

/** In a thin periodic mesh, an edge may lead from a node to that node's image. Its row of G is then empty, and A must tell its node. */
public final class LoopEdges {
    // Of the other edges in a loop's tetrahedra, two thirds or more end at its node; round an edge between walls, at
    // most this.
    private static final double BETWEEN_WALLS = 0.6;

    private LoopEdges() {}

    /** The node of an edge without known ends, or {@link Walls#UNKNOWN} if it is no loop. */
    public static int nodeOf(EdgeLevel level, int edge) {
        Walls walls = level.walls();
        Map<Integer, Integer> counts = new TreeMap<>();
        level.tuned()
                .visit(
                        edge,
                        (other, value) -> IntStream.of(walls.tail(other), walls.head(other))
                                .filter(node -> node != Walls.UNKNOWN)
                                .forEach(node -> counts.merge(node, 1, Integer::sum)));
        double edges = counts.values().stream().mapToInt(count -> count).sum() / 2.0;
        return counts.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .filter(most -> level.edgeVectors().isPresent() || most.getValue() > BETWEEN_WALLS * edges)
                .map(Map.Entry::getKey)
                .orElse(Walls.UNKNOWN);
    }

    /** For each edge, {@link #nodeOf} if it has no known ends. Its owner decides, since only that has its whole row. */
    public static int[] nodes(EdgeLevel level, LevelPart part) {
        long[] names = part.namesOfNodes();
        long[] named = part.sharedOnEdges(edge -> {
            int node = part.ownsEdge(edge) && level.walls().tail(edge) == Walls.UNKNOWN
                    ? nodeOf(level, edge)
                    : Walls.UNKNOWN;
            return node == Walls.UNKNOWN ? Long.MIN_VALUE : names[node];
        });
        return Arrays.stream(IdTable.of(names).indicesOf(named))
                .map(node -> node < 0 ? Walls.UNKNOWN : node)
                .toArray();
    }
}

package org.curlew.hcurl.checks;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.indices.Tabulate;

/** A rank's part of a level, with an overlap. Nodes have the numbers of {@link org.curlew.hcurl.coarsening.Walls}. */
public interface LevelPart {
    /** The whole level, on one rank. */
    static LevelPart whole(EdgeLevel level) {
        return new LevelPart() {
            @Override
            public Collective ranks() {
                return Collective.ALONE;
            }

            @Override
            public boolean ownsNode(int node) {
                return true;
            }

            @Override
            public boolean ownsEdge(int edge) {
                return true;
            }

            @Override
            public long[] sharedOnNodes(IntToLongFunction value) {
                return Tabulate.longs(level.walls().nodeCount(), value);
            }

            @Override
            public long[] sharedOnEdges(IntToLongFunction value) {
                return Tabulate.longs(level.edgeCount(), value);
            }

            @Override
            public long[] namesOfNodes() {
                return sharedOnNodes(node -> -node);
            }

            @Override
            public void leastOnNodes(long[] values, IntUnaryOperator set) {
                leastInSets(values, set);
            }
        };
    }

    /** Gives each item the least value in its set, on one rank. A set is named by one of its members. */
    static void leastInSets(long[] values, IntUnaryOperator set) {
        for (int k = 0; k < values.length; k++) {
            values[set.applyAsInt(k)] = Math.min(values[set.applyAsInt(k)], values[k]);
        }
        Arrays.setAll(values, k -> values[set.applyAsInt(k)]);
    }

    Collective ranks();

    boolean ownsNode(int node);

    boolean ownsEdge(int edge);

    /** Each node's value, as its owner has it. */
    long[] sharedOnNodes(IntToLongFunction value);

    /** Each edge's value, as its owner has it. */
    long[] sharedOnEdges(IntToLongFunction value);

    /** For each node, a name that is the same on all ranks. On one rank, it is the node's number with a minus sign. */
    long[] namesOfNodes();

    /** Gives each node the least value in its set, where sets that share a node on any rank are one. */
    void leastOnNodes(long[] values, IntUnaryOperator set);
}

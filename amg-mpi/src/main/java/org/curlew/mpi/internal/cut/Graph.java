package org.curlew.mpi.internal.cut;

import java.util.function.LongBinaryOperator;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The edges whose rows a rank was given, between copies of their nodes.
 *
 * @param nodes the nodes' global numbers
 * @param ends each edge's tail and head in turn; -1 for one that is missing
 * @param strengths each edge's diagonal entry over the largest at its ends, which is small along a stretched cell
 * @param homes ties the copies of a node to one place, on some rank
 * @param homeCount the number of those places here
 */
public record Graph(
        Communicator communicator, long[] nodes, int[] ends, double[] strengths, Halo homes, int homeCount) {
    /** The graph with given diagonal entries. */
    public static Graph of(Communicator communicator, long[] nodes, int[] ends, double[] diagonal) {
        var table = new IdTable();
        Halo homes = Halo.toHomes(communicator, nodes, table);
        var graph = new Graph(communicator, nodes, ends, new double[diagonal.length], homes, table.size());
        // Positive numbers are ordered like their bits.
        long[] largest = new long[nodes.length];
        for (int k = 0; k < ends.length; k++) {
            if (ends[k] >= 0) {
                largest[ends[k]] = Math.max(largest[ends[k]], Double.doubleToRawLongBits(diagonal[k >> 1]));
            }
        }
        graph.agree(largest, Math::max, 0);
        for (int edge : Indices.where(diagonal.length, graph::isWhole)) {
            long scale = Math.min(largest[ends[2 * edge]], largest[ends[2 * edge + 1]]);
            graph.strengths[edge] = diagonal[edge] / Double.longBitsToDouble(scale);
        }
        return graph;
    }

    /** Replaces each node's value by what an operation makes of a start and all its copies. */
    public void agree(long[] values, LongBinaryOperator operation, long start) {
        homes.agree(values, Tabulate.longs(homeCount, home -> start), operation);
    }

    boolean isWhole(int edge) {
        return Math.min(ends[2 * edge], ends[2 * edge + 1]) >= 0;
    }
}

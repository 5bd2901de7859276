package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Message;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * When each node is smoothed. No two ranks touch coupled edges in one phase, so the whole is one true multiplicative
 * sweep. The first phase has all nodes that meet no lower rank, which is most, and the last those that meet only lower
 * ones. The few that meet both come between, by the colour of their rank.
 *
 * @param ofNodes the phase of each node of the subdomain
 * @param count the number of phases, of which only the first may be empty on all ranks
 */
record SweepPhases(int[] ofNodes, int count) {
    private static final int LOWER = 1;
    private static final int HIGHER = 2;

    static SweepPhases of(Subdomain domain, EdgeLevel level, Aggregates aggregates) {
        Communicator communicator = domain.ranks();
        CsrMatrix a = level.matrix();
        int[] sides = new int[domain.edgeCount()];
        Arrays.setAll(
                sides,
                edge -> side(domain.ownerOfEnd(edge, 0), communicator)
                        | side(domain.ownerOfEnd(edge, 1), communicator));
        int[] meets = new int[domain.nodes().count()];
        var neighbours = new BitSet();
        // The pattern is symmetric, so the rows of the few edges with a foreign end tell all.
        for (int edge : Indices.where(sides.length, edge -> sides[edge] != 0)) {
            for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
                meets[domain.ends()[2 * a.column(k)]] |= sides[edge];
                meets[domain.ends()[2 * a.column(k) + 1]] |= sides[edge];
                if (domain.touches(a.column(k))) {
                    neighbours.set(domain.ownerOfEnd(edge, 0));
                    neighbours.set(domain.ownerOfEnd(edge, 1));
                }
            }
        }
        keepFlatAggregatesWhole(meets, domain, level, aggregates);
        int middle = 1 + colour(communicator, neighbours);
        int last = 1 + (int) communicator.max(middle);
        long[] phases =
                domain.sharedOnNodes(node -> (meets[node] & LOWER) == 0 ? 0 : meets[node] == LOWER ? last : middle);
        long[] used = new long[last + 1];
        used[0] = 1;
        Arrays.stream(phases).forEach(phase -> used[(int) phase] = 1);
        communicator.sum(used);
        int[] kept = Indices.where(used.length, phase -> used[phase] > 0);
        int[] number = Indices.positions(kept, used.length);
        return new SweepPhases(
                Arrays.stream(phases).mapToInt(phase -> number[(int) phase]).toArray(), kept.length);
    }

    private static int side(int rank, Communicator communicator) {
        return rank < communicator.rank() ? LOWER : rank > communicator.rank() ? HIGHER : 0;
    }

    /** In flat cells an aggregate is one patch. */
    private static void keepFlatAggregatesWhole(int[] meets, Subdomain domain, EdgeLevel level, Aggregates aggregates) {
        int[] labels = aggregates.labels();
        int[] together = new int[aggregates.count()];
        IntStream.range(0, meets.length).forEach(node -> together[labels[node]] |= meets[node]);
        var flat = new BitSet();
        for (int edge : Indices.where(domain.edgeCount(), new StiffFaces(level).inFlatCells())) {
            flat.set(labels[domain.ends()[2 * edge]]);
            flat.set(labels[domain.ends()[2 * edge + 1]]);
        }
        Arrays.setAll(meets, node -> flat.get(labels[node]) ? together[labels[node]] : meets[node]);
    }

    /** Rank 0 gives each rank the lowest colour that no earlier neighbour has. */
    private static int colour(Communicator communicator, BitSet neighbours) {
        Message[] lists = communicator.mail(q -> q == 0
                ? new Message()
                        .put(neighbours.stream()
                                .filter(other -> other < communicator.rank())
                                .toArray())
                : new Message());
        long[] colours = new long[communicator.count()];
        for (int q = 0; q < colours.length && communicator.rank() == 0; q++) {
            var taken = new BitSet();
            Arrays.stream(lists[q].ints()).forEach(other -> taken.set((int) colours[other]));
            colours[q] = taken.nextClearBit(0);
        }
        communicator.sum(colours);
        return (int) colours[communicator.rank()];
    }
}

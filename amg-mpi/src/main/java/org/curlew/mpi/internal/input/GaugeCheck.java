package org.curlew.mpi.internal.input;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.hcurl.checks.TreeGauge;
import org.curlew.io.Note;
import org.curlew.mpi.internal.cut.Graph;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/** The serial check for a {@link TreeGauge}, on the constrained edges, which rank 0 gathers. */
final class GaugeCheck {
    // Advice is not worth more nodes or edges than these on one rank.
    private static final int MOST_GATHERED = 2_000_000;

    private GaugeCheck() {}

    /** The ends are the tail and the head of each of this rank's rows in turn, or -1. */
    static Optional<Note> note(Graph graph, RowRoles roles, long[] ends) {
        Communicator ranks = graph.communicator();
        long nodes = ranks.total(graph.homeCount());
        if (roles.constrainedCount() == 0 || Math.max(nodes, roles.constrainedCount()) > MOST_GATHERED) {
            return Optional.empty();
        }
        long[] own = Indices.pick(ends, Indices.where(ends.length, k -> !roles.isFree(k >> 1)));
        long[] all = Stream.of(ranks.deliver(q -> q == 0 ? own : new long[0]))
                .flatMapToLong(Arrays::stream)
                .toArray();
        return ranks.first(all.length == 0 ? Optional.empty() : note(all, (int) nodes));
    }

    private static Optional<Note> note(long[] ends, int nodes) {
        IdTable met = IdTable.of(Arrays.stream(ends).filter(node -> node >= 0).toArray());
        int[] edges = Indices.identity(ends.length / 2);
        var g = new Triplets(edges.length, Math.max(nodes, met.size()));
        for (int k : Indices.where(ends.length, end -> ends[end] >= 0)) {
            g.add(k >> 1, met.indexOf(ends[k]), 2 * (k & 1) - 1);
        }
        RowRoles allConstrained = RowRoles.of(CsrMatrix.identity(edges.length));
        return TreeGauge.note(EdgeEnds.of(g.toMatrix(), allConstrained), edges).map(Note::of);
    }
}

package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The edges of a level that more than the first phase of one rank writes or reads, with the halo exchanges on them. They have vectors
 * of their own, so the serial kernels work on all the others undisturbed.
 */
final class InterfaceRows {
    /** The subdomain's number of each. */
    final int[] edges;
    /** Brings the owners' values. */
    final Halo fromOwners;
    /** For each phase, brings what other ranks wrote in it. */
    final List<Halo> afterPhase;

    /** A on these edges. Only those rows are filled that are {@linkplain #holdsRow held}. */
    final CsrMatrix matrix;

    private final int[] places;
    private final BitSet rows = new BitSet();

    InterfaceRows(Subdomain domain, CsrMatrix a, SweepPhases phases) {
        int[] ends = domain.ends();
        int[] phase = phases.ofNodes();
        IntPredicate inner = node -> domain.ownsNode(node) && phase[node] == 0;
        for (int edge : Indices.where(
                domain.edgeCount(), edge -> !inner.test(ends[2 * edge]) || !inner.test(ends[2 * edge + 1]))) {
            IntStream.range(a.rowStart(edge), a.rowEnd(edge))
                    .map(a::column)
                    .filter(domain::touches)
                    .forEach(rows::set);
        }
        var read = new BitSet();
        rows.stream()
                .forEach(edge ->
                        IntStream.range(a.rowStart(edge), a.rowEnd(edge)).forEach(k -> read.set(a.column(k))));
        edges = read.stream().toArray();
        places = Indices.positions(edges, domain.edgeCount());
        matrix = a.select(
                Arrays.stream(edges).map(edge -> rows.get(edge) ? edge : -1).toArray(), edges);
        long[] ids =
                Arrays.stream(edges).mapToLong(edge -> domain.edges()[edge]).toArray();
        Function<IntUnaryOperator, Halo> from =
                writer -> new Halo(domain.ranks(), edges.length, k -> writer.applyAsInt(edges[k]), k -> ids[k], ids);
        fromOwners = from.apply(edge -> domain.ownsEdge(edge) ? -1 : domain.owner(edge));
        afterPhase = IntStream.range(0, phases.count())
                .mapToObj(k -> from.apply(edge -> {
                    int node = ends[2 * edge + (phase[ends[2 * edge]] == k ? 0 : 1)];
                    return phase[node] == k && !domain.ownsNode(node)
                            ? domain.nodes().owners()[node]
                            : -1;
                }))
                .toList();
    }

    /** Whether an edge is among these. */
    boolean holds(int edge) {
        return places[edge] >= 0;
    }

    /** Whether an edge at an own node is coupled to one that another phase or rank writes. */
    boolean holdsRow(int edge) {
        return rows.get(edge);
    }

    int[] placesOf(int[] some) {
        return Arrays.stream(some).map(edge -> places[edge]).toArray();
    }
}

package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/**
 * The edges at the nodes that a rank smooths in one phase, as a level of their own. Their other ends count as a wall's, so that any
 * serial smoother serves.
 */
record Block(int[] edges, EdgeLevel level) {
    static Block of(Subdomain domain, EdgeLevel whole, IntPredicate chosen, Merger merger) {
        int[] ends = domain.ends();
        int[] edges = Indices.where(
                domain.edgeCount(), edge -> chosen.test(ends[2 * edge]) || chosen.test(ends[2 * edge + 1]));
        int[] kinds = Indices.filled(domain.nodes().count(), -1);
        for (int k = 0; k < 2 * edges.length; k++) {
            int node = ends[2 * edges[k >> 1] + (k & 1)];
            kinds[node] = domain.isLoose(edges[k >> 1]) ? -1 : node < domain.freeCount() && chosen.test(node) ? 0 : 1;
        }
        Groups order = Groups.byLabel(kinds, 2);
        int[] nodes = order.members();
        int[] number = Indices.positions(nodes, kinds.length);
        // They are one wall, since a part of it has no potential of its own.
        var along = new Triplets(nodes.length, nodes.length);
        IntStream.range(order.size(0) + 1, nodes.length)
                .forEach(node -> along.add(node - 1, node, 1).add(node, node - 1, 1));
        Walls walls = Walls.of(
                order.size(0),
                Arrays.stream(edges).map(edge -> number[ends[2 * edge]]).toArray(),
                Arrays.stream(edges).map(edge -> number[ends[2 * edge + 1]]).toArray(),
                along.toMatrix());

        int[] labels = merger.aggregates().labels();
        var names = new IdTable();
        int[] inside = Arrays.stream(nodes)
                .map(node -> names.add(chosen.test(node) ? labels[node] : -1 - node))
                .toArray();
        CsrMatrix p = merger.prolongation();
        CoarseSpace space = CoarseSpace.of(p.select(edges, Indices.identity(p.numColumns())))
                .withAdvice(Aggregates.class, new Aggregates(inside, names.size()));
        return new Block(
                edges,
                EdgeLevel.of(whole.matrix().select(edges, edges), walls, whole.depth(), whole.dimension())
                        .withCoarseSpace(space));
    }

    /** Sets a smoother up, and has it readied while the plain rows are at hand. From then on a triangle may stand in for those. */
    <T> T smoother(EdgeSmoother kind, BiFunction<Supplier<CsrMatrix>, Smoother, T> readying) {
        T ready = readying.apply(level::matrix, edges.length == 0 ? Smoothers.sequence() : kind.setUp(level));
        level.linearSystem();
        return ready;
    }
}

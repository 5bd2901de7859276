package org.curlew.mpi.internal.cycle;

import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The edges at the nodes that a rank smooths in one phase. Their other ends count as a wall's, so that any serial smoother serves. */
record Block(LocalLevel whole, int[] edges, IntPredicate chosen) {
    EdgeLevel level(SymmetricMatrix matrix, Optional<Aggregates> aggregates) {
        Subdomain domain = whole.domain;
        int[] ends = domain.ends();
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
        IntFunction<int[]> at = end -> Tabulate.ints(edges, edge -> number[ends[2 * edge + end]]);
        Walls walls = Walls.of(order.size(0), at.apply(0), at.apply(1), along.toMatrix());
        int depth = whole.level.depth();
        double[][] vectors = whole.level.edgeVectors().stream()
                .flatMap(Stream::of)
                .map(axis -> Indices.pick(axis, edges))
                .toArray(double[][]::new);
        EdgeLevel level = EdgeLevel.of(matrix, walls, depth, whole.dimension)
                .withCoordinates(depth == 0 ? domain.nodes().select(nodes).axes() : new double[0][])
                .withEdgeVectors(vectors);
        return aggregates
                .map(known -> level.withCoarseSpace(advising(known.labels(), nodes)))
                .orElse(level);
    }

    /** A space that only tells the aggregates. */
    private CoarseSpace advising(int[] labels, int[] nodes) {
        var names = new IdTable();
        int[] inside = Tabulate.ints(nodes, node -> names.add(chosen.test(node) ? labels[node] : -1 - node));
        return CoarseSpace.of(new Triplets(edges.length, 0).toMatrix())
                .withAdvice(Aggregates.class, new Aggregates(inside, names.size()));
    }
}

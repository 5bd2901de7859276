package org.curlew.mpi.internal.input;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The subdomain once the ends that a reduced G leaves out have nodes.
 *
 * @param owners the rank of each of the user's rows, which a new node may have changed
 */
record MadeUpNodes(Subdomain domain, int[] owners) {
    private static final long NONE = -1;

    /** Joins the ends that each rank has made up. Such a node goes with its stiffest edge, which among stretched cells is a short one. */
    static MadeUpNodes of(Subdomain domain, EdgeLevel level, int[] givenOwners, long firstRow) {
        Walls walls = level.walls();
        int[] ends = domain.ends().clone();
        int[] firstEdges = Indices.filled(walls.nodeCount(), -1);
        int[] sets = Indices.identity(domain.edgeCount());
        for (int edge : Indices.where(sets.length, edge -> Math.min(ends[2 * edge], ends[2 * edge + 1]) < 0)) {
            int node = ends[2 * edge] < 0 ? walls.tail(edge) : walls.head(edge);
            firstEdges[node] = firstEdges[node] < 0 ? edge : firstEdges[node];
            sets[edge] = firstEdges[node];
        }
        double[] diagonal = level.matrix().diagonal();
        long[] names = domain.edges().clone();
        // The leading bits of the diagonal entry, negated, and then the rank.
        long[] bids = Tabulate.longs(
                sets.length,
                edge -> (-(Double.doubleToRawLongBits(diagonal[edge]) >> Integer.SIZE) << Integer.SIZE)
                        | domain.owner(edge));
        domain.leastOnEdges(names, edge -> sets[edge]);
        domain.leastOnEdges(bids, edge -> sets[edge]);

        Nodes.Builder nodes = domain.nodes().extended();
        Arrays.setAll(
                ends,
                k -> ends[k] >= 0 ? ends[k] : nodes.addUnplaced(Nodes.madeUpAt(names[k >> 1]), (int) bids[k >> 1]));

        // Among triangles, an edge from wall to wall is found to end at such nodes too.
        BiFunction<long[], IntUnaryOperator, long[]> atEnd = (values, end) -> domain.sharedOnEdges(edge -> {
            int node = domain.isLoose(edge) ? end.applyAsInt(edge) : Walls.UNKNOWN;
            return node == Walls.UNKNOWN || firstEdges[node] < 0 ? NONE : values[firstEdges[node]];
        });
        long[][] endNames = {atEnd.apply(names, walls::tail), atEnd.apply(names, walls::head)};
        long[][] endBids = {atEnd.apply(bids, walls::tail), atEnd.apply(bids, walls::head)};
        for (int edge : Indices.where(
                sets.length,
                e -> endNames[0][e] != NONE && endNames[1][e] != NONE && endNames[0][e] != endNames[1][e])) {
            for (int end = 0; end < 2; end++) {
                ends[2 * edge + end] = nodes.addUnplaced(Nodes.madeUpAt(endNames[end][edge]), (int) endBids[end][edge]);
            }
        }

        Nodes all = nodes.build();
        int[] ofEnds = Indices.pick(all.owners(), ends);
        long[] owners = Arrays.stream(givenOwners).asLongStream().toArray();
        new Halo(domain.ranks(), owners.length, row -> givenOwners[row], row -> firstRow + row, domain.edges())
                .fetch(Tabulate.longs(sets.length, edge -> Math.min(ofEnds[2 * edge], ofEnds[2 * edge + 1])), owners);
        return new MadeUpNodes(
                domain.regathered(all, ends),
                Arrays.stream(owners).mapToInt(rank -> (int) rank).toArray());
    }
}

package org.curlew.mpi.internal.input;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.indices.Indices;

/**
 * The subdomain once the ends that a reduced G leaves out have nodes.
 *
 * @param owners the rank of each of the user's rows, which a new node may have changed
 */
record MadeUpNodes(Subdomain domain, int[] owners) {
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
        long[] bids = IntStream.range(0, sets.length)
                .mapToLong(edge -> (-(Double.doubleToRawLongBits(diagonal[edge]) >> Integer.SIZE) << Integer.SIZE)
                        | domain.owner(edge))
                .toArray();
        domain.leastOnEdges(names, edge -> sets[edge]);
        domain.leastOnEdges(bids, edge -> sets[edge]);
        var nodes = new Nodes.Builder(domain.nodes().axes().length);
        IntStream.range(0, domain.nodes().count()).forEach(node -> nodes.add(domain.nodes(), node));
        Arrays.setAll(
                ends,
                k -> ends[k] >= 0 ? ends[k] : nodes.addUnplaced(Nodes.madeUpAt(names[k >> 1]), (int) bids[k >> 1]));

        long[] owners = Arrays.stream(givenOwners).asLongStream().toArray();
        new Halo(domain.ranks(), owners.length, row -> givenOwners[row], row -> firstRow + row, domain.edges())
                .fetch(
                        IntStream.range(0, sets.length)
                                .mapToLong(edge -> Math.min(domain.owner(edge), (int) bids[edge]))
                                .toArray(),
                        owners);
        return new MadeUpNodes(
                domain.regathered(nodes.build(), ends),
                Arrays.stream(owners).mapToInt(rank -> (int) rank).toArray());
    }
}

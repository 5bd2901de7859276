package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mpi.internal.cycle.Levels;
import org.curlew.mpi.internal.subdomains.Fragment;
import org.curlew.mpi.internal.subdomains.Nodes;
import org.curlew.mpi.internal.subdomains.Overlap;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * A cycle for a matrix on some nodes, through the same kind of levels as the edges'.
 *
 * @param names of each place in its vectors, as {@link Subdomain#namesOfNodes} gives them
 */
record ScalarCycle(long[] names, ApproximateInverse cycle) {
    /** The cycle for a matrix on the given nodes, of which only the own nodes' rows count. */
    static ScalarCycle of(Subdomain domain, int[] nodes, CsrMatrix matrix) {
        long[] all = domain.namesOfNodes();
        long[] names = Arrays.stream(nodes).mapToLong(node -> all[node]).toArray();
        int[] rows = Indices.where(nodes.length, k -> domain.ownsNode(nodes[k]));
        var standIns = new Nodes.Builder(0);
        int[] ends = IntStream.range(0, 2 * names.length)
                .map(k -> standIns.addUnplaced(Nodes.standInFor(names[k >> 1]), Subdomain.ownerOf(names[k >> 1])))
                .toArray();
        var given = new Fragment(
                names, ends, standIns.build(), rows, List.of(matrix.select(rows, Indices.identity(nodes.length))));
        Subdomain scalars = new Overlap(domain.ranks(), given).complete();
        var levels = new Levels(new Levels.Step(scalars, Levels.levelOf(scalars, new long[0], 0, 3), true));
        return new ScalarCycle(levels.ids(), levels.cycle(EdgeLevel::gaussSeidel));
    }
}

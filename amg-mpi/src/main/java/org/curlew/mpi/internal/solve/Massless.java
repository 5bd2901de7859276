package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.NodeMasses;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.NullSpace;
import org.curlew.mpi.internal.input.Finest;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.IdTable;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/**
 * Where the mass term is missing, and the potentials whose gradients A takes to zero there: one for each node without mass, and one for
 * each conductor or wall, whose nodes rise together.
 */
final class Massless {

    private static final double MARGIN = 100;

    private final Subdomain domain;
    private final EdgeLevel level;
    private final NodeMasses masses;
    private final double zero;
    private final long[] edgeHasMass;
    private final long[] potentials;
    private final long[] shared;

    Massless(Finest finest) {
        domain = finest.domain();
        level = finest.level();
        masses = finest.masses();
        zero = domain.team().max(masses.zeroLevel());
        CsrMatrix forces = level.gradientCouplings()
                .filter((node, edge, force) -> masses.hasMass(node) && Math.abs(force) > zero * masses.size(node))
                .transposed();
        edgeHasMass = domain.sharedOnEdges(edge -> domain.isLoose(edge) ? 0 : Math.min(1, forces.rowLength(edge)));
        shared = domain.sharedOnNodes(node -> node >= domain.freeCount() || masses.hasMass(node) ? 1 : 0);
        potentials = joined();
        groundThoseWithEnergy();
    }

    double zeroLevel() {
        return zero;
    }

    /** The level with a definite matrix. */
    EdgeLevel shifted(double everywhere) {
        double shift = NullSpace.shiftFor(domain.team().min(masses.lowestShareAbove(zero)));
        return level.withMatrix(level.matrix()
                .map((i, j, value) -> i != j ? value : value * (1 + everywhere + (edgeHasMass[i] > 0 ? 0 : shift))));
    }

    /** A node's potential, whose name tells its owner; or {@link Gradients#GROUND}. */
    long potential(int node) {
        return potentials[node];
    }

    /** Whether a node is neither in a conductor nor on a wall, and so has a potential to itself. */
    boolean isInAir(int node) {
        return shared[node] == 0;
    }

    private long[] joined() {
        int[] ends = domain.ends();
        var sets = new DisjointSets(shared.length);
        for (int edge : Indices.where(domain.edgeCount(), edge -> edgeHasMass[edge] > 0)) {
            if (!isInAir(ends[2 * edge]) && !isInAir(ends[2 * edge + 1])) {
                sets.join(ends[2 * edge], ends[2 * edge + 1]);
            }
        }
        CsrMatrix along = level.walls().neighbours();
        for (int node : Indices.where(shared.length, domain::ownsNode)) {
            IntStream.range(along.rowStart(node), along.rowEnd(node)).forEach(k -> sets.join(node, along.column(k)));
        }
        long[] names = ScalarCycle.namesOfNodes(domain);
        domain.leastOnNodes(names, sets::highest);
        return names;
    }

    /** A wall whose connections are not all known falls into parts. Their gradients have a curl, and are no null fields. */
    private void groundThoseWithEnergy() {
        var table = new IdTable();
        int[] columns = IntStream.range(0, shared.length)
                .map(node -> isInAir(node) ? -1 : table.add(potentials[node]))
                .toArray();
        int[] ends = domain.ends();
        CsrMatrix gradients = CsrMatrix.fromRows(domain.edgeCount(), table.size(), (edge, row) -> {
            for (int end = 0; end < 2 && columns[ends[2 * edge]] != columns[ends[2 * edge + 1]]; end++) {
                if (columns[ends[2 * edge + end]] >= 0) {
                    row.add(columns[ends[2 * edge + end]], 2 * end - 1);
                }
            }
        });
        double[] sizes = level.matrix().absoluteRowSums();
        CsrMatrix forces = level.matrix()
                .times(gradients)
                .filter((edge, j, force) -> domain.ownsEdge(edge) && Math.abs(force) > MARGIN * zero * sizes[edge]);
        long[] faulty = new long[table.size()];
        IntStream.range(0, forces.entryCount()).forEach(k -> faulty[forces.column(k)] = 1);
        long[] names = table.ids();
        var homes = new Halo(
                domain.team(), names.length, k -> ScalarCycle.ownerOf(names[k]), k -> names[k], name -> (int) name);
        long[] atHome = new long[shared.length];
        homes.combine(faulty, atHome, Math::max);
        homes.fetch(atHome, faulty);
        Arrays.setAll(
                potentials,
                node -> columns[node] >= 0 && faulty[columns[node]] > 0 ? Gradients.GROUND : potentials[node]);
    }
}

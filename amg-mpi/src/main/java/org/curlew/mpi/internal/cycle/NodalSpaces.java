package org.curlew.mpi.internal.cycle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.nodal.NodalAggregation;
import org.curlew.hcurl.nodal.NodalProducts;
import org.curlew.hcurl.nodal.NodalTransfer;
import org.curlew.mpi.internal.algebra.Move;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.levels.ScalarCycle;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The corrections of Hiptmair and Xu over ranks. Each rank's overlap gives it the whole rows of both nodal matrices at its own nodes. */
final class NodalSpaces implements ApproximateInverse {
    private final NodalTransfer transfer;
    private final Halo halo;
    private final ScalarCycle potential;
    private final ScalarCycle field;
    // On the nodes of the overlap, and on the own ones.
    private final double[] copies;
    private final double[] loads;
    private final double[] values;
    private final double[] divergence;
    private final double[] potentials;

    NodalSpaces(Subdomain domain, EdgeLevel level) {
        Communicator ranks = domain.ranks();
        var whole = new NodalTransfer(level, domain);
        int[] nodes = whole.nodesIn(level.walls());
        Move own = Move.keeping(ranks, nodes.length, k -> nodes[k] != Walls.UNKNOWN && domain.ownsNode(nodes[k]));
        long[] ofNodes = new long[domain.nodes().count()];
        Arrays.stream(Indices.where(nodes.length, k -> own.names()[k] >= 0))
                .forEach(k -> ofNodes[nodes[k]] = own.names()[k]);
        long[] shared = domain.sharedOnNodes(node -> ofNodes[node]);
        var all =
                new Move(Tabulate.longs(nodes, node -> node == Walls.UNKNOWN ? Names.NONE : shared[node]), own.size());
        var products = new NodalProducts(level.tuned().triangle(), whole);
        potential = ScalarCycle.aggregated(
                SharedMatrix.of(ranks, products.ofPotential(), own, all),
                NodalAggregation.STRONG_FOR_POTENTIAL,
                Lanes.ONE);
        field = ScalarCycle.aggregated(
                SharedMatrix.of(ranks, products.ofField(), own, all), NodalAggregation.STRONG_FOR_FIELD, Lanes.SPATIAL);
        transfer = new NodalTransfer(whole, domain.ownEdges());
        long[] read = Names.none(nodes.length);
        transfer.nodesInUse().forEach(node -> read[node] = all.names()[node]);
        halo = Names.halo(ranks, read, Lanes.SPATIAL);
        copies = Lanes.SPATIAL.vector(nodes.length);
        loads = Lanes.SPATIAL.vector(own.size());
        values = loads.clone();
        divergence = new double[own.size()];
        potentials = divergence.clone();
    }

    @Override
    public void apply(double[] r, double[] z) {
        transfer.restrict(r, copies);
        Arrays.fill(loads, 0);
        halo.addBack(copies, loads);
        potential.apply(Lanes.SPATIAL.take(loads, NodalTransfer.POTENTIAL, divergence), potentials);
        field.apply(loads, values);
        Lanes.SPATIAL.put(potentials, values, NodalTransfer.POTENTIAL);
        halo.fetch(values, copies);
        transfer.prolong(copies, z);
    }

    LevelTable tableBelow(LevelTable.Row edges) {
        List<LevelTable.Row> table = new ArrayList<>(List.of(named("edges", 0, edges)));
        field.rows().forEach(row -> table.add(named("nodal vector field", 1, row)));
        potential.rows().forEach(row -> table.add(named("nodal potential", 1, row)));
        return new LevelTable(table, "");
    }

    private static LevelTable.Row named(String space, int depth, LevelTable.Row row) {
        return new LevelTable.Row(space + ", " + row.label(), depth + row.level(), row.unknowns(), row.entries());
    }
}

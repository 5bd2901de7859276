package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.nullspace.WallPotentials;
import org.curlew.hcurl.smoothing.ExtendedSmoother;
import org.curlew.hcurl.smoothing.steps.ConstantFields;
import org.curlew.hcurl.smoothing.steps.Corrections;
import org.curlew.mpi.internal.algebra.Names;
import org.curlew.mpi.internal.algebra.RowSystem;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.levels.ScalarCycle;
import org.curlew.mpi.internal.smoothing.Correction;
import org.curlew.mpi.internal.smoothing.GatheredFactor;
import org.curlew.mpi.internal.subdomains.Subdomain;
import org.curlew.sparse.CsrMatrix;

/** The steps of an {@link ExtendedSmoother}, over all ranks. */
record Extensions(Subdomain domain, EdgeLevel level, LinearSystem system) {
    Smoother of(ExtendedSmoother.Extension extension) {
        SharedMatrix a = domain.shared(level.matrix());
        double budget = Corrections.OPERATIONS_FOR_EACH_ENTRY
                * (double) domain.ranks().total(a.local().entryCount());
        return switch (extension) {
            case NODAL -> nodalCycle(a, budget);
            case LAYERS -> layerSolve(a, budget);
            case VECTOR, VECTOR_ALONG_CELLS ->
                Smoothers.sequence(Arrays.stream(extension.directions(level, domain))
                        .map(along -> vectorCycle(a, along))
                        .toArray(Smoother[]::new));
        };
    }

    private Smoother nodalCycle(SharedMatrix a, double budget) {
        long[] names = domain.namesOfNodes();
        WallPotentials.Columns walls = WallPotentials.of(level, domain);
        CsrMatrix ofWalls = walls.gradients().selectRows(domain.ownEdges());
        SharedMatrix g = domain.gradients(node -> node < domain.freeCount() ? names[node] : Names.NONE)
                .beside(SharedMatrix.of(domain.ranks(), ofWalls, walls.names(), names.length)
                        .withoutEmptyColumns());
        double[] scales = a.galerkinScales(g);
        // The constants on a part without walls have no energy, and rounding must not make that negative.
        SharedMatrix nodal =
                a.galerkin(g).map((i, j, value) -> i == j ? value + Corrections.ROUND_OFF * scales[i] : value);
        ScalarCycle cycle = ScalarCycle.classical(nodal);
        boolean[] skew = Corrections.skewRegion(nodal.local(), nodal::onColumns);
        var onNodes = new RowSystem(List.of(nodal));
        return GatheredFactor.of(nodal, node -> skew[node], budget)
                .map(exact -> Correction.inSubspace(
                        system, g, Smoothers.sequence(new Correction(onNodes, exact), new Correction(onNodes, cycle))))
                .orElseGet(() -> new Correction(system, g.around(cycle)));
    }

    private Smoother vectorCycle(SharedMatrix a, double[] direction) {
        long[] names = domain.namesOfNodes();
        double[] extents = ConstantFields.circulations(level, direction);
        SharedMatrix fields = domain.fromNodes(node -> names[node], end -> extents[end >> 1] / 2);
        SharedMatrix nodal = a.galerkin(fields).withDiagonalRaised(Corrections.SHIFT);
        return new Correction(system, fields.around(ScalarCycle.classical(nodal)));
    }

    private Smoother layerSolve(SharedMatrix a, double budget) {
        for (IntPredicate edges : Corrections.layers(level)) {
            Optional<ApproximateInverse> exact =
                    GatheredFactor.of(a, row -> edges.test(domain.ownEdges()[row]), budget);
            if (exact.isPresent()) {
                return new Correction(system, exact.get());
            }
        }
        return Smoothers.sequence();
    }
}

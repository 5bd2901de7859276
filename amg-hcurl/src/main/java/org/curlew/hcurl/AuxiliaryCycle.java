package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.gamg.composite.Damped;
import org.curlew.gamg.kernels.BetweenSweeps;
import org.curlew.gamg.kernels.Chain;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.nodal.NodalCycles;
import org.curlew.hcurl.internal.nodal.NodalTransfer;
import org.curlew.hcurl.internal.nodal.TurnedCycle;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.sharing.Once;

/** The cycle of {@link HiptmairXu}. Edge levels are made only for a slow solve, or for someone who wants to see them. */
final class AuxiliaryCycle implements Preconditioning {
    private final Choices choices;
    private final EdgeLevel level;
    private final NodalCycles nodal;

    private final Chain smoother;
    private final ApproximateInverse inverse;
    private final String smootherName;
    private final Supplier<EdgeCycle> onEdges;

    private AuxiliaryCycle(EdgeSystem system, Choices choices, NodalCycles nodal) {
        this.choices = choices;
        this.nodal = nodal;
        level = system.level();
        if (choices.smoother().equals(EdgeSmoothers.auto())) {
            Optional<Smoother> patches = EdgeSmoothers.patchesAtStiffFaces(level);
            smoother = Chain.of(
                    level::matrix,
                    Stream.concat(Stream.of(level.gaussSeidel()), patches.stream())
                            .toArray(Smoother[]::new));
            smootherName = patches.isEmpty() ? "gauss-seidel" : "gauss-seidel with local patches";
        } else {
            EdgeSmoother named = choices.smoother().adaptedTo(level);
            smoother = Chain.of(level::matrix, named.setUp(level));
            smootherName = named.toString();
        }
        ApproximateInverse cycle = nodal;
        for (int k = smoother.steps().size() - 1; k >= 0; k--) {
            cycle = new BetweenSweeps(level.edgeCount(), smoother.steps().get(k), cycle);
        }

        // Corrections that are added overshoot where their spaces overlap, which only a Krylov method forgives.
        inverse = choices.standsAlone() || system.definite() instanceof NestedSystem
                ? Damped.toConverge(level.linearSystem(), cycle)
                : cycle;
        Choices ofEdges = choices.coarsening() instanceof HiptmairXu ? choices.with(new Merging()) : choices;
        onEdges = new Once<>(() -> EdgeCycle.of(system, ofEdges));
    }

    static AuxiliaryCycle of(EdgeSystem system, Choices choices) {
        EdgeLevel level = system.level();
        level.requireGradient("hiptmair-xu");
        var transfer = new NodalTransfer(level.walls(), level.edgeCount(), level.requireCoordinates());
        return new AuxiliaryCycle(system, choices, NodalCycles.of(level.tuned().triangle(), transfer));
    }

    @Override
    public AuxiliaryCycle updated(EdgeSystem system) {
        return new AuxiliaryCycle(
                system, choices, nodal.updated(system.level().tuned().triangle()));
    }

    @Override
    public ApproximateInverse inverse() {
        return inverse;
    }

    @Override
    public Optional<ApproximateInverse> turned(GradientPhases phases) {
        // Another smoother may relax the gradients, in the edges' phase.
        return choices.standsAlone() || !choices.smoother().equals(EdgeSmoothers.auto())
                ? Optional.empty()
                : Optional.of(new TurnedCycle(smoother, nodal, phases.diagonal(level.edgeCount()), phases.middle()));
    }

    @Override
    public List<Fallback> fallbacks() {
        return choices.areAutomatic() ? Fallbacks.from(onEdges) : List.of();
    }

    @Override
    public EdgeCycle onEdges() {
        return onEdges.get();
    }

    @Override
    public LevelTable table() {
        List<LevelTable.Row> rows = new ArrayList<>();
        rows.add(new LevelTable.Row("edges", 0, level.edgeCount(), level.entryCount()));
        addRows("nodal vector field", nodal.fieldLevels(), rows);
        addRows("nodal potential", nodal.potentialLevels(), rows);
        return new LevelTable(rows, "");
    }

    private static void addRows(String space, Hierarchy levels, List<LevelTable.Row> rows) {
        for (LevelTable.Row row : levels.table().rows()) {
            rows.add(new LevelTable.Row(space, row.level() + 1, row.unknowns(), row.entries()));
        }
    }

    @Override
    public String coarseningName() {
        return "hiptmair-xu";
    }

    @Override
    public String smootherName() {
        return smootherName;
    }

    @Override
    public List<String> notes() {
        return choices.shapeLevels()
                ? List.of(
                        "the cycle's shape and the limits on levels are for edge levels, which hiptmair-xu does not have; for those, take merging")
                : List.of();
    }
}

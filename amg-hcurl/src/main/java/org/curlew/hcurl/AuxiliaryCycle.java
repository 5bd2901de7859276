package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.internal.composite.Damped;
import org.curlew.gamg.internal.tuned.BetweenSweeps;
import org.curlew.gamg.internal.tuned.Relaxation;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.nodal.NodalCycles;
import org.curlew.hcurl.internal.nodal.NodalTransfer;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.internal.Once;

/** The cycle of {@link HiptmairXu}. Edge levels are made only for a slow solve, or for someone who wants to see them. */
final class AuxiliaryCycle implements Preconditioning {
    private final Choices choices;
    private final EdgeLevel level;
    private final NodalCycles nodal;

    private final ApproximateInverse inverse;
    private final String smootherName;
    private final Supplier<EdgeCycle> onEdges;

    private AuxiliaryCycle(EdgeSystem system, Choices choices, NodalCycles nodal) {
        this.choices = choices;
        this.nodal = nodal;
        level = system.level();
        int size = level.edgeCount();
        ApproximateInverse cycle;
        if (choices.smoother().equals(EdgeSmoothers.auto())) {
            Optional<Smoother> patches = EdgeSmoothers.patchesAtStiffFaces(level);
            ApproximateInverse inner =
                    patches.isEmpty() ? nodal : new BetweenSweeps(size, (Relaxation) patches.get(), nodal);
            cycle = new BetweenSweeps(size, level.tuned().triangle().gaussSeidel(), inner);
            smootherName = patches.isEmpty() ? "gauss-seidel" : "gauss-seidel with local patches";
        } else {
            EdgeSmoother smoother = choices.smoother().adaptedTo(level);
            cycle = new BetweenSweeps(size, Relaxation.of(smoother.setUp(level), level::matrix), nodal);
            smootherName = smoother.toString();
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
        return List.of();
    }
}

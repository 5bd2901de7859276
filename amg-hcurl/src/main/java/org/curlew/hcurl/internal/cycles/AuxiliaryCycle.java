package org.curlew.hcurl.internal.cycles;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.composite.BetweenSweeps;
import org.curlew.gamg.composite.Damped;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.smoothing.Sequence;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.waves.GradientPhases;
import org.curlew.hcurl.nodal.NodalCycles;
import org.curlew.hcurl.nodal.NodalTransfer;
import org.curlew.hcurl.nodal.TurnedCycle;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.Note;
import org.curlew.sparse.sharing.Once;

/** The cycle of {@link HiptmairXu}. Edge levels are made only for a slow solve, or for someone who wants to see them. */
record AuxiliaryCycle(
        Choices choices,
        EdgeLevel level,
        NodalCycles nodal,
        Smoother smoother,
        String smootherName,
        ApproximateInverse inverse,
        Supplier<EdgeCycle> edges)
        implements Preconditioning {
    static AuxiliaryCycle of(FinestLevel finest, Choices choices) {
        EdgeLevel level = finest.level();
        level.requireGradient("hiptmair-xu");
        var transfer = new NodalTransfer(level, LevelPart.whole(level));
        return of(finest, choices, NodalCycles.of(level.tuned().triangle(), transfer));
    }

    private static AuxiliaryCycle of(FinestLevel finest, Choices choices, NodalCycles nodal) {
        EdgeLevel level = finest.level();
        EdgeSmoother named = choices.smoother().equals(EdgeSmoothers.auto())
                ? null
                : choices.smoother().adaptedTo(level);
        Smoother smoother = named == null ? EdgeSmoothers.sweepAndPatches(level) : named.setUp(level);
        List<Smoother> steps = Sequence.stepsOf(smoother);
        String name =
                named != null ? named.toString() : "gauss-seidel" + (steps.size() == 1 ? "" : " with local patches");
        ApproximateInverse cycle = nodal;
        for (int k = steps.size() - 1; k >= 0; k--) {
            cycle = new BetweenSweeps(level.tuned(), steps.get(k), cycle);
        }
        // Corrections that are added overshoot where their spaces overlap, which only a Krylov method forgives.
        cycle = choices.standsAlone() || finest.nested() ? Damped.toConverge(level.linearSystem(), cycle) : cycle;
        Supplier<EdgeCycle> edges = new Once<>(() -> EdgeCycle.of(finest, choices.onEdges()));
        return new AuxiliaryCycle(choices, level, nodal, smoother, name, cycle, edges);
    }

    @Override
    public AuxiliaryCycle updated(FinestLevel finest) {
        return of(finest, choices, nodal.updated(finest.level().tuned().triangle()));
    }

    @Override
    public Optional<ApproximateInverse> turned(GradientPhases phases) {
        // Another smoother may relax the gradients, in the edges' phase.
        return choices.standsAlone() || !choices.smoother().equals(EdgeSmoothers.auto())
                ? Optional.empty()
                : Optional.of(new TurnedCycle(level, smoother, nodal, phases.diagonal(), phases.middle()));
    }

    @Override
    public List<Fallback> fallbacks() {
        return choices.fallsBack()
                ? Fallback.through(
                        () -> "the coarsening " + onEdges().coarseningName(),
                        () -> onEdges().inverse(),
                        () -> onEdges().fallbacks())
                : List.of();
    }

    @Override
    public EdgeCycle onEdges() {
        return edges.get();
    }

    @Override
    public LevelTable table() {
        List<LevelTable.Row> rows = new ArrayList<>();
        rows.add(new LevelTable.Row("edges", 0, level.edgeCount(), level.entryCount()));
        addRows("nodal vector field", nodal.field.hierarchy(), rows);
        addRows("nodal potential", nodal.potential.hierarchy(), rows);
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
    public List<Note> notes() {
        return choices.shapesLevels() ? List.of(Note.of(HiptmairXu.NO_EDGE_LEVELS)) : List.of();
    }
}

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
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.nodal.NodalCycles;
import org.curlew.hcurl.nodal.NodalTransfer;
import org.curlew.hcurl.nodal.TurnedCycle;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.Note;
import org.curlew.sparse.sharing.Once;

/** The cycle of {@link HiptmairXu}. Edge levels are made only for a slow solve, or for someone who wants to see them. */
final class AuxiliaryCycle implements Preconditioning {
    private final Choices choices;
    private final EdgeLevel level;
    private final NodalCycles nodal;

    private final Smoother smoother;
    private final ApproximateInverse inverse;
    private final String smootherName;
    private final Supplier<EdgeCycle> onEdges;

    private AuxiliaryCycle(FinestLevel finest, Choices choices, NodalCycles nodal) {
        this.choices = choices;
        this.nodal = nodal;
        level = finest.level();
        if (choices.smoother().equals(EdgeSmoothers.auto())) {
            smoother = EdgeSmoothers.sweepAndPatches(level);
            smootherName = Sequence.stepsOf(smoother).size() == 1 ? "gauss-seidel" : "gauss-seidel with local patches";
        } else {
            EdgeSmoother named = choices.smoother().adaptedTo(level);
            smoother = named.setUp(level);
            smootherName = named.toString();
        }
        ApproximateInverse cycle = nodal;
        List<Smoother> steps = Sequence.stepsOf(smoother);
        for (int k = steps.size() - 1; k >= 0; k--) {
            cycle = new BetweenSweeps(level.tuned(), steps.get(k), cycle);
        }

        // Corrections that are added overshoot where their spaces overlap, which only a Krylov method forgives.
        inverse = choices.standsAlone() || finest.nested() ? Damped.toConverge(level.linearSystem(), cycle) : cycle;
        Choices ofEdges = choices.coarsening() instanceof HiptmairXu ? choices.with(new Merging()) : choices;
        onEdges = new Once<>(() -> EdgeCycle.of(finest, ofEdges));
    }

    static AuxiliaryCycle of(FinestLevel finest, Choices choices) {
        EdgeLevel level = finest.level();
        level.requireGradient("hiptmair-xu");
        var transfer = new NodalTransfer(level, LevelPart.whole(level));
        return new AuxiliaryCycle(finest, choices, NodalCycles.of(level.tuned().triangle(), transfer));
    }

    @Override
    public AuxiliaryCycle updated(FinestLevel finest) {
        return new AuxiliaryCycle(
                finest, choices, nodal.updated(finest.level().tuned().triangle()));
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
                : Optional.of(new TurnedCycle(level, smoother, nodal, phases.diagonal(), phases.middle()));
    }

    @Override
    public boolean fallsBack() {
        return choices.fallsBack();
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
    public List<Note> notes() {
        return choices.shapesLevels() ? List.of(Note.of(HiptmairXu.NO_EDGE_LEVELS)) : List.of();
    }
}

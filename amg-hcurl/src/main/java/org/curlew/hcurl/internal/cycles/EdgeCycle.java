package org.curlew.hcurl.internal.cycles;

import java.util.List;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.GuardedHierarchy;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.Note;

/** A multigrid cycle on coarse edges. */
public final class EdgeCycle implements Preconditioning {
    private final Choices choices;
    private final EdgeCoarsening coarsening;
    private final EdgeSmoother smoother;
    private final GuardedHierarchy guarded;
    private final Multigrid multigrid;
    private final List<Fallback> fallbacks;

    private EdgeCycle(Choices choices, EdgeCoarsening coarsening, EdgeSmoother smoother, GuardedHierarchy guarded) {
        this.choices = choices;
        this.coarsening = coarsening;
        this.smoother = smoother;
        this.guarded = guarded;
        multigrid = guarded.cycle(smoother::setUp, choices.cycle());
        fallbacks = choices.fallsBack() ? Fallbacks.after(multigrid, guarded.levels()) : List.of();
    }

    static EdgeCycle of(FinestLevel finest, Choices choices) {
        EdgeCoarsening coarsening = choices.coarsening().adaptedTo(finest.level(), finest.renumbering());
        GuardedHierarchy guarded =
                GuardedHierarchy.build(finest.level(), coarsening, choices.coarsestSize(), choices.maxLevels());
        return new EdgeCycle(
                choices,
                coarsening,
                choices.smoother().adaptedTo(guarded.levels().levels().get(0)),
                guarded);
    }

    @Override
    public EdgeCycle updated(FinestLevel finest) {
        return new EdgeCycle(
                choices,
                coarsening,
                smoother,
                new GuardedHierarchy(levels().updated(finest.level()), guarded.earlyStop()));
    }

    @Override
    public ApproximateInverse inverse() {
        return multigrid;
    }

    @Override
    public EdgeCycle onEdges() {
        return this;
    }

    @Override
    public LevelTable table() {
        return levels().hierarchy().table();
    }

    public EdgeHierarchy levels() {
        return guarded.levels();
    }

    public Multigrid multigrid() {
        return multigrid;
    }

    @Override
    public boolean fallsBack() {
        return choices.fallsBack();
    }

    @Override
    public List<Fallback> fallbacks() {
        return fallbacks;
    }

    @Override
    public String coarseningName() {
        return coarsening.toString();
    }

    @Override
    public String smootherName() {
        return smoother.toString();
    }

    @Override
    public List<Note> notes() {
        return guarded.note(multigrid).stream().toList();
    }
}

package org.curlew.hcurl.internal.cycles;

import java.util.List;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.GuardedHierarchy;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.Note;

/** A multigrid cycle on coarse edges. */
public record EdgeCycle(
        Choices choices,
        String coarseningName,
        EdgeSmoother smoother,
        GuardedHierarchy guarded,
        Multigrid inverse,
        List<Fallback> fallbacks)
        implements Preconditioning {
    static EdgeCycle of(FinestLevel finest, Choices choices) {
        EdgeCoarsening coarsening = choices.coarsening().adaptedTo(finest.level(), finest.renumbering());
        var guarded = GuardedHierarchy.build(finest.level(), coarsening, choices.coarsestSize(), choices.maxLevels());
        EdgeSmoother smoother =
                choices.smoother().adaptedTo(guarded.levels().levels().get(0));
        return of(choices, coarsening.toString(), smoother, guarded);
    }

    private static EdgeCycle of(Choices choices, String name, EdgeSmoother smoother, GuardedHierarchy guarded) {
        Multigrid cycle = guarded.cycle(smoother::setUp, choices.cycle());
        List<Fallback> fallbacks = choices.fallsBack() ? Fallbacks.after(cycle, guarded.levels()) : List.of();
        return new EdgeCycle(choices, name, smoother, guarded, cycle, fallbacks);
    }

    @Override
    public EdgeCycle updated(FinestLevel finest) {
        var updated = new GuardedHierarchy(guarded.levels().updated(finest.level()), guarded.earlyStop());
        return of(choices, coarseningName, smoother, updated);
    }

    @Override
    public EdgeCycle onEdges() {
        return this;
    }

    @Override
    public LevelTable table() {
        return inverse.hierarchy().table();
    }

    @Override
    public String smootherName() {
        return smoother.toString();
    }

    @Override
    public List<Note> notes() {
        return guarded.note(inverse).stream().toList();
    }
}

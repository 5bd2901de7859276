package org.curlew.hcurl.internal.cycles;

import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.Note;

/** A multigrid cycle on coarse edges. */
public final class EdgeCycle implements Preconditioning {
    // Below this, a direct solve is no news.
    private static final int NOTABLE_COARSEST_SIZE = 1000;
    private static final double OPERATIONS_FOR_EACH_ENTRY = 5000;
    private static final double OPERATIONS_IN_A_SECOND = 1e9;

    private final Choices choices;
    private final EdgeCoarsening coarsening;
    private final EdgeSmoother smoother;
    private final EdgeHierarchy levels;
    // Why coarsening stopped, unless it met the user's limits.
    private final Optional<String> earlyStop;
    private final Multigrid multigrid;
    private final List<Fallback> fallbacks;

    private EdgeCycle(
            Choices choices,
            EdgeCoarsening coarsening,
            EdgeSmoother smoother,
            EdgeHierarchy levels,
            Optional<String> earlyStop) {
        this.choices = choices;
        this.coarsening = coarsening;
        this.smoother = smoother;
        this.levels = levels;
        this.earlyStop = earlyStop;
        // A large coarsest level that the user asked for may take minutes; one that merely happened may not.
        double usualWork = OPERATIONS_FOR_EACH_ENTRY * levels.hierarchy().entryCount(0);
        multigrid = earlyStop.isEmpty()
                ? levels.cycle(smoother::setUp, choices.cycle())
                : levels.cycle(smoother::setUp, choices.cycle(), usualWork + OPERATIONS_IN_A_SECOND);
        fallbacks = choices.fallsBack() ? Fallbacks.after(multigrid, levels) : List.of();
    }

    static EdgeCycle of(FinestLevel finest, Choices choices) {
        EdgeCoarsening coarsening = choices.coarsening().adaptedTo(finest.level(), finest.renumbering());
        var watched = new Watched(coarsening);
        EdgeHierarchy levels =
                EdgeHierarchy.build(finest.level(), watched, choices.coarsestSize(), choices.maxLevels());
        List<EdgeLevel> all = levels.levels();
        boolean early =
                all.get(all.size() - 1).edgeCount() > choices.coarsestSize() && all.size() < choices.maxLevels();
        return new EdgeCycle(
                choices,
                coarsening,
                choices.smoother().adaptedTo(all.get(0)),
                levels,
                early ? watched.reason().or(() -> Optional.of("it found no smaller level")) : Optional.empty());
    }

    @Override
    public EdgeCycle updated(FinestLevel finest) {
        return new EdgeCycle(choices, coarsening, smoother, levels.updated(finest.level()), earlyStop);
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
        return levels.hierarchy().table();
    }

    public EdgeHierarchy levels() {
        return levels;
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
        int depth = levels.levels().size() - 1;
        int size = levels.levels().get(depth).edgeCount();
        String stop = "coarsening stopped on level " + depth + " at " + size + " unknowns"
                + earlyStop.map(reason -> ", since " + reason).orElse("");
        if (!multigrid.factorsCoarsestLevel()) {
            return List.of(
                    Note.of(stop + "; that level's factor would be too large, so it is only smoothed, and the solve may"
                            + " be slow; allow more levels, or take another coarsening"));
        }
        return earlyStop.isPresent() && size > NOTABLE_COARSEST_SIZE
                ? List.of(Note.of(stop + "; that level is solved directly"))
                : List.of();
    }
}

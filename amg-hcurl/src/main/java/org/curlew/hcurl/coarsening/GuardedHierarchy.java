package org.curlew.hcurl.coarsening;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.Note;

/** Levels that end where coarsening no longer pays, with the reason if that is before the user's limits. */
public record GuardedHierarchy(EdgeHierarchy levels, Optional<String> earlyStop) {
    /** A level that keeps more of the one above is not coarsened. */
    public static final double MOST_KEPT = 0.9;

    private static final double RUNAWAY_COMPLEXITY = 10;
    // Below this, a direct solve is no news.
    private static final int NOTABLE_COARSEST_SIZE = 1000;
    private static final double OPERATIONS_FOR_EACH_ENTRY = 5000;
    private static final double OPERATIONS_IN_A_SECOND = 1e9;

    public static GuardedHierarchy build(EdgeLevel first, EdgeCoarsening coarsening, int coarsestSize, int maxLevels) {
        EdgeHierarchy levels = EdgeHierarchy.build(
                first, coarsening, coarsestSize, maxLevels, so -> stall(so).isEmpty());
        List<EdgeLevel> all = levels.levels();
        boolean early = all.get(all.size() - 1).edgeCount() > coarsestSize && all.size() < maxLevels;
        return new GuardedHierarchy(
                levels, early ? Optional.of(stall(all).orElse("it found no smaller level")) : Optional.empty());
    }

    /** Why to stop, if the levels barely shrink or their matrices keep growing. */
    private static Optional<String> stall(List<EdgeLevel> levels) {
        int edges = levels.get(levels.size() - 1).edgeCount();
        int above = levels.size() == 1
                ? Integer.MAX_VALUE
                : levels.get(levels.size() - 2).edgeCount();
        if (edges > MOST_KEPT * above) {
            return Optional.of("it keeps " + 100L * edges / above + "% of the level above");
        }
        double complexity = levels.stream().mapToDouble(EdgeLevel::entryCount).sum()
                / levels.get(0).entryCount();
        return complexity > RUNAWAY_COMPLEXITY
                ? Optional.of("the operator complexity has reached " + Math.round(complexity))
                : Optional.empty();
    }

    /** The cycle on these levels. A large coarsest one that the user asked for may take minutes; one that merely happened may not. */
    public Multigrid cycle(Function<EdgeLevel, Smoother> smoother, Cycle shape) {
        double usualWork = OPERATIONS_FOR_EACH_ENTRY * levels.hierarchy().entryCount(0);
        return earlyStop.isEmpty()
                ? levels.cycle(smoother, shape)
                : Multigrid.of(
                        levels.hierarchy(),
                        depth -> smoother.apply(levels.levels().get(depth)),
                        shape,
                        usualWork + OPERATIONS_IN_A_SECOND);
    }

    /** What the user should know of such a cycle's coarsest level. */
    public Optional<Note> note(Multigrid cycle) {
        EdgeLevel last = levels.levels().get(levels.levels().size() - 1);
        String stop = "coarsening stopped on level " + last.depth() + " at " + last.edgeCount() + " unknowns"
                + earlyStop.map(reason -> ", since " + reason).orElse("");
        if (!cycle.factorsCoarsestLevel()) {
            return Optional.of(
                    Note.of(
                            stop
                                    + "; that level's factor would be too large, so it is only smoothed, and the solve may be slow; allow more levels, or take another coarsening"));
        }
        return earlyStop
                .filter(any -> last.edgeCount() > NOTABLE_COARSEST_SIZE)
                .map(any -> Note.of(stop + "; that level is solved directly"));
    }
}

package org.curlew.hcurl.coarsening;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.io.Note;

/**
 * Levels that end where coarsening no longer pays.
 *
 * @param earlyStop why it stopped, unless it met the user's limits
 */
public record GuardedHierarchy(EdgeHierarchy levels, Optional<String> earlyStop) {
    /** A level that keeps more of the one above is not coarsened. */
    public static final double MOST_KEPT = 0.9;

    // Below this, a direct solve is no news.
    private static final int NOTABLE_COARSEST_SIZE = 1000;
    private static final double OPERATIONS_FOR_EACH_ENTRY = 5000;
    private static final double OPERATIONS_IN_A_SECOND = 1e9;

    /** Coarsens within the given limits. */
    public static GuardedHierarchy build(EdgeLevel first, EdgeCoarsening coarsening, int coarsestSize, int maxLevels) {
        var watched = new Watched(coarsening);
        EdgeHierarchy levels = EdgeHierarchy.build(first, watched, coarsestSize, maxLevels);
        List<EdgeLevel> all = levels.levels();
        boolean early = all.get(all.size() - 1).edgeCount() > coarsestSize && all.size() < maxLevels;
        return new GuardedHierarchy(
                levels, early ? watched.reason().or(() -> Optional.of("it found no smaller level")) : Optional.empty());
    }

    /** The cycle on these levels. A large coarsest one that the user asked for may take minutes; one that merely happened may not. */
    public Multigrid cycle(Function<EdgeLevel, Smoother> smoother, Cycle shape) {
        double usualWork = OPERATIONS_FOR_EACH_ENTRY * levels.hierarchy().entryCount(0);
        return earlyStop.isEmpty()
                ? levels.cycle(smoother, shape)
                : levels.cycle(smoother, shape, usualWork + OPERATIONS_IN_A_SECOND);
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

package org.curlew.gamg.multigrid;

import org.curlew.sparse.indices.Tabulate;

/** The shape of a cycle: how often each level is visited. */
@FunctionalInterface
public interface Cycle {
    /** One coarse correction on each level. */
    Cycle V = level -> 1;

    /** Two coarse corrections on each level. */
    Cycle W = level -> 2;

    /**
     * A V-cycle, but with two visits to the level below a space that is {@linkplain CoarseSpace#overCorrection() over-corrected}, if it has
     * under 0.35 of the entries of the one above, and the second visit costs under 18% of the finest level's work.
     */
    Cycle AUTO = new Cycle() {
        @Override
        public int visits(int level) {
            return 1;
        }

        @Override
        public Cycle adaptedTo(Hierarchy hierarchy) {
            long[] entries = Tabulate.longs(hierarchy.levelCount(), level -> hierarchy.entryCount(level));
            int[] visits = CheapVisits.of(
                    entries, level -> hierarchy.coarseSpace(level).overCorrection() > 1);
            return level -> level < visits.length ? visits[level] : 1;
        }
    };

    /** How many cycles on the level below make up this level's coarse correction; at least 1. */
    int visits(int level);

    /** Called once, before a cycle is set up; the result does the work. An automatic choice is made here. */
    default Cycle adaptedTo(Hierarchy hierarchy) {
        return this;
    }
}

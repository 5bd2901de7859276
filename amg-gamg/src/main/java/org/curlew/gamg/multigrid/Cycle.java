package org.curlew.gamg.multigrid;

/** The shape of a cycle: how often each level is visited. */
@FunctionalInterface
public interface Cycle {
    /** One coarse correction on each level. */
    Cycle V = level -> 1;

    /** Two coarse corrections on each level. */
    Cycle W = level -> 2;

    /** How many cycles on the level below make up this level's coarse correction; at least 1. */
    int visits(int level);
}

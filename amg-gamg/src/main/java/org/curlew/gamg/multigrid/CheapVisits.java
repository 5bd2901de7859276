package org.curlew.gamg.multigrid;

import org.curlew.sparse.CsrMatrix;

/** Visits a level twice where one visit falls short, if that costs little. */
final class CheapVisits {
    private static final double AFFORDABLE_SHARE = 0.06;
    private static final int STEEP_COARSENING = 8;
    // Two visits to under half the entries keep the whole cycle's work bounded.
    private static final double SHARE_FOR_PIECEWISE_CONSTANTS = 0.35;

    // Merging in all three directions keeps a seventh. Merging in fewer keeps more, and loses less, so one visit will
    // do.
    private static final double FULL_COARSENING = 0.18;

    private CheapVisits() {}

    static Cycle of(Hierarchy hierarchy) {
        int[] visits = new int[hierarchy.levelCount()];
        double finest = hierarchy.matrix(0).entryCount();
        double arrivals = 1;
        for (int level = 0; level + 1 < visits.length; level++) {
            CsrMatrix above = hierarchy.matrix(level);
            CsrMatrix below = hierarchy.matrix(level + 1);
            boolean twice = hierarchy.coarseSpace(level).overCorrection() > 1
                    ? below.entryCount() < SHARE_FOR_PIECEWISE_CONSTANTS * above.entryCount()
                            && arrivals * below.entryCount() < FULL_COARSENING * finest
                    : (long) STEEP_COARSENING * below.numRows() <= above.numRows()
                            && arrivals * below.entryCount() <= AFFORDABLE_SHARE * finest;
            visits[level] = twice ? 2 : 1;
            arrivals *= visits[level];
        }
        return level -> visits[level];
    }
}

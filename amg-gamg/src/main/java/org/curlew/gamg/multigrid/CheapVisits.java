package org.curlew.gamg.multigrid;

import org.curlew.sparse.CsrMatrix;

/** Visits a level twice if coarsening to it was steep, which is where one visit falls short, and that costs little. */
final class CheapVisits {
    private static final double AFFORDABLE_SHARE = 0.06;
    private static final int STEEP_COARSENING = 8;

    private CheapVisits() {}

    static Cycle of(Hierarchy hierarchy) {
        int[] visits = new int[hierarchy.levelCount()];
        double budget = AFFORDABLE_SHARE * hierarchy.matrix(0).entryCount();
        double arrivals = 1;
        for (int level = 0; level + 1 < visits.length; level++) {
            CsrMatrix below = hierarchy.matrix(level + 1);
            boolean steep = (long) STEEP_COARSENING * below.numRows()
                    <= hierarchy.matrix(level).numRows();
            visits[level] = steep && arrivals * below.entryCount() <= budget ? 2 : 1;
            arrivals *= visits[level];
        }
        return level -> visits[level];
    }
}

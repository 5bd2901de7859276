package org.curlew.gamg.multigrid;

import java.util.function.IntPredicate;

/** Visits a level twice where a piecewise constant P makes one visit fall short, if that costs little. This is not for users. */
public final class CheapVisits {
    // Two visits to under half the entries keep the whole cycle's work bounded.
    private static final double SHARE_FOR_PIECEWISE_CONSTANTS = 0.35;
    // Merging in all three directions keeps a seventh. Merging in fewer keeps more, and loses less: one visit will do.
    private static final double FULL_COARSENING = 0.18;
    private static final double LARGEST_EIGENVALUE = 1.9;

    private CheapVisits() {}

    /** For each level but the coarsest, the visits to the one below. */
    public static int[] of(long[] entries, IntPredicate overCorrected) {
        int[] visits = new int[entries.length - 1];
        double arrivals = 1;
        for (int level = 0; level < visits.length; level++) {
            long below = entries[level + 1];
            boolean twice = overCorrected.test(level)
                    && below < SHARE_FOR_PIECEWISE_CONSTANTS * entries[level]
                    && arrivals * below < FULL_COARSENING * entries[0];
            visits[level] = twice ? 2 : 1;
            arrivals *= visits[level];
        }
        return visits;
    }

    /**
     * A cycle converges if its eigenvalues, as a preconditioner, stay below 2. Factors multiply down to the next level
     * that is visited an even number of times, which brings the bound back to 1; so the levels between share that room.
     */
    static double safeOverCorrection(int[] visits, int level) {
        int first = level;
        int last = level;
        while (first > 0 && visits[first - 1] % 2 == 1) {
            first--;
        }
        while (last + 1 < visits.length && visits[last] % 2 == 1) {
            last++;
        }
        return StrictMath.pow(LARGEST_EIGENVALUE, 1.0 / (last - first + 1));
    }
}

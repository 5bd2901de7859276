package org.curlew.gamg.krylov;

/** Judges how one run of a method is getting on, from its residuals alone and so the same on every machine. */
final class Pace {
    private static final int FIRST_LOOK = 50;
    private static final int WINDOW = 25;
    private static final double DIGIT = 10;
    // Krylov methods gain speed once they have found the resonances, so a higher limit must buy more patience.
    private static final double FAIR_SHARE = 0.4;
    // The residual of conjugate gradients may rise by the root of the condition number while the error falls.
    private static final double DIVERGED = 1e10;
    private static final double RISE = 3;
    private static final int PATIENCE_AFTER_A_RISE = 30;
    private static final int PATIENCE_ON_A_PLATEAU = 150;

    private final double start;
    private double lowest = Double.POSITIVE_INFINITY;
    private double latest;
    private double atLastLook;
    private double gain = Double.POSITIVE_INFINITY;
    private int steps;
    private int sinceLowest;

    Pace(double start) {
        this.start = start;
    }

    void record(double residual) {
        latest = residual;
        sinceLowest = residual < lowest ? 0 : sinceLowest + 1;
        lowest = Math.min(lowest, residual);
        if ((++steps - FIRST_LOOK) % WINDOW == 0) {
            gain = atLastLook / lowest;
            atLastLook = lowest;
        }
    }

    /** Whether this step gave the run's best x, the start included. */
    boolean isBest() {
        return sinceLowest == 0 && latest < start;
    }

    boolean hasDiverged() {
        return latest > DIVERGED * start;
    }

    /** Whether the residual has long stopped falling, which on a definite system would be no reason to give up. */
    boolean falters() {
        return sinceLowest >= (latest > RISE * lowest ? PATIENCE_AFTER_A_RISE : PATIENCE_ON_A_PLATEAU);
    }

    /** Whether this step ends a window that gained less than a digit, with over a digit to go. */
    boolean isSlow(double target) {
        return steps >= FIRST_LOOK && (steps - FIRST_LOOK) % WINDOW == 0 && gain < DIGIT && lowest > DIGIT * target;
    }

    /** Whether a run that has had a fair share of a limit would take over twice that limit, both at its mean pace and at its last. */
    boolean isHopeless(double target, int limit) {
        double mean = steps * Math.log(start / target) / Math.log(start / lowest);
        return steps >= FAIR_SHARE * limit
                && (lowest >= start || Math.min(mean, steps + stepsTo(target)) > 2.0 * limit);
    }

    /** The steps to the target, at the pace of the last window. */
    double stepsTo(double target) {
        return WINDOW * Math.log(lowest / target) / Math.log(gain);
    }
}

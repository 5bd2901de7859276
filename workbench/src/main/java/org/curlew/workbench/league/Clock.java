package org.curlew.workbench.league;

/** Wall-clock time. */
public final class Clock {
    private Clock() {}

    /** The seconds since a reading of {@link System#nanoTime()}. */
    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}

package org.curlew.experiments.bench;

/** Wall-clock time. */
final class Clock {
    private Clock() {}

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}

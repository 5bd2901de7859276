package org.curlew.workbench.report;

/** Wall-clock time, in seconds. */
public final class Stopwatch {
    private long start = System.nanoTime();

    public static double time(Runnable work) {
        var watch = new Stopwatch();
        work.run();
        return watch.seconds();
    }

    public double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }

    /** Reads it, and starts anew. */
    public double lap() {
        double seconds = seconds();
        start = System.nanoTime();
        return seconds;
    }
}

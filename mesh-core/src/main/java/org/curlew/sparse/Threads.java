package org.curlew.sparse;

/** How many threads Curlew's kernels use, for the whole JVM. Results have the same bits for every count. */
public final class Threads {
    private static final int LIMIT = 1024;

    private Threads() {}

    /** The current count; at first, the number of processors. */
    public static int count() {
        return Ranges.threads();
    }

    /** Sets the count, from 1 to 1024. */
    public static void setCount(int count) {
        if (count < 1 || count > LIMIT) {
            throw new IllegalArgumentException("the number of threads must be from 1 to " + LIMIT + ", not " + count);
        }
        Ranges.setThreads(count);
    }
}

package org.curlew.sparse;

import org.jspecify.annotations.Nullable;

/** How many threads Curlew's kernels use, for the whole JVM. Results have the same bits for every count. */
public final class Threads {
    private static final int LIMIT = 1024;

    private static volatile int threads = Runtime.getRuntime().availableProcessors();
    private static volatile @Nullable WorkerPool pool;

    private Threads() {}

    /** The current count; at first, the number of processors. */
    public static int count() {
        return threads;
    }

    /** Sets the count, from 1 to 1024. */
    public static synchronized void setCount(int count) {
        if (count < 1 || count > LIMIT) {
            throw new IllegalArgumentException("the number of threads must be from 1 to " + LIMIT + ", not " + count);
        }
        if (pool != null && count != threads) {
            pool.close();
            pool = null;
        }
        threads = count;
    }

    static WorkerPool pool() {
        WorkerPool current = pool;
        return current != null ? current : startPool();
    }

    private static synchronized WorkerPool startPool() {
        if (pool == null) {
            pool = new WorkerPool(threads);
        }
        return pool;
    }
}

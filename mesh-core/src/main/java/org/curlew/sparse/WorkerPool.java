package org.curlew.sparse;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Daemon threads that share the ranges of one loop with its caller. A cycle runs hundreds of loops that last some
 * microseconds, which is less than a fork-join pool needs to wake up; these workers spin briefly between loops.
 */
final class WorkerPool {
    private static final long SPIN_NANOS = 200_000;
    private static final int SPINS_BEFORE_YIELD = 2_000;
    private static final double[] NONE = {};
    private static final VectorKernel IDLE = (from, to, u, v, w) -> {};

    private final Thread[] workers;
    private final AtomicBoolean taken = new AtomicBoolean();
    private final AtomicInteger unclaimed = new AtomicInteger();
    private final AtomicInteger unfinished = new AtomicInteger();
    private final AtomicLong through = new AtomicLong();
    private final AtomicInteger parked = new AtomicInteger();
    private volatile boolean closed;

    // The current loop: published by the write to unclaimed, and stable until unfinished is zero.
    private int[] bounds = {};
    private long[] awaited = {};
    private VectorKernel kernel = IDLE;
    private double[] u = NONE;
    private double[] v = NONE;
    private double[] w = NONE;
    private @Nullable Throwable failure;
    private int failedRange;

    WorkerPool(int threads) {
        workers = new Thread[threads - 1];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = new Thread(this::serve, "curlew-worker-" + (i + 1));
            workers[i].setDaemon(true);
            workers[i].start();
        }
    }

    /** Runs the loop and returns true, or returns false at once if the pool is in use. */
    boolean tryRun(int[] bounds, long[] awaited, VectorKernel kernel, double[] u, double[] v, double[] w) {
        if (!taken.compareAndSet(false, true)) {
            return false;
        }
        setLoop(bounds, kernel, u, v, w);
        this.awaited = awaited;
        through.set(0);
        unfinished.set(bounds.length / 2);
        unclaimed.set(bounds.length / 2);
        if (parked.get() > 0) {
            wakeWorkers();
        }
        runUnclaimedRanges();
        for (int spins = 0; unfinished.get() > 0; spins++) {
            pause(spins);
        }
        Throwable thrown = failure;
        failure = null;
        setLoop(bounds, IDLE, NONE, NONE, NONE);
        taken.set(false);
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown instanceof RuntimeException exception) {
            throw exception;
        }
        return true;
    }

    void close() {
        closed = true;
        wakeWorkers();
    }

    // With more threads than cores, the thread that is being waited for may need this core.
    @SuppressWarnings("ThreadPriorityCheck")
    private static void pause(int spins) {
        if (spins < SPINS_BEFORE_YIELD) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }

    private void setLoop(int[] bounds, VectorKernel kernel, double[] u, double[] v, double[] w) {
        this.bounds = bounds;
        this.kernel = kernel;
        this.u = u;
        this.v = v;
        this.w = w;
    }

    private void wakeWorkers() {
        for (Thread worker : workers) {
            LockSupport.unpark(worker);
        }
    }

    private void serve() {
        while (!closed) {
            runUnclaimedRanges();
            long idleSince = System.nanoTime();
            while (unclaimed.get() == 0 && System.nanoTime() - idleSince < SPIN_NANOS) {
                Thread.onSpinWait();
            }
            parked.incrementAndGet();
            if (unclaimed.get() == 0 && !closed) {
                LockSupport.park(this);
            }
            parked.decrementAndGet();
        }
    }

    private void runUnclaimedRanges() {
        for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
            if (unclaimed.compareAndSet(left, left - 1)) {
                int range = bounds.length / 2 - left;
                // Ranges are claimed in order, so those that this one waits for are under way.
                for (int spins = 0; awaited.length > 0 && (awaited[range] & ~through.get()) != 0; spins++) {
                    pause(spins);
                }
                try {
                    kernel.run(bounds[2 * range], bounds[2 * range + 1], u, v, w);
                } catch (RuntimeException | Error thrown) {
                    keepEarliestFailure(range, thrown);
                }
                through.addAndGet(1L << range);
                unfinished.decrementAndGet();
            }
        }
    }

    // The caller sees the failure that one thread would have met first.
    private synchronized void keepEarliestFailure(int range, Throwable thrown) {
        if (failure == null || range < failedRange) {
            failure = thrown;
            failedRange = range;
        }
    }
}

package org.curlew.sparse;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/**
 * The parallel loop: disjoint ranges of rows that may run side by side. The ranges never depend on the number of
 * threads, so neither do the bits of a result. A loop that starts while another runs stays on its caller's thread.
 */
public final class Ranges {
    private static final int MIN_LENGTH = 2048;
    private static final int MAX_COUNT = 128;
    private static final double[] NONE = {};

    private final int[] bounds;
    private final long[] awaited;

    /** A loop over one range. */
    @FunctionalInterface
    public interface Task {
        /** Handles rows {@code from} (inclusive) to {@code to} (exclusive). */
        void run(int from, int to);
    }

    /** One range's share of a sum. */
    @FunctionalInterface
    public interface Term {
        /** The sum over rows {@code from} (inclusive) to {@code to} (exclusive). */
        double of(int from, int to);
    }

    /** A sum over up to three vectors that is made once, and then allocates nothing. It serves one thread at a time. */
    public static final class Sum {
        private final Ranges ranges;
        private final double[] parts;
        private final VectorKernel kernel;

        /** One range's share of the sum. */
        @FunctionalInterface
        public interface Kernel {
            /** The sum over rows {@code from} (inclusive) to {@code to} (exclusive). */
            double of(int from, int to, double[] u, double[] v, double[] w);
        }

        /** The sum of a kernel over rows 0 to {@code rows}. */
        public Sum(int rows, Kernel term) {
            int length = usualLength(rows);
            ranges = over(rows, length);
            parts = new double[rows / length + 1];
            kernel = (from, to, u, v, w) -> parts[from / length] = term.of(from, to, u, v, w);
        }

        /** Adds the ranges' shares, in order. */
        public double of(double[] u, double[] v, double[] w) {
            ranges.run(kernel, u, v, w);
            double sum = 0;
            for (double part : parts) {
                sum += part;
            }
            return sum;
        }
    }

    /** Up to 64 ranges, each with the bits of the earlier ones that must be through before it starts. */
    Ranges(int[] bounds, long[] awaited) {
        this.bounds = bounds;
        this.awaited = awaited;
    }

    /** Rows 0 to {@code rows}, in ranges of the usual length. */
    public static Ranges over(int rows) {
        return over(rows, usualLength(rows));
    }

    /** Rows 0 to {@code rows}, in ranges of the given length. */
    public static Ranges over(int rows, int length) {
        int count = (int) ((rows + (length - 1L)) / length);
        int[] bounds = new int[2 * count];
        for (int r = 0; r < count; r++) {
            bounds[2 * r] = r * length;
            bounds[2 * r + 1] = (int) Math.min(rows, (r + 1L) * length);
        }
        return new Ranges(bounds, new long[0]);
    }

    /** Whether so many rows make one range. Setting a loop up costs far more than the work on a point in space. */
    static boolean isOne(int rows) {
        return rows <= MIN_LENGTH;
    }

    /** The length of range that {@link #over(int)} uses. */
    static int usualLength(int rows) {
        return Math.max(MIN_LENGTH, rows / MAX_COUNT + 1);
    }

    /** Runs the kernel on every range, without allocating. */
    public void run(VectorKernel kernel, double[] u, double[] v, double[] w) {
        if (bounds.length > 2 && Threads.count() > 1 && Threads.pool().tryRun(bounds, awaited, kernel, u, v, w)) {
            return;
        }
        for (int r = 0; r < bounds.length; r += 2) {
            kernel.run(bounds[r], bounds[r + 1], u, v, w);
        }
    }

    /** Runs the task on every range. */
    public void forEach(Task task) {
        run((from, to, u, v, w) -> task.run(from, to), NONE, NONE, NONE);
    }

    /** Runs every range with a task that no other thread is using, so that a task can own scratch space. */
    public void forEachWithScratch(Supplier<? extends Task> tasks) {
        Queue<Task> idle = new ConcurrentLinkedQueue<>();
        forEach((from, to) -> {
            Task reused = idle.poll();
            Task task = reused == null ? tasks.get() : reused;
            task.run(from, to);
            idle.add(task);
        });
    }

    /** Adds the terms of rows 0 to {@code rows}, range by range and in order. */
    public static double sum(int rows, Term term) {
        return new Sum(rows, (from, to, u, v, w) -> term.of(from, to)).of(NONE, NONE, NONE);
    }
}

package org.curlew.sparse;

import java.util.BitSet;
import org.curlew.sparse.indices.Groups;
import org.curlew.sparse.indices.Tabulate;

/**
 * The order of a Gauss-Seidel-like sweep on several threads. The items (rows or patches) are cut into at most 64
 * contiguous ranges, coloured so that no two ranges of one colour touch the same entry of a vector. A sweep takes colour
 * after colour, and the backward sweep reverses it exactly: true Gauss-Seidel in an order that the matrix alone fixes.
 */
public final class SweepSchedule {
    // A range much shorter than the bandwidth drags several times its own share of a vector through the cache.
    private static final int USUAL_RANGES = 16;
    private static final int COLUMNS_FOR_EACH_RANGE = 65_536;
    /** The most ranges in a schedule. */
    public static final int MAX_RANGES = 64;

    private static final int MIN_ENTRIES_IN_RANGE = 32_768;
    /** Touches are recorded for runs of 32 entries, which also keeps two threads off one cache line. */
    public static final int RUN_BITS = 5;

    private final int items;
    private final int rangeLength;
    // Hot loops ask for ranges, and a division would take far longer.
    private final double rangesPerItem;
    private final int rangeCount;
    private final int[] colourOf;
    private final Ranges upwards;
    private final Ranges downwards;

    /** What the ranges of a sweep touch. */
    @FunctionalInterface
    public interface Footprint {
        /** Sets {@code runs[entry >> RUN_BITS]} for each entry of a vector that one range of items reads or writes. */
        void mark(int range, int from, int to, boolean[] runs);
    }

    private SweepSchedule(int items, int length, long touches, Footprint footprint) {
        this.items = items;
        int wanted = Math.min(MAX_RANGES, Math.max(USUAL_RANGES, length / COLUMNS_FOR_EACH_RANGE));

        long leastLength = (long) MIN_ENTRIES_IN_RANGE * items / Math.max(1, touches);
        // Whole runs, so that each lies in one range.
        rangeLength = ((int) Math.min(items, Math.max(leastLength, items / wanted)) | (1 << RUN_BITS) - 1) + 1;
        rangesPerItem = 1.0 / rangeLength;
        rangeCount = items == 0 ? 0 : (items - 1) / rangeLength + 1;
        BitSet[] footprints = new BitSet[rangeCount];
        ranges().forEach((from, to) -> {
            boolean[] runs = new boolean[(length >> RUN_BITS) + 1];
            footprint.mark(from / rangeLength, from, to, runs);
            var marked = new BitSet(runs.length);
            for (int run = 0; run < runs.length; run++) {
                if (runs[run]) {
                    marked.set(run);
                }
            }
            footprints[from / rangeLength] = marked;
        });
        colourOf = new int[rangeCount];
        int[] order = colour(footprints, colourOf).members();
        upwards = inOrder(order, footprints);
        downwards = inOrder(Tabulate.ints(rangeCount, k -> order[rangeCount - 1 - k]), footprints);
    }

    /** A range waits only for the earlier ones that it meets, and not for their whole colour. */
    private Ranges inOrder(int[] order, BitSet[] footprints) {
        int[] bounds = new int[2 * order.length];
        long[] awaited = new long[order.length];
        for (int k = 0; k < order.length; k++) {
            bounds[2 * k] = order[k] * rangeLength;
            bounds[2 * k + 1] = Math.min(items, (order[k] + 1) * rangeLength);
            for (int earlier = 0; earlier < k; earlier++) {
                awaited[k] |= footprints[order[k]].intersects(footprints[order[earlier]]) ? 1L << earlier : 0;
            }
        }
        return new Ranges(bounds, awaited);
    }

    /** The schedule for items that touch a vector of some length, so many times in all. */
    public static SweepSchedule of(int items, int length, long touches, Footprint footprint) {
        return new SweepSchedule(items, length, touches, footprint);
    }

    /** The schedule for the rows of a matrix, each of which reads and writes its columns. */
    public static SweepSchedule ofRows(CsrMatrix matrix) {
        return of(
                matrix.numRows(),
                matrix.numColumns(),
                matrix.entryCount(),
                (range, from, to, runs) -> markRows(matrix, from, to, runs));
    }

    /** The schedule for patches, each of which reads and writes the columns of its rows of A. */
    public static SweepSchedule ofPatches(CsrMatrix a, CsrMatrix patches) {
        return of(patches.numRows(), a.numColumns(), a.entryCount(), (range, from, to, runs) -> {
            // Patches overlap, and whole runs of rows are read faster than single ones.
            boolean[] rowRuns = new boolean[runs.length];
            markRows(patches, from, to, rowRuns);
            for (int run = 0; run < rowRuns.length; run++) {
                if (rowRuns[run]) {
                    markRows(a, run << RUN_BITS, Math.min(a.numRows(), (run + 1) << RUN_BITS), runs);
                }
            }
        });
    }

    /** All ranges, for work that needs no order. */
    public Ranges ranges() {
        return Ranges.over(items, rangeLength);
    }

    /** The number of ranges. */
    public int rangeCount() {
        return rangeCount;
    }

    /** The range that holds an item. */
    public int rangeOf(int item) {
        return (int) ((item + 0.5) * rangesPerItem);
    }

    /** Whether a forward sweep is through with one range before it starts another. */
    public boolean precedes(int range, int other) {
        return colourOf[range] < colourOf[other];
    }

    /** Runs the colours in order; the kernel must go up through its range. */
    public void forward(VectorKernel ascending, double[] u, double[] v, double[] w) {
        upwards.run(ascending, u, v, w);
    }

    /** Runs the colours in reverse; the kernel must go down through its range. */
    public void backward(VectorKernel descending, double[] u, double[] v, double[] w) {
        downwards.run(descending, u, v, w);
    }

    private static void markRows(CsrMatrix matrix, int from, int to, boolean[] runs) {
        for (int k = matrix.rowStart(from), end = matrix.rowStart(to); k < end; k++) {
            runs[matrix.column(k) >> RUN_BITS] = true;
        }
    }

    private static Groups colour(BitSet[] footprints, int[] colourOf) {
        int count = 0;
        for (int range = 0; range < footprints.length; range++) {
            long taken = 0;
            for (int earlier = 0; earlier < range; earlier++) {
                taken |= footprints[range].intersects(footprints[earlier]) ? 1L << colourOf[earlier] : 0;
            }
            colourOf[range] = Long.numberOfTrailingZeros(~taken);
            count = Math.max(count, colourOf[range] + 1);
        }
        return Groups.byLabel(colourOf, count);
    }
}

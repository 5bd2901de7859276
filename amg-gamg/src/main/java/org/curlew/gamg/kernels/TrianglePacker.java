package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;

/**
 * Takes a matrix straight to its renumbered triangle. One pass over the columns finds the order of the sweep, and one over the
 * values keeps the entries that come earlier in it. No row is sorted, and no entry costs a branch.
 */
final class TrianglePacker {
    // More than any difference of two rows.
    private static final int FAR = 1 << 30;

    private static final int BATCH = 64;
    // Zeros pad a row in columns this far back, for which no step is waiting.
    private static final int OUT_OF_THE_WAY = 64;

    final SweepSchedule schedule;
    final Quads[] ranges;
    private final Renumbered matrix;
    private final int[][] columns = new int[SweepSchedule.MAX_RANGES][];
    private final AtomicLong checksum = new AtomicLong();

    // Keeps reads whose only purpose is to fill the cache from being optimised away.
    @SuppressWarnings("UnusedVariable")
    private double fetched;

    TrianglePacker(Renumbered matrix) {
        this.matrix = matrix;
        schedule =
                SweepSchedule.of(matrix.size(), matrix.size(), matrix.source().entryCount(), this::renumber);
        ranges = new Quads[schedule.rangeCount()];
        schedule.ranges().forEachWithScratch(() -> {
            var packer = new Quads.Packer();
            return (from, to) -> ranges[schedule.rangeOf(from)] = pack(from, to, packer);
        });
    }

    /** Whether each entry that is not zero has a mirror image with the same bits. */
    boolean isSymmetric() {
        return checksum.get() == 0;
    }

    /** A column that is left out becomes the row's own, which no triangle keeps. */
    private void renumber(int range, int from, int to, boolean[] runs) {
        CsrMatrix a = matrix.source();
        int[] order = matrix.order();
        int[] place = matrix.place();
        int count = 0;
        for (int i = from; i < to; i++) {
            count += a.rowLength(order[i]);
        }
        int[] renumbered = new int[count];
        Arrays.fill(runs, from >> SweepSchedule.RUN_BITS, ((to - 1) >> SweepSchedule.RUN_BITS) + 1, true);
        for (int i = from, at = 0; i < to; i++) {
            if ((i - from) % BATCH == 0) {
                fetchColumns(i, Math.min(to, i + BATCH));
            }
            for (int k = a.rowStart(order[i]), end = a.rowEnd(order[i]); k < end; k++) {
                int j = place[a.column(k)];
                j += (j >> 31) & (i + 1);
                renumbered[at++] = j;
                runs[j >> SweepSchedule.RUN_BITS] = true;
            }
        }
        columns[range] = renumbered;
    }

    private Quads pack(int from, int to, Quads.Packer packer) {
        int own = schedule.rangeOf(from);
        // For each run of columns, what makes them count as before or after any row of this range.
        int[] bias = new int[(matrix.size() >> SweepSchedule.RUN_BITS) + 1];
        for (int run = 0; run << SweepSchedule.RUN_BITS < matrix.size(); run++) {
            int range = schedule.rangeOf(run << SweepSchedule.RUN_BITS);
            bias[run] = range == own ? 0 : schedule.precedes(range, own) ? -FAR : FAR;
        }

        CsrMatrix a = matrix.source();
        int[] order = matrix.order();
        int[] renumbered = columns[own];
        columns[own] = new int[0];
        packer.start(renumbered.length, from, to);
        long sum = 0;
        for (int i = from, at = 0; i < to; i++) {
            if ((i - from) % BATCH == 0) {
                fetchValues(i, Math.min(to, i + BATCH));
            }
            sum += packRow(i, renumbered, at, bias, packer);
            at += a.rowLength(order[i]);

            packer.endRow(i, Math.max(from, i - OUT_OF_THE_WAY));
        }
        checksum.addAndGet(sum);
        return packer.finish();
    }

    /** Returns the row's share of the checksum. */
    private long packRow(int i, int[] renumbered, int at, int[] bias, Quads.Packer packer) {
        CsrMatrix a = matrix.source();
        int first = a.rowStart(matrix.order()[i]);
        long sum = 0;
        for (int k = 0, length = a.rowLength(matrix.order()[i]); k < length; k++) {
            int j = renumbered[at + k];
            double value = a.value(first + k);
            long bits = Double.doubleToRawLongBits(value);
            long stored = -(bits & Long.MAX_VALUE) >> 63;
            sum += SymmetryCheck.fingerprint(i, j, bits) & stored;
            packer.put(j, value, ((j - i + bias[j >> SweepSchedule.RUN_BITS]) >>> 31) & (int) stored);
        }
        return sum;
    }

    /** The rows are scattered, and only so short a loop lets the processor wait for many of them at once. */
    private void fetchColumns(int from, int to) {
        CsrMatrix a = matrix.source();
        int last = a.entryCount() - 1;
        int sum = 0;
        for (int i = from; i < to && last >= 0; i++) {
            int row = matrix.order()[i];
            sum += a.column(Math.min(last, a.rowStart(row))) + a.column(Math.max(0, a.rowEnd(row) - 1));
        }
        fetched = sum;
    }

    private void fetchValues(int from, int to) {
        CsrMatrix a = matrix.source();
        int last = a.entryCount() - 1;
        double sum = 0;
        for (int i = from; i < to && last >= 0; i++) {
            int start = Math.min(last, a.rowStart(matrix.order()[i]));
            int end = Math.max(0, a.rowEnd(matrix.order()[i]) - 1);
            sum += a.value(start) + a.value((start + end) >>> 1) + a.value(end);
        }
        fetched = sum;
    }
}

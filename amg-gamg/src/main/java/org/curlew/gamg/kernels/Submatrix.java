package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * {@link CsrMatrix#permuted} without stored zeros, tuned for a scattered order: rows are read in the user's order and
 * written straight to their places, since the processor waits for a read but not for a write.
 */
public final class Submatrix {
    private static final int LONGEST_RANKED = 64;
    private static final int BATCH = 32;
    private static final int REACH = 14;
    private static final long LOW = 1;
    private static final long HIGH = 1L << 32;
    private static final long BELOW_SIGNS = Integer.MAX_VALUE * (LOW + HIGH);

    private final CsrMatrix a;
    private final int[] rowPlace;
    private final int[] place;
    private final int[] starts;
    // Keeps reads whose only purpose is to fill the cache from being optimised away.
    @SuppressWarnings("UnusedVariable")
    private long fetched;

    private Submatrix(CsrMatrix a, int[] rowPlace, int[] place, int[] starts) {
        this.a = a;
        this.rowPlace = rowPlace;
        this.place = place;
        this.starts = starts;
    }

    /** The rows and columns in an order. */
    public static CsrMatrix of(CsrMatrix a, int[] order) {
        int[][] place = {Indices.positions(order, a.numRows())};
        return joined(List.of(a), place, place, order.length);
    }

    /** The square matrix whose rows come from several. For each of those, the places of its rows and columns are given, or -1. */
    public static CsrMatrix joined(List<CsrMatrix> sources, int[][] rowPlaces, int[][] columnPlaces, int size) {
        int[] starts = new int[size + 1];
        List<Submatrix> parts = IntStream.range(0, sources.size())
                .mapToObj(k -> new Submatrix(sources.get(k), rowPlaces[k], columnPlaces[k], starts))
                .toList();
        for (Submatrix part : parts) {
            boolean whole = Arrays.stream(part.place).allMatch(column -> column >= 0);
            Ranges.over(part.a.numRows()).forEach((from, to) -> part.count(from, to, whole));
        }
        Indices.accumulate(starts);
        int[] columns = new int[starts[size]];
        double[] values = new double[columns.length];
        parts.forEach(
                part -> Ranges.over(part.a.numRows()).forEach((from, to) -> part.fill(from, to, columns, values)));
        return CsrMatrix.wrap(size, size, starts, columns, values);
    }

    private void count(int from, int to, boolean whole) {
        for (int i = from; i < to; i++) {
            int count = 0;
            for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                if (a.value(k) != 0 && (whole || place[a.column(k)] >= 0)) {
                    count++;
                }
            }
            if (rowPlace[i] >= 0) {
                starts[rowPlace[i] + 1] = count;
            }
        }
    }

    private void fill(int from, int to, int[] columns, double[] values) {
        // The scattered reads come first, in loops so short that the processor overlaps their misses.
        int first = a.rowStart(from);
        int[] keys = new int[a.rowStart(to) - first];
        for (int k = 0; k < keys.length; k++) {
            int column = place[a.column(first + k)];
            keys[k] = column < 0 || a.value(first + k) == 0 ? Integer.MAX_VALUE : column;
        }
        int[] targets = new int[to - from];
        for (int i = from; i < to; i++) {
            targets[i - from] = rowPlace[i] < 0 ? -1 : starts[rowPlace[i]];
        }
        for (int i = from; i < to; i++) {
            if ((i - from) % BATCH == 0) {
                fetched += fetch(targets, i - from, columns, values);
            }
            if (targets[i - from] >= 0 && a.rowLength(i) == 5) {
                placeFive(keys, a.rowStart(i) - first, first, targets[i - from], columns, values);
            } else if (targets[i - from] >= 0) {
                placeRow(keys, a.rowStart(i) - first, a.rowEnd(i) - first, first, targets[i - from], columns, values);
            }
        }
    }

    /** Reads where the next rows go, since only a few writes can wait for memory at once. */
    private static long fetch(int[] targets, int first, int[] columns, double[] values) {
        long sum = 0;
        int last = columns.length - 1;
        for (int k = first; k < Math.min(targets.length, first + BATCH) && last >= 0; k++) {
            int at = Math.min(last, Math.max(0, targets[k]));
            int end = Math.min(last, at + REACH);
            sum += columns[at] + columns[end];
            sum += Double.doubleToRawLongBits(values[at] + values[(at + end) >>> 1] + values[end]);
        }
        return sum;
    }

    private void placeRow(int[] keys, int from, int to, int first, int target, int[] columns, double[] values) {
        if (to - from > LONGEST_RANKED) {
            int[] sorted = Arrays.stream(keys, from, to).sorted().toArray();
            for (int k = from; k < to; k++) {
                put(keys[k], target + Arrays.binarySearch(sorted, keys[k]), first + k, columns, values);
            }
            return;
        }
        // Counting the smaller keys takes no branch, which beats sorting a short row. One number counts for two keys.
        for (int k = from; k < to; k += 4) {
            int k1 = Math.min(k + 1, to - 1);
            int k2 = Math.min(k + 2, to - 1);
            int k3 = Math.min(k + 3, to - 1);
            long one = keys[k] * LOW + keys[k1] * HIGH + BELOW_SIGNS;
            long other = keys[k2] * LOW + keys[k3] * HIGH + BELOW_SIGNS;
            long ranks = 0;
            long otherRanks = 0;
            for (int m = from; m < to; m++) {
                long twice = keys[m] * (LOW + HIGH);
                ranks += ((one - twice) >>> 31) & (LOW + HIGH);
                otherRanks += ((other - twice) >>> 31) & (LOW + HIGH);
            }
            put(keys[k], target + (int) ranks, first + k, columns, values);
            put(keys[k1], target + (int) (ranks >> 32), first + k1, columns, values);
            put(keys[k2], target + (int) otherRanks, first + k2, columns, values);
            put(keys[k3], target + (int) (otherRanks >> 32), first + k3, columns, values);
        }
    }

    /** The same without loops, for an edge between two triangles. */
    private void placeFive(int[] keys, int from, int first, int target, int[] columns, double[] values) {
        int c0 = keys[from];
        int c1 = keys[from + 1];
        int c2 = keys[from + 2];
        int c3 = keys[from + 3];
        int c4 = keys[from + 4];
        put(c0, target + rank(c0, c1, c2, c3, c4), first + from, columns, values);
        put(c1, target + rank(c1, c0, c2, c3, c4), first + from + 1, columns, values);
        put(c2, target + rank(c2, c0, c1, c3, c4), first + from + 2, columns, values);
        put(c3, target + rank(c3, c0, c1, c2, c4), first + from + 3, columns, values);
        put(c4, target + rank(c4, c0, c1, c2, c3), first + from + 4, columns, values);
    }

    private void put(int key, int at, int source, int[] columns, double[] values) {
        if (key != Integer.MAX_VALUE) {
            columns[at] = key;
            values[at] = a.value(source);
        }
    }

    private static int rank(int key, int p, int q, int r, int s) {
        return ((p - key) >>> 31) + ((q - key) >>> 31) + ((r - key) >>> 31) + ((s - key) >>> 31);
    }
}

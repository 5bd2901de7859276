package org.curlew.sparse.indices;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists and maps of indices, held in {@code int[]}. */
public final class Indices {
    private static final int INSERTION_SORT_LIMIT = 48;

    private Indices() {}

    /** An array that holds one value throughout. */
    public static int[] filled(int length, int value) {
        int[] filled = new int[length];
        Arrays.fill(filled, value);
        return filled;
    }

    /** 0, 1, ..., size - 1. */
    public static int[] identity(int size) {
        int[] all = new int[size];
        for (int i = 0; i < size; i++) {
            all[i] = i;
        }
        return all;
    }

    /** The indices below {@code size} that pass the test, ascending. */
    public static int[] where(int size, IntPredicate test) {
        int[] chosen = new int[size];
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (test.test(i)) {
                chosen[count++] = i;
            }
        }
        return count == size ? chosen : Arrays.copyOf(chosen, count);
    }

    /** For each index below {@code size}, its position in {@code list}, or -1. */
    public static int[] positions(int[] list, int size) {
        int[] position = filled(size, -1);
        for (int k = 0; k < list.length; k++) {
            position[list[k]] = k;
        }
        return position;
    }

    /** Turns counts, held one place to the right, into the starts of consecutive runs. */
    public static void accumulate(int[] counts) {
        for (int i = 1; i < counts.length; i++) {
            counts[i] = Math.addExact(counts[i], counts[i - 1]);
        }
    }

    /** Sorts a stretch that is usually short and nearly in order. */
    public static void sort(int[] list, int from, int to) {
        if (to - from > INSERTION_SORT_LIMIT) {
            Arrays.sort(list, from, to);
            return;
        }
        for (int k = from + 1; k < to; k++) {
            int item = list[k];
            int at = k;
            while (at > from && list[at - 1] > item) {
                list[at] = list[at - 1];
                at--;
            }
            list[at] = item;
        }
    }

    /** The values at the given places, in that order. */
    public static double[] pick(double[] values, int[] places) {
        double[] picked = new double[places.length];
        for (int k = 0; k < places.length; k++) {
            picked[k] = values[places[k]];
        }
        return picked;
    }

    /** The same for whole numbers. */
    public static int[] pick(int[] values, int[] places) {
        int[] picked = new int[places.length];
        for (int k = 0; k < places.length; k++) {
            picked[k] = values[places[k]];
        }
        return picked;
    }

    /** The same for global numbers. */
    public static long[] pick(long[] values, int[] places) {
        long[] picked = new long[places.length];
        for (int k = 0; k < places.length; k++) {
            picked[k] = values[places[k]];
        }
        return picked;
    }

    /** The places that are marked, ascending. */
    public static int[] where(boolean[] marked) {
        int[] chosen = new int[marked.length + 1];
        int count = 0;
        for (int i = 0; i < marked.length; i++) {
            chosen[count] = i;
            count += marked[i] ? 1 : 0;
        }
        return Arrays.copyOf(chosen, count);
    }
}

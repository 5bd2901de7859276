package org.curlew.mpi.internal.smoothing;

import java.util.stream.IntStream;

/** The places of a block's rows in a longer vector, as runs that are copied at once. A row without a place is passed over. */
final class Runs {
    // For each run: its start in the block, its start in the vector, and its length.
    private final int[] runs;

    Runs(int[] places) {
        IntStream.Builder found = IntStream.builder();
        for (int start = 0, end = 1; start < places.length; start = end++) {
            if (places[start] >= 0) {
                while (end < places.length && places[end] == places[end - 1] + 1) {
                    end++;
                }
                found.add(start).add(places[start]).add(end - start);
            }
        }
        runs = found.build().toArray();
    }

    void gather(double[] vector, double[] block) {
        for (int k = 0; k < runs.length; k += 3) {
            System.arraycopy(vector, runs[k + 1], block, runs[k], runs[k + 2]);
        }
    }

    void scatter(double[] block, double[] vector) {
        for (int k = 0; k < runs.length; k += 3) {
            System.arraycopy(block, runs[k], vector, runs[k + 1], runs[k + 2]);
        }
    }
}

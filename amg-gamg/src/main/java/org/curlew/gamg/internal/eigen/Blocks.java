package org.curlew.gamg.internal.eigen;

import org.curlew.sparse.Ranges;

/** Dense work on blocks of long vectors. It goes range by range, so that each vector is read from memory once. */
final class Blocks {
    private static final int RANGE = 1024;
    private static final int RANGES_IN_A_TASK = 16;

    private Blocks() {}

    /** The inner products of two blocks, where those are known to be symmetric. */
    static double[][] symmetricProducts(double[][] left, double[][] right) {
        int size = left.length;
        int task = RANGE * RANGES_IN_A_TASK;
        double[][][] shares = new double[(left[0].length + task - 1) / task][size][size];
        Ranges.over(left[0].length, task).forEach((from, to) -> {
            for (int first = from; first < to; first += RANGE) {
                for (int i = 0; i < size; i++) {
                    addProducts(left[i], right, i + 1, first, Math.min(to, first + RANGE), shares[from / task][i]);
                }
            }
        });
        double[][] products = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                for (double[][] share : shares) {
                    products[i][j] += share[i][j];
                }
                products[j][i] = products[i][j];
            }
        }
        return products;
    }

    /** Four sums at a time, since one would wait for its own additions. */
    private static void addProducts(double[] x, double[][] others, int count, int from, int to, double[] sums) {
        for (int j = 0; j < count; j += 4) {
            double[] y0 = others[j];
            double[] y1 = others[Math.min(j + 1, count - 1)];
            double[] y2 = others[Math.min(j + 2, count - 1)];
            double[] y3 = others[Math.min(j + 3, count - 1)];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = from; i < to; i++) {
                s0 += x[i] * y0[i];
                s1 += x[i] * y1[i];
                s2 += x[i] * y2[i];
                s3 += x[i] * y3[i];
            }
            double[] found = {s0, s1, s2, s3};
            for (int k = j; k < Math.min(count, j + 4); k++) {
                sums[k] += found[k - j];
            }
        }
    }

    /** Adds to each target the sources from {@code first} up to {@code end}, weighted by the target's row of weights. */
    static void addCombinations(double[][] sources, int first, int end, double[][] weights, double[][] targets) {
        Ranges.over(sources[0].length, RANGE).forEach((from, to) -> {
            for (int t = 0; t < targets.length; t++) {
                for (int s = first; s < end; s++) {
                    addScaled(weights[t][s], sources[s], targets[t], from, to);
                }
            }
        });
    }

    private static void addScaled(double weight, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += weight * x[i];
        }
    }
}

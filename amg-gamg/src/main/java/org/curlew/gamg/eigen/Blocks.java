package org.curlew.gamg.eigen;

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
                for (int i = size - 1; i >= 0; i -= 2) {
                    addProducts(left, right, i, first, Math.min(to, first + RANGE), shares[from / task]);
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

    /** A row of products and the one before it, six sums at a time, since one would wait for its own additions. */
    private static void addProducts(double[][] left, double[][] right, int row, int from, int to, double[][] sums) {
        double[] x = left[row];
        double[] w = left[Math.max(0, row - 1)];
        for (int j = 0; j <= row; j += 3) {
            double[] y0 = right[j];
            double[] y1 = right[Math.min(j + 1, row)];
            double[] y2 = right[Math.min(j + 2, row)];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double t0 = 0;
            double t1 = 0;
            double t2 = 0;
            for (int i = from; i < to; i++) {
                s0 += x[i] * y0[i];
                s1 += x[i] * y1[i];
                s2 += x[i] * y2[i];
                t0 += w[i] * y0[i];
                t1 += w[i] * y1[i];
                t2 += w[i] * y2[i];
            }
            double[] found = {s0, s1, s2, t0, t1, t2};
            for (int k = j; k < Math.min(row + 1, j + 3); k++) {
                sums[row][k] += found[k - j];
                if (k < row) {
                    sums[row - 1][k] += found[k - j + 3];
                }
            }
        }
    }

    /** Adds to each target the sources from {@code first} up to {@code end}, weighted by the target's row of weights. */
    static void addCombinations(double[][] sources, int first, int end, double[][] weights, double[][] targets) {
        Ranges.over(sources[0].length, RANGE).forEach((from, to) -> {
            for (int t = 0; t < targets.length; t++) {
                int s = first;
                for (; s + 4 <= end; s += 4) {
                    addFour(weights[t], sources, s, targets[t], from, to);
                }
                for (; s < end; s++) {
                    addScaled(weights[t][s], sources[s], targets[t], from, to);
                }
            }
        });
    }

    private static void addFour(double[] weights, double[][] sources, int first, double[] y, int from, int to) {
        double w0 = weights[first];
        double w1 = weights[first + 1];
        double w2 = weights[first + 2];
        double w3 = weights[first + 3];
        double[] x0 = sources[first];
        double[] x1 = sources[first + 1];
        double[] x2 = sources[first + 2];
        double[] x3 = sources[first + 3];
        for (int i = from; i < to; i++) {
            y[i] += w0 * x0[i] + w1 * x1[i] + (w2 * x2[i] + w3 * x3[i]);
        }
    }

    private static void addScaled(double weight, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += weight * x[i];
        }
    }
}

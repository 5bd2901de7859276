package org.curlew.sparse.internal;

import java.util.SplittableRandom;

/** Operations on whole vectors, on all threads and with sums in a fixed order. */
public final class Vectors {
    private Vectors() {}

    /** The inner product. */
    public static double dot(double[] x, double[] y) {
        return Ranges.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += x[i] * y[i];
            }
            return sum;
        });
    }

    /** The 2-norm. */
    public static double norm(double[] x) {
        return Math.sqrt(dot(x, x));
    }

    /** The largest absolute value. */
    public static double maxNorm(double[] x) {
        double largest = 0;
        for (double value : x) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }

    /** Sets y += alpha x. */
    public static void addScaled(double alpha, double[] x, double[] y) {
        Ranges.over(x.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                y[i] += alpha * x[i];
            }
        });
    }

    /** Sets x *= alpha. */
    public static void scale(double alpha, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= alpha;
        }
    }

    /** Overwrites each positive value with its reciprocal and any other with 0, so that relaxation skips it; returns x. */
    public static double[] invertPositive(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = x[i] > 0 ? 1 / x[i] : 0;
        }
        return x;
    }

    /** Seeded values, uniform in (-1, 1). */
    public static double[] random(int length, long seed) {
        var random = new SplittableRandom(seed);
        double[] x = new double[length];
        for (int i = 0; i < length; i++) {
            x[i] = 2 * random.nextDouble() - 1;
        }
        return x;
    }
}

package org.curlew.sparse;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.curlew.sparse.indices.Tabulate;

/** Operations on whole vectors, on all threads and with sums in a fixed order. */
public final class Vectors {
    private Vectors() {}

    /** The inner product. */
    public static double dot(double[] x, double[] y) {
        return Ranges.isOne(x.length)
                ? dot(x, y, 0, x.length)
                : Ranges.sum(x.length, (from, to) -> dot(x, y, from, to));
    }

    private static double dot(double[] x, double[] y, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** The 2-norm, also where the squares overflow or underflow. */
    public static double norm(double[] x) {
        double plain = Math.sqrt(dot(x, x));
        if (plain > 1e-100 && plain < 1e100) {
            return plain;
        }
        int exponent = Math.getExponent(maxNorm(x));
        double[] scaled = x.clone();
        scale(Math.scalb(1.0, -exponent), scaled);
        return Math.scalb(Math.sqrt(dot(scaled, scaled)), exponent);
    }

    /** The 2-norm of x - y. */
    public static double distance(double[] x, double[] y) {
        double[] difference = x.clone();
        addScaled(-1, y, difference);
        return norm(difference);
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
        if (Ranges.isOne(x.length)) {
            addScaled(alpha, x, y, 0, x.length);
        } else {
            Ranges.over(x.length).forEach((from, to) -> addScaled(alpha, x, y, from, to));
        }
    }

    private static void addScaled(double alpha, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += alpha * x[i];
        }
    }

    /** Sets x *= alpha. */
    public static void scale(double alpha, double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] *= alpha;
        }
    }

    /** Overwrites each positive value with its reciprocal and any other with 0, so that relaxation skips it; returns x. */
    public static double[] invertPositive(double[] x) {
        Arrays.setAll(x, i -> x[i] > 0 ? 1 / x[i] : 0);
        return x;
    }

    /** The same with the reciprocal of the root, by which a matrix is scaled to a unit diagonal. */
    public static double[] invertRoots(double[] x) {
        Arrays.setAll(x, i -> x[i] > 0 ? 1 / Math.sqrt(x[i]) : 0);
        return x;
    }

    /** Seeded values, uniform in (-1, 1). */
    public static double[] random(int length, long seed) {
        var random = new SplittableRandom(seed);
        return Tabulate.doubles(length, i -> 2 * random.nextDouble() - 1);
    }
}

package org.curlew.gamg.arithmetic;

import org.curlew.sparse.Ranges;

/** The sums of an iteration on real vectors, on all threads and without allocating. It serves one thread at a time. */
public final class Sums {
    /** The relative error of one operation. */
    public static final double UNIT_ROUND_OFF = 0x1p-53;

    private final Ranges.Sum dot;
    private final Ranges.Sum addAndSquare;
    private final double[] factor = new double[1];

    public Sums(int size) {
        dot = new Ranges.Sum(size, Sums::dotRows);
        addAndSquare = new Ranges.Sum(size, Sums::addAndSquareRows);
    }

    public double dot(double[] x, double[] y) {
        return dot.of(x, y, y);
    }

    /** Sets y += alpha x, and returns the norm of the new y. */
    public double addScaledAndNorm(double alpha, double[] x, double[] y) {
        factor[0] = alpha;
        return Math.sqrt(addAndSquare.of(factor, x, y));
    }

    private static double dotRows(int from, int to, double[] x, double[] y, double[] unused) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static double addAndSquareRows(int from, int to, double[] factor, double[] x, double[] y) {
        double alpha = factor[0];
        double sum = 0;
        for (int i = from; i < to; i++) {
            y[i] += alpha * x[i];
            sum += y[i] * y[i];
        }
        return sum;
    }
}

package org.curlew.gamg.kernels;

import org.curlew.sparse.CsrMatrix;

/**
 * The kernels for {@link Lanes#EIGHT}. The lanes are written out, since a loop over them takes half as
 * long again. A row is given by where it begins in its array.
 */
final class EightLanes {
    private EightLanes() {}

    static void addProduct(Quads quads, double factor, double[] x, double[] y) {
        for (int quad = 0; quad < quads.rows.length; quad++) {
            gather(quads, quad, factor, x, y);
        }
    }

    static void addTransposed(Quads quads, double factor, double[] x, double[] y) {
        for (int quad = 0; quad < quads.rows.length; quad++) {
            scatter(quads, quad, factor, x, y);
        }
    }

    static void substituteForwards(Quads quads, double[] diagonal, double[] x) {
        for (int quad = 0; quad < quads.rows.length; quad++) {
            gather(quads, quad, -diagonal[quads.rows[quad]], x, x);
        }
    }

    static void substituteBackwards(Quads quads, double[] diagonal, double[] y) {
        for (int quad = quads.rows.length - 1; quad >= 0; quad--) {
            scatter(quads, quad, -diagonal[quads.rows[quad]], y, y);
        }
    }

    /** Adds four rows of x, weighted by a multiple of the values from k on, to one row of y. */
    static void gather(
            double factor, double[] values, int k, double[] x, int j0, int j1, int j2, int j3, double[] y, int i) {
        double v0 = factor * values[k];
        double v1 = factor * values[k + 1];
        double v2 = factor * values[k + 2];
        double v3 = factor * values[k + 3];
        y[i] += (v0 * x[j0] + v1 * x[j1]) + (v2 * x[j2] + v3 * x[j3]);
        y[i + 1] += (v0 * x[j0 + 1] + v1 * x[j1 + 1]) + (v2 * x[j2 + 1] + v3 * x[j3 + 1]);
        y[i + 2] += (v0 * x[j0 + 2] + v1 * x[j1 + 2]) + (v2 * x[j2 + 2] + v3 * x[j3 + 2]);
        y[i + 3] += (v0 * x[j0 + 3] + v1 * x[j1 + 3]) + (v2 * x[j2 + 3] + v3 * x[j3 + 3]);
        y[i + 4] += (v0 * x[j0 + 4] + v1 * x[j1 + 4]) + (v2 * x[j2 + 4] + v3 * x[j3 + 4]);
        y[i + 5] += (v0 * x[j0 + 5] + v1 * x[j1 + 5]) + (v2 * x[j2 + 5] + v3 * x[j3 + 5]);
        y[i + 6] += (v0 * x[j0 + 6] + v1 * x[j1 + 6]) + (v2 * x[j2 + 6] + v3 * x[j3 + 6]);
        y[i + 7] += (v0 * x[j0 + 7] + v1 * x[j1 + 7]) + (v2 * x[j2 + 7] + v3 * x[j3 + 7]);
    }

    /** Adds one row of x, weighted by a multiple of the values from k on, to four rows of y. */
    static void scatter(
            double factor, double[] values, int k, double[] x, int i, double[] y, int j0, int j1, int j2, int j3) {
        add(factor * values[k], x, i, y, j0);
        add(factor * values[k + 1], x, i, y, j1);
        add(factor * values[k + 2], x, i, y, j2);
        add(factor * values[k + 3], x, i, y, j3);
    }

    /** {@code gather} for the quad that begins at k. */
    static void gather(int[] columns, double[] values, int k, double factor, double[] x, double[] y, int i) {
        gather(factor, values, k, x, 8 * columns[k], 8 * columns[k + 1], 8 * columns[k + 2], 8 * columns[k + 3], y, i);
    }

    static void scatter(int[] columns, double[] values, int k, double factor, double[] x, int i, double[] y) {
        double s0 = x[i];
        double s1 = x[i + 1];
        double s2 = x[i + 2];
        double s3 = x[i + 3];
        double s4 = x[i + 4];
        double s5 = x[i + 5];
        double s6 = x[i + 6];
        double s7 = x[i + 7];
        for (int q = k; q < k + 4; q++) {
            int j = 8 * columns[q];
            double value = factor * values[q];
            y[j] += value * s0;
            y[j + 1] += value * s1;
            y[j + 2] += value * s2;
            y[j + 3] += value * s3;
            y[j + 4] += value * s4;
            y[j + 5] += value * s5;
            y[j + 6] += value * s6;
            y[j + 7] += value * s7;
        }
    }

    /** Adds a multiple of the lanes of x that begin at i to those of y that begin at j. */
    static void add(double factor, double[] x, int i, double[] y, int j) {
        y[j] += factor * x[i];
        y[j + 1] += factor * x[i + 1];
        y[j + 2] += factor * x[i + 2];
        y[j + 3] += factor * x[i + 3];
        y[j + 4] += factor * x[i + 4];
        y[j + 5] += factor * x[i + 5];
        y[j + 6] += factor * x[i + 6];
        y[j + 7] += factor * x[i + 7];
    }

    static void scale(double factor, double[] x, int i) {
        x[i] *= factor;
        x[i + 1] *= factor;
        x[i + 2] *= factor;
        x[i + 3] *= factor;
        x[i + 4] *= factor;
        x[i + 5] *= factor;
        x[i + 6] *= factor;
        x[i + 7] *= factor;
    }

    /** {@code gather} for a row of a matrix. */
    static void gather(CsrMatrix matrix, int row, double factor, double[] x, double[] y, int i) {
        double s0 = y[i];
        double s1 = y[i + 1];
        double s2 = y[i + 2];
        double s3 = y[i + 3];
        double s4 = y[i + 4];
        double s5 = y[i + 5];
        double s6 = y[i + 6];
        double s7 = y[i + 7];
        for (int k = matrix.rowStart(row), end = matrix.rowEnd(row); k < end; k++) {
            int j = 8 * matrix.column(k);
            double value = factor * matrix.value(k);
            s0 += value * x[j];
            s1 += value * x[j + 1];
            s2 += value * x[j + 2];
            s3 += value * x[j + 3];
            s4 += value * x[j + 4];
            s5 += value * x[j + 5];
            s6 += value * x[j + 6];
            s7 += value * x[j + 7];
        }
        y[i] = s0;
        y[i + 1] = s1;
        y[i + 2] = s2;
        y[i + 3] = s3;
        y[i + 4] = s4;
        y[i + 5] = s5;
        y[i + 6] = s6;
        y[i + 7] = s7;
    }

    static void scatter(CsrMatrix matrix, int row, double factor, double[] x, int i, double[] y) {
        double s0 = x[i];
        double s1 = x[i + 1];
        double s2 = x[i + 2];
        double s3 = x[i + 3];
        double s4 = x[i + 4];
        double s5 = x[i + 5];
        double s6 = x[i + 6];
        double s7 = x[i + 7];
        for (int k = matrix.rowStart(row), end = matrix.rowEnd(row); k < end; k++) {
            int j = 8 * matrix.column(k);
            double value = factor * matrix.value(k);
            y[j] += value * s0;
            y[j + 1] += value * s1;
            y[j + 2] += value * s2;
            y[j + 3] += value * s3;
            y[j + 4] += value * s4;
            y[j + 5] += value * s5;
            y[j + 6] += value * s6;
            y[j + 7] += value * s7;
        }
    }

    private static void gather(Quads quads, int quad, double factor, double[] x, double[] y) {
        gather(quads.columns, quads.values, 4 * quad, factor, x, y, 8 * quads.rows[quad]);
    }

    private static void scatter(Quads quads, int quad, double factor, double[] x, double[] y) {
        scatter(quads.columns, quads.values, 4 * quad, factor, x, 8 * quads.rows[quad], y);
    }
}

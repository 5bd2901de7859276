package org.curlew.gamg.kernels;

/** The kernels for {@link Lanes#SPATIAL}. They leave the fourth place of a row alone. */
final class SpatialLanes {
    private SpatialLanes() {}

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

    private static void gather(Quads quads, int quad, double factor, double[] x, double[] y) {
        int k = 4 * quad;
        int i = 4 * quads.rows[quad];
        int j0 = 4 * quads.columns[k];
        int j1 = 4 * quads.columns[k + 1];
        int j2 = 4 * quads.columns[k + 2];
        int j3 = 4 * quads.columns[k + 3];
        double v0 = quads.values[k];
        double v1 = quads.values[k + 1];
        double v2 = quads.values[k + 2];
        double v3 = quads.values[k + 3];
        double first = (v0 * x[j0] + v1 * x[j1]) + (v2 * x[j2] + v3 * x[j3]);
        double second = (v0 * x[j0 + 1] + v1 * x[j1 + 1]) + (v2 * x[j2 + 1] + v3 * x[j3 + 1]);
        double third = (v0 * x[j0 + 2] + v1 * x[j1 + 2]) + (v2 * x[j2 + 2] + v3 * x[j3 + 2]);
        add(factor, first, second, third, y, i);
    }

    private static void scatter(Quads quads, int quad, double factor, double[] x, double[] y) {
        int k = 4 * quad;
        int i = 4 * quads.rows[quad];
        double first = factor * x[i];
        double second = factor * x[i + 1];
        double third = factor * x[i + 2];
        add(quads.values[k], first, second, third, y, 4 * quads.columns[k]);
        add(quads.values[k + 1], first, second, third, y, 4 * quads.columns[k + 1]);
        add(quads.values[k + 2], first, second, third, y, 4 * quads.columns[k + 2]);
        add(quads.values[k + 3], first, second, third, y, 4 * quads.columns[k + 3]);
    }

    private static void add(double factor, double first, double second, double third, double[] y, int i) {
        y[i] += factor * first;
        y[i + 1] += factor * second;
        y[i + 2] += factor * third;
    }
}

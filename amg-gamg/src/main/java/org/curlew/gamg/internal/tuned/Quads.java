package org.curlew.gamg.internal.tuned;

/**
 * The entries of consecutive rows in fours, so that a pass over them is one flat loop: the end of a short row cannot be
 * predicted, and costs as much as the row.
 *
 * @param rows each quad's row
 * @param columns each quad's four columns
 * @param values for each quad, its four entries, with zeros to fill it
 */
record Quads(int[] rows, int[] columns, double[] values) {
    /** y += L x + L'x. */
    void addBothWays(double[] x, double[] y) {
        for (int quad = 0; quad < rows.length; quad++) {
            int k = 4 * quad;
            int row = rows[quad];
            int j0 = columns[k];
            int j1 = columns[k + 1];
            int j2 = columns[k + 2];
            int j3 = columns[k + 3];
            double v0 = values[k];
            double v1 = values[k + 1];
            double v2 = values[k + 2];
            double v3 = values[k + 3];
            double own = x[row];
            y[row] += (v0 * x[j0] + v1 * x[j1]) + (v2 * x[j2] + v3 * x[j3]);
            y[j0] += v0 * own;
            y[j1] += v1 * own;
            y[j2] += v2 * own;
            y[j3] += v3 * own;
        }
    }

    /** x -= D L x, row after row: a forward substitution. */
    void substituteForwards(double[] diagonal, double[] x) {
        for (int quad = 0; quad < rows.length; quad++) {
            int row = rows[quad];
            x[row] -= diagonal[row] * times(4 * quad, x);
        }
    }

    /** y -= L x. */
    void subtractProduct(double[] x, double[] y) {
        for (int quad = 0; quad < rows.length; quad++) {
            y[rows[quad]] -= times(4 * quad, x);
        }
    }

    /** y -= L'x. */
    void subtractTransposed(double[] x, double[] y) {
        for (int quad = 0; quad < rows.length; quad++) {
            subtract(4 * quad, x[rows[quad]], y);
        }
    }

    /** y -= L'D y, from the last row to the first: a backward substitution. */
    void substituteBackwards(double[] diagonal, double[] y) {
        for (int quad = rows.length - 1; quad >= 0; quad--) {
            int row = rows[quad];
            subtract(4 * quad, diagonal[row] * y[row], y);
        }
    }

    private double times(int k, double[] x) {
        return (values[k] * x[columns[k]] + values[k + 1] * x[columns[k + 1]])
                + (values[k + 2] * x[columns[k + 2]] + values[k + 3] * x[columns[k + 3]]);
    }

    private void subtract(int k, double factor, double[] y) {
        y[columns[k]] -= factor * values[k];
        y[columns[k + 1]] -= factor * values[k + 1];
        y[columns[k + 2]] -= factor * values[k + 2];
        y[columns[k + 3]] -= factor * values[k + 3];
    }
}

package org.curlew.fem;

/**
 * The eigenvalues and eigenvectors of a symmetric 3 x 3 matrix, by Jacobi's rotations. Formulas in the determinant
 * would lose the small values of a strongly anisotropic material.
 *
 * @param values the eigenvalues, in no order
 * @param directions the unit eigenvectors, one after the other
 */
record PrincipalAxes(double[] values, double[] directions) {
    /** Convergence is quadratic, and takes about four. */
    private static final int SWEEPS = 8;

    static PrincipalAxes of(double[] entries) {
        double[] a = entries.clone();
        double[] directions = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        for (int step = 0; step < 3 * SWEEPS; step++) {
            int p = step % 3;
            int q = (p + 1) % 3;
            if (a[3 * p + q] != 0) {
                double cotangent = (a[4 * q] - a[4 * p]) / a[3 * p + q] / 2;
                double tangent = 1 / (cotangent + Math.copySign(Math.sqrt(1 + cotangent * cotangent), cotangent));
                rotate(a, 3 * p, 3 * q, 1, tangent);
                rotate(a, p, q, 3, tangent);
                rotate(directions, 3 * p, 3 * q, 1, tangent);
                a[3 * p + q] = 0;
                a[3 * q + p] = 0;
            }
        }
        return new PrincipalAxes(new double[] {a[0], a[4], a[8]}, directions);
    }

    /** The matrix's inverse, by rows. */
    double[] inverse() {
        double[] inverse = new double[9];
        for (int k = 0; k < 9; k++) {
            for (int axis = 0; axis < 3; axis++) {
                inverse[k] += directions[3 * axis + k / 3] * directions[3 * axis + k % 3] / values[axis];
            }
        }
        return inverse;
    }

    /** Turns two rows (stride 1) or columns (stride 3), given by their first entries. */
    private static void rotate(double[] matrix, int first, int second, int stride, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        for (int k = 0; k < 3 * stride; k += stride) {
            double u = matrix[first + k];
            double v = matrix[second + k];
            matrix[first + k] = cosine * (u - tangent * v);
            matrix[second + k] = cosine * (v + tangent * u);
        }
    }
}

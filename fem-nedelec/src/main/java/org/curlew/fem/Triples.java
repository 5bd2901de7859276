package org.curlew.fem;

/** Products of vectors with 3 components, which lie one after another in flat arrays. */
final class Triples {
    private Triples() {}

    /** The inner product of the p-th vector of u and the q-th of v. */
    static double dot(double[] u, int p, double[] v, int q) {
        return u[3 * p] * v[3 * q] + u[3 * p + 1] * v[3 * q + 1] + u[3 * p + 2] * v[3 * q + 2];
    }

    /** Sets the r-th vector of the result to a multiple of the cross product of the p-th of u and the q-th of v. */
    static void cross(double factor, double[] u, int p, double[] v, int q, double[] result, int r) {
        result[3 * r] = factor * (u[3 * p + 1] * v[3 * q + 2] - u[3 * p + 2] * v[3 * q + 1]);
        result[3 * r + 1] = factor * (u[3 * p + 2] * v[3 * q] - u[3 * p] * v[3 * q + 2]);
        result[3 * r + 2] = factor * (u[3 * p] * v[3 * q + 1] - u[3 * p + 1] * v[3 * q]);
    }
}

package org.curlew.fem;

/** The inner product of two vectors, weighted by one cell's material. */
interface CellProduct {
    /** The product of the p-th vector of u and the q-th of v. */
    double of(double[] u, int p, double[] v, int q);

    static CellProduct scaledBy(double factor) {
        return (u, p, v, q) -> factor * Triples.dot(u, p, v, q);
    }

    /** For a 3 x 3 matrix, given by rows. */
    static CellProduct weightedBy(double[] matrix) {
        return (u, p, v, q) -> u[3 * p] * Triples.dot(matrix, 0, v, q)
                + u[3 * p + 1] * Triples.dot(matrix, 1, v, q)
                + u[3 * p + 2] * Triples.dot(matrix, 2, v, q);
    }
}

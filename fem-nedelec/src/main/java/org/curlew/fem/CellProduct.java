package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.geometry.Triples;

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

    /** Sets the result to the material's matrix times a vector. */
    default void times(double[] u, double[] result) {
        double[] axes = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        Arrays.setAll(result, axis -> of(axes, axis, u, 0));
    }
}

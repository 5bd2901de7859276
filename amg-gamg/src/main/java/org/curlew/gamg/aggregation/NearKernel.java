package org.curlew.gamg.aggregation;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** Checks the vectors that a user gives for a matrix's near-kernel. */
public final class NearKernel {
    private NearKernel() {}

    /**
     * Copies of some rows of the vectors.
     *
     * @throws InputException unless each vector has so many finite values, not all of them zero
     */
    public static double[][] onRows(double[][] vectors, int size, int[] rows) {
        for (int k = 0; k < vectors.length; k++) {
            double[] vector = vectors[k];
            String name = "near-kernel vector " + (k + 1);
            if (vector.length != size) {
                throw new InputException(name + " has " + vector.length + " values; it needs one for each of the "
                        + size + " rows of A");
            }
            for (int row : Indices.where(size, i -> !Double.isFinite(vector[i]))) {
                throw new InputException(
                        name + " holds " + vector[row] + " in row " + (row + 1) + "; all values must be finite");
            }
            if (Vectors.maxNorm(vector) == 0) {
                throw new InputException(name + " is zero; leave it out");
            }
        }
        return Arrays.stream(vectors).map(vector -> Indices.pick(vector, rows)).toArray(double[][]::new);
    }
}

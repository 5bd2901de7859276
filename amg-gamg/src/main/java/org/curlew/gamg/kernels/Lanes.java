package org.curlew.gamg.kernels;

import org.curlew.gamg.krylov.ApproximateInverse;

/**
 * How many vectors a kernel takes in one pass. They lie interleaved in one array, so that an entry of the matrix, once
 * fetched, meets all of them in one cache line.
 */
public enum Lanes {
    ONE(0),
    /** The three components of a nodal field, in four places. Only a triangle and a flat layout take these. */
    SPATIAL(2);

    /** Row i begins at {@code i << shift}. */
    public final int shift;

    Lanes(int shift) {
        this.shift = shift;
    }
    /** Room for vectors of so many rows. */
    public double[] vector(int rows) {
        return new double[Math.multiplyExact(rows, 1 << shift)];
    }
    /** Copies one lane of a block into a vector, and returns that. */
    public double[] take(double[] block, int lane, double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            vector[i] = block[(i << shift) + lane];
        }
        return vector;
    }
    /** Copies a vector into one lane of a block. */
    public void put(double[] vector, double[] block, int lane) {
        for (int i = 0; i < vector.length; i++) {
            block[(i << shift) + lane] = vector[i];
        }
    }

    /** A preconditioner of some size on each component in turn, for one thread. */
    public ApproximateInverse lift(ApproximateInverse inverse, int size) {
        if (this == ONE) {
            return inverse;
        }
        double[] source = new double[size];
        double[] image = new double[size];
        return (r, z) -> {
            for (int lane = 0; lane < 3; lane++) {
                inverse.apply(take(r, lane, source), image);
                put(image, z, lane);
            }
        };
    }
}

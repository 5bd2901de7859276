package org.curlew.sparse;

/**
 * A loop over a range of rows of up to three vectors. The vectors are arguments, not captured, so that a kernel is made
 * once and running it allocates nothing. A kernel that needs two vectors ignores the third.
 */
@FunctionalInterface
public interface VectorKernel {
    /** Handles rows {@code from} (inclusive) to {@code to} (exclusive). */
    void run(int from, int to, double[] u, double[] v, double[] w);
}

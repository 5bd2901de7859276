package org.curlew.sparse.algebra;

import org.curlew.sparse.CsrMatrix;

/** Lowers the energy of a matrix's columns. */
public final class JacobiStep {
    // Scaled by its absolute row sums, A has no eigenvalue above 1.
    private static final double RELAXATION = 2;

    private JacobiStep() {}

    /** (I - 2 D<sup>-1</sup> A) P, where D holds the absolute row sums of A. */
    public static CsrMatrix on(CsrMatrix a, CsrMatrix p) {
        double[] rowSums = a.absoluteRowSums();
        return p.plus(-RELAXATION, a.times(p).map((i, j, value) -> value / rowSums[i]));
    }
}

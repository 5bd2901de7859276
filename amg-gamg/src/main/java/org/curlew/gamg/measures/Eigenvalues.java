package org.curlew.gamg.measures;

import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** Estimates for choosing a damping factor or the bounds of a polynomial smoother. */
public final class Eigenvalues {
    private static final double TOLERANCE = 1e-2;

    private Eigenvalues() {}

    /**
     * The largest eigenvalue of B A, for a symmetric B, by 30 to 120 steps of Lanczos from a seeded start. The estimate lies
     * below the true value, and comes with its error. It is left out if B gives numbers that are not finite.
     */
    public static Measure largest(CsrMatrix a, ApproximateInverse b) {
        try {
            return Lanczos.largest(a, x -> b.times(a.times(x)), Vectors.random(a.numRows(), 1), TOLERANCE)
                    .rate();
        } catch (Unmeasurable failure) {
            return Measure.leftOut(String.valueOf(failure.getMessage()));
        }
    }
}

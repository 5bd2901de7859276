package org.curlew.gamg.interpolation;

import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;

/** Builds the prolongation P for a splitting of a matrix, with RP = I. */
@FunctionalInterface
public interface Interpolation {
    /** The average number of entries in a row of P past which {@link #harmonic()} refuses. */
    int DEFAULT_ROW_LIMIT = 100;

    /** The prolongation: a row for each unknown, and a column for each coarse variable. */
    CsrMatrix interpolate(CsrMatrix a, Splitting splitting);

    /** Whether P equals Q on the exterior unknowns and AP is zero on the interior ones, which makes P'AP cheaper. */
    default boolean isHarmonic() {
        return false;
    }

    /**
     * The sparse ideal interpolation P = (I - S_I A_II<sup>-1</sup> S_I' A) Q: the coarse variables extended
     * harmonically into each {@linkplain InteriorBlocks interior block}.
     */
    static Interpolation harmonic() {
        return harmonic(DEFAULT_ROW_LIMIT);
    }

    /**
     * {@link #harmonic()} with another limit. A block fills its rows of P for all the coarse variables around it, so
     * large blocks make P dense; its size is predicted first, and a {@link DenseInterpolationException} thrown past
     * {@code rowLimit} entries a row on average.
     */
    static Interpolation harmonic(double rowLimit) {
        return new Interpolation() {
            @Override
            public CsrMatrix interpolate(CsrMatrix a, Splitting splitting) {
                return new HarmonicExtension(a, splitting, rowLimit).build();
            }

            @Override
            public boolean isHarmonic() {
                return true;
            }
        };
    }

    /** The ideal interpolation P = (I - S (S'AS)<sup>-1</sup> S'A) Q. It is dense, so for some thousand unknowns. */
    static Interpolation ideal() {
        return IdealInterpolation::build;
    }
}

package org.curlew.gamg.internal;

import edu.emory.mathcs.csparsej.tdouble.Dcs_chol;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcs;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcsn;
import edu.emory.mathcs.csparsej.tdouble.Dcs_common.Dcss;
import edu.emory.mathcs.csparsej.tdouble.Dcs_ipvec;
import edu.emory.mathcs.csparsej.tdouble.Dcs_lsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_ltsolve;
import edu.emory.mathcs.csparsej.tdouble.Dcs_pvec;
import edu.emory.mathcs.csparsej.tdouble.Dcs_schol;
import edu.emory.mathcs.csparsej.tdouble.Dcs_util;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** CSparseJ's Cholesky factorisation under its minimum-degree ordering. Safe to share between threads. */
public final class SparseCholesky {
    // Round-off can push a nearly singular matrix just past definiteness; a larger shift would hide a real fault.
    private static final double[] SHIFTS = {0, 1e-13, 1e-10, 1e-7};
    private static final int NATURAL_ORDER = 0;
    private static final int MINIMUM_DEGREE = 1;
    private static final int SMALLEST_TO_REORDER = 16;

    private final int size;
    private final Dcss ordering;
    private final Dcsn factor;

    private SparseCholesky(int size, Dcss ordering, Dcsn factor) {
        this.size = size;
        this.ordering = ordering;
        this.factor = factor;
    }

    /**
     * Factors a symmetric matrix.
     *
     * @throws InputException if it is plainly not positive definite
     */
    public static SparseCholesky of(CsrMatrix a) {
        return ofAtMost(a, Double.POSITIVE_INFINITY).orElseThrow();
    }

    /** As {@link #of}, but nothing if the factorisation would take more than so many operations. */
    public static Optional<SparseCholesky> ofAtMost(CsrMatrix a, double operations) {
        int size = a.numRows();
        if (size == 0) {
            return Optional.of(new SparseCholesky(0, new Dcss(), new Dcsn()));
        }
        Dcss ordering = Dcs_schol.cs_schol(size < SMALLEST_TO_REORDER ? NATURAL_ORDER : MINIMUM_DEGREE, shifted(a, 0));
        if (IntStream.range(0, size)
                        .mapToDouble(j -> Math.pow(ordering.cp[j + 1] - ordering.cp[j], 2))
                        .sum()
                > operations) {
            return Optional.empty();
        }
        for (double shift : SHIFTS) {
            Dcsn factor = Dcs_chol.cs_chol(shifted(a, shift), ordering);
            if (factor != null) {
                return Optional.of(new SparseCholesky(size, ordering, factor));
            }
        }
        throw new InputException("the matrix is not positive definite (a Cholesky factorisation of " + size
                + " unknowns met a negative pivot); check the signs of its coefficients");
    }

    /** Sets x to the solution; x may be b, and {@code scratch} is as long as they are. */
    public void solve(double[] b, double[] x, double[] scratch) {
        if (size > 0) {
            Dcs_ipvec.cs_ipvec(ordering.pinv, b, scratch, size);
            Dcs_lsolve.cs_lsolve(factor.L, scratch);
            Dcs_ltsolve.cs_ltsolve(factor.L, scratch);
            Dcs_pvec.cs_pvec(ordering.pinv, scratch, x, size);
        }
    }

    private static Dcs shifted(CsrMatrix a, double shift) {
        Dcs copy = Dcs_util.cs_spalloc(a.numRows(), a.numRows(), a.entryCount(), true, false);
        for (int i = 0; i < a.numRows(); i++) {
            copy.p[i + 1] = a.rowEnd(i);
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                copy.i[k] = a.column(k);
                copy.x[k] = a.column(k) == i ? a.value(k) * (1 + shift) : a.value(k);
            }
        }
        return copy;
    }
}

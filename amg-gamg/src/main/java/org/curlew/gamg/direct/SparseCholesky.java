package org.curlew.gamg.direct;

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
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Pool;

/** CSparseJ's Cholesky factorisation under its minimum-degree ordering. Safe to share between threads. */
public final class SparseCholesky implements ApproximateInverse {
    // Round-off can push a nearly singular matrix just past definiteness; a larger shift would hide a real fault.
    private static final double[] SHIFTS = {0, 1e-13, 1e-10, 1e-7};
    private static final int NATURAL_ORDER = 0;
    private static final int MINIMUM_DEGREE = 1;
    private static final int SMALLEST_TO_REORDER = 16;
    private static final int BYTES_AN_ENTRY = Double.BYTES + Integer.BYTES;
    private static final double SHARE_OF_HEAP = 0.4;

    private final int size;
    private final Dcss ordering;
    private final Dcsn factor;
    private final Pool<double[]> scratch;

    private SparseCholesky(int size, Dcss ordering, Dcsn factor) {
        this.size = size;
        this.ordering = ordering;
        this.factor = factor;
        scratch = new Pool<>(() -> new double[size]);
    }

    /** What a factorisation would cost, known from the pattern alone. */
    public static final class Plan {
        private final CsrMatrix a;
        private final Dcss ordering;
        private double entries;
        private double operations;

        private Plan(CsrMatrix a) {
            this.a = a;
            int size = a.numRows();
            int order = size < SMALLEST_TO_REORDER ? NATURAL_ORDER : MINIMUM_DEGREE;
            Dcss found = size == 0 ? new Dcss() : Dcs_schol.cs_schol(order, shifted(a, 0));
            ordering = found == null ? new Dcss() : found;
            for (int j = 0; j < size; j++) {
                // The library's count of entries overflows in a huge factor; the length of a column does not.
                double length = found == null ? Double.POSITIVE_INFINITY : found.cp[j + 1] - found.cp[j];
                entries += length;
                operations += length * length;
            }
        }

        /** The floating-point operations of the factorisation. */
        public double operations() {
            return operations;
        }

        /** Whether the factor fits an array, and two fifths of the largest heap that this JVM may have. */
        public boolean fits() {
            return fitsTimes(1);
        }

        boolean fitsTimes(int copies) {
            return copies * entries < Integer.MAX_VALUE - 16
                    && copies * BYTES_AN_ENTRY * entries
                            < SHARE_OF_HEAP * (double) Runtime.getRuntime().maxMemory();
        }

        double entries() {
            return entries;
        }

        int[] order() {
            return ordering.pinv == null
                    ? Indices.identity(a.numRows())
                    : Indices.positions(ordering.pinv, a.numRows());
        }

        /** The factorisation, unless it does not fit or takes more than so many operations. */
        public Optional<SparseCholesky> factorWithin(double mostOperations) {
            return fits() && operations <= mostOperations ? Optional.of(factor()) : Optional.empty();
        }

        private SparseCholesky factor() {
            for (double shift : SHIFTS) {
                Dcsn factor = a.numRows() == 0 ? new Dcsn() : Dcs_chol.cs_chol(shifted(a, shift), ordering);
                if (factor != null) {
                    return new SparseCholesky(a.numRows(), ordering, factor);
                }
            }
            throw new InputException("the matrix is not positive definite (a Cholesky factorisation of " + a.numRows()
                    + " unknowns met a negative pivot); check the signs of its coefficients");
        }
    }

    /** Orders a symmetric matrix, and counts the fill. */
    public static Plan plan(CsrMatrix a) {
        return new Plan(a);
    }

    /**
     * Factors a symmetric matrix.
     *
     * @throws InputException if it is plainly not positive definite, or its factor would not fit
     */
    public static SparseCholesky of(CsrMatrix a) {
        return plan(a).factorWithin(Double.POSITIVE_INFINITY)
                .orElseThrow(() -> new InputException("the Cholesky factor of " + a.numRows()
                        + " unknowns would not fit in memory; coarsen further, or give Java a larger heap"));
    }

    /** Sets z to the solution; z may be r. */
    @Override
    public void apply(double[] r, double[] z) {
        if (size > 0) {
            double[] permuted = scratch.borrow();
            Dcs_ipvec.cs_ipvec(ordering.pinv, r, permuted, size);
            Dcs_lsolve.cs_lsolve(factor.L, permuted);
            Dcs_ltsolve.cs_ltsolve(factor.L, permuted);
            Dcs_pvec.cs_pvec(ordering.pinv, permuted, z, size);
            scratch.giveBack(permuted);
        }
    }

    @Override
    public double work() {
        return size == 0 ? 0 : 2.0 * ordering.cp[size];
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

package org.curlew.gamg.direct;

import edu.emory.mathcs.csparsej.tdcomplex.DZcs_common.DZcs;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_common.DZcsa;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_common.DZcsn;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_common.DZcss;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_lsolve;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_lu;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_usolve;
import edu.emory.mathcs.csparsej.tdcomplex.DZcs_util;
import java.util.Optional;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;

/** CSparseJ's LU factorisation of a symmetric matrix that is complex or indefinite. Safe to share between threads. */
public final class SparseLu implements ApproximateInverse {
    // A diagonal pivot keeps the fill as it was planned, and the iteration round it makes up for lost digits.
    private static final double LEAST_PIVOT = 1e-6;
    // Against a Cholesky factor, there are two triangles, of complex numbers.
    private static final int OPERATIONS = 8;
    private static final int ENTRIES = 4;

    private final int[] order;
    private final DZcsn factors;

    private SparseLu(int[] order, DZcsn factors) {
        this.order = order;
        this.factors = factors;
    }

    /** What the factorisation would cost, known from the pattern alone. */
    public static final class Plan {
        private final ComplexMatrix a;
        private final CsrMatrix pattern;
        private final SparseCholesky.Plan symmetric;

        private Plan(ComplexMatrix a) {
            this.a = a;
            CsrMatrix.EntryFunction one = (i, j, value) -> 1;
            pattern = a.real().map(one).plus(1, a.imaginary().map(one));
            symmetric = SparseCholesky.plan(pattern);
        }

        /** The real floating-point operations. */
        public double operations() {
            return OPERATIONS * symmetric.operations();
        }

        /** The factorisation, unless it does not fit, takes more than so many operations, or meets a singular matrix. */
        public Optional<SparseLu> factorWithin(double mostOperations) {
            if (operations() > mostOperations || !symmetric.fitsTimes(ENTRIES)) {
                return Optional.empty();
            }
            var ordering = new DZcss();
            ordering.q = symmetric.order();
            ordering.lnz = (int) symmetric.entries() + 2 * pattern.numRows();
            ordering.unz = ordering.lnz;
            return Optional.ofNullable(DZcs_lu.cs_lu(copy(), ordering, LEAST_PIVOT))
                    .map(found -> new SparseLu(ordering.q, found));
        }

        private DZcs copy() {
            int size = pattern.numRows();
            DZcs copy = DZcs_util.cs_spalloc(size, size, pattern.entryCount(), true, false);
            for (int i = 0; i < size; i++) {
                copy.p[i + 1] = pattern.rowEnd(i);
                for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                    copy.i[k] = pattern.column(k);
                    copy.set(k, a.real().get(i, copy.i[k]), a.imaginary().get(i, copy.i[k]));
                }
            }
            return copy;
        }
    }

    public static Plan plan(ComplexMatrix a) {
        return new Plan(a);
    }

    /** Sets z to the solution. Both hold the real parts, and then any imaginary ones. */
    @Override
    public void apply(double[] r, double[] z) {
        int size = order.length;
        var x = new DZcsa(size);
        for (int i = 0; i < size; i++) {
            x.set(factors.pinv[i], r[i], r.length > size ? r[size + i] : 0);
        }
        DZcs_lsolve.cs_lsolve(factors.L, x);
        DZcs_usolve.cs_usolve(factors.U, x);
        for (int k = 0; k < z.length; k++) {
            z[k / size * size + order[k % size]] = k < size ? x.real(k) : x.imag(k - size);
        }
    }

    @Override
    public double work() {
        return 2.0 * (factors.L.p[order.length] + factors.U.p[order.length]);
    }
}

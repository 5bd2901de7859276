package org.curlew.gamg.smoothing;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.Multiplier;
import org.curlew.gamg.kernels.TransferLayout;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * The range of a transfer T, with a smoother for T'AT, and with the couplings T'AP to the range of some P. Those are far
 * smaller than A, and carry the effect of a correction from either space to the other. Immutable.
 *
 * @param work the entries that one step reads
 */
record Subspace(
        CsrMatrix matrix, TransferLayout restriction, Smoother smoother, TransferLayout couplings, double work) {
    static Subspace of(CsrMatrix a, CsrMatrix t, CsrMatrix p, Function<CsrMatrix, Smoother> setUp) {
        CsrMatrix restriction = t.transposed();
        // T'AT and T'AP, from one pass over A. The first is symmetric only up to rounding.
        CsrMatrix both = restriction.times(a, t, p);
        int[] rows = Indices.identity(t.numColumns());
        CsrMatrix inner = both.select(rows, rows);
        CsrMatrix couplings = both.select(
                rows, IntStream.range(rows.length, both.numColumns()).toArray());
        Smoother smoother = setUp.apply(inner);
        double work = t.entryCount() + smoother.work(inner) + couplings.entryCount();
        return new Subspace(inner, TransferLayout.flat(restriction), smoother, TransferLayout.flat(couplings), work);
    }

    /** One thread's vectors in a subspace. */
    static final class Visit {
        final Multiplier restriction;
        final Multiplier lessCouplings;
        final Smoother smoother;
        final double[] b;
        final double[] x;
        private final double[] r;
        private final Supplier<CsrMatrix> matrix;

        Visit(Subspace space) {
            restriction = space.restriction.times(1, Lanes.ONE);
            lessCouplings = space.couplings.times(-1, Lanes.ONE);
            smoother = space.smoother.fork();
            matrix = space::matrix;
            b = new double[space.matrix.numRows()];
            x = b.clone();
            r = b.clone();
        }

        /** Sets x by a forward step on b. */
        void smoothFromZero() {
            if (smoother instanceof Richardson step) {
                step.inverse.apply(b, x);
            } else {
                smoother.presmoothFromZero(matrix, b, x, r);
            }
        }

        /** The same by a backward step. */
        void smoothBackFromZero() {
            if (smoother instanceof Richardson step) {
                step.transposed.apply(b, x);
            } else {
                Arrays.fill(x, 0);
                smoother.postsmooth(b, x);
            }
        }
    }
}

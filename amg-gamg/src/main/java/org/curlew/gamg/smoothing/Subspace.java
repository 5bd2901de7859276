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
 * smaller than A, and carry the effect of a correction from either space to the other. Immutable, and not for users.
 *
 * @param work the entries that one step reads
 */
public record Subspace(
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
    public static final class Visit {
        private final Multiplier restriction;
        private final Multiplier lessCouplings;
        private final Smoother smoother;
        private final Supplier<CsrMatrix> matrix;
        private final double[] b;
        private final double[] x;
        private final double[] r;

        public Visit(Subspace space) {
            restriction = space.restriction.times(1, Lanes.ONE);
            lessCouplings = space.couplings.times(-1, Lanes.ONE);
            smoother = space.smoother.fork();
            matrix = space::matrix;
            b = new double[space.matrix.numRows()];
            x = b.clone();
            r = b.clone();
        }

        /** Takes a forward step on a residual, and its effect from the load in the range of P. */
        public void descend(double[] residual, double[] load) {
            restriction.set(residual, b);
            smoothFromZero(true);
            lessCouplings.addTransposed(x, load);
        }

        /** Takes the backward step after a correction in the range of P, and adds both steps to a solution. */
        public void ascend(double[] correction, double[] solution) {
            lessCouplings.add(correction, b);
            smoother.postsmooth(b, x);
            addTo(solution);
        }

        /** One step by itself, where P is the identity. */
        void step(boolean forwards, double[] load, double[] solution) {
            restriction.set(load, b);
            lessCouplings.add(solution, b);
            smoothFromZero(forwards);
            addTo(solution);
        }

        void addTo(double[] solution) {
            restriction.addTransposed(x, solution);
        }

        private void smoothFromZero(boolean forwards) {
            if (smoother instanceof Richardson step) {
                (forwards ? step.inverse : step.transposed).apply(b, x);
            } else if (forwards) {
                smoother.presmoothFromZero(matrix, b, x, r);
            } else {
                Arrays.fill(x, 0);
                smoother.postsmooth(b, x);
            }
        }
    }
}

package org.curlew.gamg.kernels;

import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

/**
 * The range of a transfer T, with a smoother for T'AT, and with the couplings T'AP to the range of some P. Those are far
 * smaller than A, and carry the effect of a correction from either space to the other. Immutable.
 *
 * @param work the entries that one step reads
 */
record Subspace(int size, TransferLayout restriction, Relaxation smoother, TransferLayout couplings, double work) {
    static Subspace of(
            CsrMatrix a, CsrMatrix t, CsrMatrix p, Optional<CsrMatrix> further, Function<CsrMatrix, Smoother> setUp) {
        CsrMatrix restriction = t.transposed();
        var products = new SubspaceProducts(restriction, a, t, p);
        CsrMatrix inner = products.inner();
        CsrMatrix couplings = further.map(more -> products.couplings().plus(1, restriction.times(more)))
                .orElseGet(products::couplings);
        Relaxation smoother = Relaxation.of(setUp.apply(inner), () -> inner);
        double work = t.entryCount() + smoother.work() + couplings.entryCount();
        return new Subspace(
                t.numColumns(), TransferLayout.flat(restriction), smoother, TransferLayout.flat(couplings), work);
    }

    /** One thread's vectors in a subspace. */
    static final class Visit {
        final Multiplier restriction;
        final Multiplier lessCouplings;
        final Relaxation smoother;
        final double[] b;
        final double[] x;
        private final double[] r;

        Visit(Subspace space, Lanes lanes) {
            restriction = space.restriction.times(1, lanes);
            lessCouplings = space.couplings.times(-1, lanes);
            smoother = space.smoother.fork(lanes);
            b = lanes.vector(space.size);
            x = b.clone();
            r = b.clone();
        }

        /** Sets x by a forward step on b. */
        void smoothFromZero() {
            smoother.solveForwards(b, x, r);
        }
    }
}

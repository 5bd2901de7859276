package org.curlew.gamg.smoothing;

import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.sharing.Once;

/**
 * A smoother's step in the range of a transfer T, on T'AT. As the last step before a coarse correction it may become part of that,
 * which needs no T'A; so that is formed only once the step is taken by itself. This is not for users.
 */
public final class SubspaceCorrection implements Smoother {
    private final CsrMatrix transfer;
    private final Function<CsrMatrix, Subspace> coupled;
    private final Supplier<Subspace> alone;
    private final Supplier<Subspace.Visit> visit;

    /** {@code coupled} gives the subspace with its couplings to a P, and {@code alone} that for the identity. */
    SubspaceCorrection(CsrMatrix transfer, Function<CsrMatrix, Subspace> coupled, Supplier<Subspace> alone) {
        this.transfer = transfer;
        this.coupled = coupled;
        this.alone = alone;
        visit = new Once<>(() -> new Subspace.Visit(alone.get()));
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        visit.get().step(true, b, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        visit.get().step(false, b, x);
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        visit.get().descend(r, r);
        visit.get().addTo(x);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return alone.get().work() + transfer.entryCount();
    }

    @Override
    public Smoother fork() {
        return new SubspaceCorrection(transfer, coupled, alone);
    }

    public Subspace coupledTo(CsrMatrix prolongation) {
        return coupled.apply(prolongation);
    }
}

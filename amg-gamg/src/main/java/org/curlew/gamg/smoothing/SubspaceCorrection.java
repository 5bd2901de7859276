package org.curlew.gamg.smoothing;

import java.util.function.Function;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;

/** x += T B T'(b - A x). It works on T'A, which is far smaller than A. */
final class SubspaceCorrection implements Smoother {
    private final CsrMatrix transfer;
    private final CsrMatrix restriction;
    private final CsrMatrix couplings;
    private final ApproximateInverse inverse;
    private final double[] residual;
    private final double[] correction;

    private SubspaceCorrection(
            CsrMatrix transfer, CsrMatrix restriction, CsrMatrix couplings, ApproximateInverse inverse) {
        this.transfer = transfer;
        this.restriction = restriction;
        this.couplings = couplings;
        this.inverse = inverse;
        residual = new double[transfer.numColumns()];
        correction = new double[transfer.numColumns()];
    }

    static Smoother of(CsrMatrix a, CsrMatrix transfer, Function<CsrMatrix, ApproximateInverse> inverse) {
        CsrMatrix restriction = transfer.transposed();
        CsrMatrix couplings = restriction.times(a);
        return new SubspaceCorrection(
                transfer, restriction, couplings, inverse.apply(couplings.symmetricProduct(transfer)));
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        restriction.multiply(b, residual);
        couplings.residual(residual, x, residual);
        inverse.apply(residual, correction);
        transfer.multiplyAdd(correction, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        presmooth(b, x);
    }

    @Override
    public double work(CsrMatrix a) {
        return 2.0 * transfer.entryCount() + couplings.entryCount() + inverse.work();
    }

    @Override
    public Smoother fork() {
        return new SubspaceCorrection(transfer, restriction, couplings, inverse);
    }
}

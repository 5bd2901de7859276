package org.curlew.gamg.smoothing;

import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/** x += D^-1 (b - A x), where D holds the absolute row sums. */
final class L1Jacobi implements Smoother {
    private final CsrMatrix a;
    private final double[] inverseSums;
    private final double[] residual;
    private final Ranges rows;
    private final VectorKernel update = this::update;

    L1Jacobi(CsrMatrix a) {
        this(a, Vectors.invertPositive(a.absoluteRowSums()));
    }

    private L1Jacobi(CsrMatrix a, double[] inverseSums) {
        this.a = a;
        this.inverseSums = inverseSums;
        residual = new double[a.numRows()];
        rows = Ranges.over(a.numRows());
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        a.residual(b, x, residual);
        rows.run(update, residual, x, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        presmooth(b, x);
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        rows.run(update, r, x, x);
        a.residual(b, x, r);
    }

    @Override
    public Smoother fork() {
        return new L1Jacobi(a, inverseSums);
    }

    private void update(int from, int to, double[] r, double[] x, double[] unused) {
        for (int i = from; i < to; i++) {
            x[i] += inverseSums[i] * r[i];
        }
    }
}

package org.curlew.gamg.smoothing;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.sharing.Once;

/** See {@link Smoothers#richardson}. */
final class Richardson implements Smoother {
    final ApproximateInverse inverse;
    final ApproximateInverse transposed;
    private final SymmetricMatrix a;
    // A step from zero needs no product.
    private final Supplier<BiConsumer<double[], double[]>> product;
    private final double[] residual;
    private final double[] step;

    Richardson(SymmetricMatrix a, ApproximateInverse inverse, ApproximateInverse transposed) {
        this.a = a;
        this.inverse = inverse;
        this.transposed = transposed;
        product = new Once<>(() -> a.triangle().product(Lanes.ONE));
        residual = new double[a.size()];
        step = residual.clone();
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        correct(inverse, b, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        correct(transposed, b, x);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return inverse.work();
    }

    @Override
    public Smoother fork() {
        return new Richardson(a, inverse, transposed);
    }

    private void correct(ApproximateInverse solve, double[] b, double[] x) {
        product.get().accept(x, residual);
        for (int k = 0; k < x.length; k++) {
            residual[k] = b[k] - residual[k];
        }
        solve.apply(residual, step);
        for (int k = 0; k < x.length; k++) {
            x[k] += step[k];
        }
    }
}

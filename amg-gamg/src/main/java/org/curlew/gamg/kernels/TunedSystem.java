package org.curlew.gamg.kernels;

import java.util.function.BiConsumer;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.Vectors;

/** {@link LinearSystem#of} with a tuned product. */
final class TunedSystem implements LinearSystem {
    private final SymmetricMatrix a;
    private final Sums sums;
    private final BiConsumer<double[], double[]> product;

    TunedSystem(SymmetricMatrix a) {
        this.a = a;
        sums = new Sums(a.size());
        product = a.triangle().product(Lanes.ONE);
    }

    @Override
    public int size() {
        return a.size();
    }

    @Override
    public void apply(double[] x, double[] y) {
        product.accept(x, y);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        if (a.isItsTriangle()) {
            LinearSystem.super.residual(b, x, r);
        } else {
            a.trueResidual(b, x, r);
        }
    }

    @Override
    public double roundingError(double[] x) {
        return Sums.UNIT_ROUND_OFF * Vectors.norm(a.triangle().absoluteProduct(x));
    }

    @Override
    public double[] rowScales() {
        return a.diagonal();
    }

    @Override
    public double dot(double[] x, double[] y) {
        return sums.dot(x, y);
    }

    @Override
    public double addScaledAndNorm(double alpha, double[] x, double[] y) {
        return sums.addScaledAndNorm(alpha, x, y);
    }

    /** Whether the product is that of a triangle. */
    boolean runsOn(LowerTriangle triangle) {
        return a.triangle().equals(triangle);
    }
}

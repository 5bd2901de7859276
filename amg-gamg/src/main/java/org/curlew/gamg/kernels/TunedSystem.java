package org.curlew.gamg.kernels;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/** {@link LinearSystem#of} with a tuned product, which also takes several vectors at once. */
final class TunedSystem implements LinearSystem {
    private final SymmetricMatrix a;
    private final Sums sums;
    private final BiConsumer<double[], double[]> product;
    private @Nullable BiConsumer<double[][], double[][]> blockProduct;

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
    public void applyToAll(double[][] x, double[][] y) {
        Lanes.EIGHT.inBlocks(x, y, this::applyToBlock, product);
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

    @Override
    public Optional<CsrMatrix> matrix() {
        return Optional.of(a.rows());
    }

    private void applyToBlock(double[][] x, double[][] y) {
        if (blockProduct == null) {
            BiConsumer<double[], double[]> wide = a.triangle().product(Lanes.EIGHT);
            double[] source = Lanes.EIGHT.vector(size());
            double[] image = Lanes.EIGHT.vector(size());
            blockProduct = (from, to) -> {
                Lanes.EIGHT.interleave(from, source);
                wide.accept(source, image);
                Lanes.EIGHT.separate(image, to);
            };
        }
        blockProduct.accept(x, y);
    }

    /** Whether the product is that of a triangle. */
    boolean runsOn(LowerTriangle triangle) {
        return a.triangle().equals(triangle);
    }
}

package org.curlew.gamg.kernels;

import java.util.function.BiConsumer;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.SummedSystem;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.Vectors;

/** {@link LinearSystem#of} with a tuned product. */
final class TunedSystem extends SummedSystem {
    private final SymmetricMatrix a;

    private final BiConsumer<double[], double[]> product;

    TunedSystem(SymmetricMatrix a) {
        super(Collective.ALONE, a.size());
        this.a = a;
        product = a.triangle().product(Lanes.ONE);
    }

    @Override
    public void apply(double[] x, double[] y) {
        product.accept(x, y);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        if (a.isItsTriangle()) {
            super.residual(b, x, r);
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

    /** Whether the product is that of a triangle. */
    boolean runsOn(LowerTriangle triangle) {
        return a.triangle().equals(triangle);
    }
}

package org.curlew.gamg.krylov;

import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;

/** Sets y = alpha x + beta y on all threads, without allocating. It serves one thread at a time. */
final class Combination {
    private static final VectorKernel KERNEL = (from, to, factors, x, y) -> {
        double alpha = factors[0];
        double beta = factors[1];
        for (int i = from; i < to; i++) {
            y[i] = alpha * x[i] + beta * y[i];
        }
    };

    private final Ranges rows;
    private final double[] factors = new double[2];

    Combination(int size) {
        rows = Ranges.over(size);
    }

    void set(double alpha, double[] x, double beta, double[] y) {
        factors[0] = alpha;
        factors[1] = beta;
        rows.run(KERNEL, factors, x, y);
    }
}

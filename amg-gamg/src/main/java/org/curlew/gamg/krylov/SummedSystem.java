package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.Vectors;

/**
 * A system with the usual inner product, of which each rank holds some rows. Its sums are global, so all ranks take the
 * same turns in the loop. This is not for users.
 */
public abstract class SummedSystem implements LinearSystem {
    private final Collective ranks;
    private final int size;
    private final Sums sums;

    protected SummedSystem(Collective ranks, int size) {
        this.ranks = ranks;
        this.size = size;
        sums = new Sums(size);
    }

    @Override
    public final int size() {
        return size;
    }

    @Override
    public final double dot(double[] x, double[] y) {
        return ranks.sum(sums.dot(x, y));
    }

    @Override
    public final double addScaledAndNorm(double alpha, double[] x, double[] y) {
        return ranks.hypot(sums.addScaledAndNorm(alpha, x, y));
    }

    @Override
    public final double maxNorm(double[] x) {
        return ranks.max(Vectors.maxNorm(x));
    }
}

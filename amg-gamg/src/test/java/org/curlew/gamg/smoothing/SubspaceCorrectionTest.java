package org.curlew.gamg.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.gamg.Examples;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;

class SubspaceCorrectionTest {

    @Test
    void anExactCorrectionLeavesAResidualAtRightAnglesToItsSubspace() {
        CsrMatrix a = Examples.positiveDefinite(60, 1);
        CsrMatrix transfer = Examples.splitting(60, 12, 0.3, 1).r().transposed();
        double[] b = Vectors.random(60, 1);
        double[] x = new double[60];
        double[] r = b.clone();

        Smoothers.subspaceCorrection(a, transfer, SparseCholesky::of).presmoothWithResidual(() -> a, b, x, r);

        assertThat(Vectors.norm(transfer.transposed().times(r))).isLessThan(1e-12);
        Vectors.addScaled(1, a.times(x), r);
        assertThat(Vectors.distance(r, b)).isLessThan(1e-12);
    }
}

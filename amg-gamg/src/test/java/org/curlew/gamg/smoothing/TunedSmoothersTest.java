package org.curlew.gamg.smoothing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.curlew.gamg.Examples;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.internal.tuned.LowerTriangle;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each tuned kernel to the plain one. */
class TunedSmoothersTest {
    // Large enough for several ranges and colours.
    private static final CsrMatrix A = Examples.diffusion(36, 3, new Random(1)::nextDouble);

    private static void assertSameSteps(CsrMatrix a, Smoother tuned, Smoother plain) {
        double[] b = Vectors.random(a.numRows(), 1);
        double[] x = Vectors.random(a.numRows(), 2);
        double[] expected = x.clone();
        double[] r = new double[b.length];
        double[] expectedR = new double[b.length];
        for (int round = 0; round < 2; round++) {
            tuned.presmooth(b, x);
            tuned.postsmooth(b, x);
            a.residual(b, x, r);
            tuned.fork().presmoothWithResidual(a, b, x, r);
            plain.presmooth(b, expected);
            plain.postsmooth(b, expected);
            plain.presmooth(b, expected);
        }
        a.residual(b, expected, expectedR);
        assertThat(Vectors.distance(x, expected)).isLessThan(1e-11 * Vectors.norm(expected));
        assertThat(Vectors.distance(r, expectedR)).isLessThan(1e-11 * Vectors.norm(b));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 500, 20_000})
    void aTriangleSweepsAndMultipliesAsThePlainRows(int size) {
        CsrMatrix a = size == 0 ? A : Examples.positiveDefinite(size, size);
        var triangle = new LowerTriangle(a);
        double[] x = Vectors.random(a.numRows(), 3);
        double[] y = Vectors.random(a.numRows(), 4);

        triangle.system().applyAndDot(x, y);

        assertThat(Vectors.distance(y, a.times(x))).isLessThan(1e-14 * Vectors.norm(y));
        assertSameSteps(a, triangle.gaussSeidel(), Smoothers.gaussSeidel(a));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void invertedPatchesSweepAsFactoredOnesEvenIfTheyLeaveRowsOut(int stride) {
        CsrMatrix patches =
                CsrMatrix.fromRows(A.numRows() / stride, A.numRows(), (k, row) -> row.addRow(1, A, k * stride));

        assertSameSteps(A, Smoothers.schwarzByInverses(A, patches), Smoothers.schwarz(A, patches));
    }

    @Test
    void anExactCorrectionLeavesAResidualAtRightAnglesToItsSubspace() {
        CsrMatrix a = Examples.positiveDefinite(60, 1);
        CsrMatrix transfer = Examples.splitting(60, 12, 0.3, 1).r().transposed();
        double[] b = Vectors.random(60, 1);
        double[] x = new double[60];
        double[] r = b.clone();

        Smoothers.subspaceCorrection(a, transfer, SparseCholesky::of).presmoothWithResidual(a, b, x, r);

        assertThat(Vectors.norm(transfer.transposed().times(r))).isLessThan(1e-12);
        Vectors.addScaled(1, a.times(x), r);
        assertThat(Vectors.distance(r, b)).isLessThan(1e-12);
    }
}

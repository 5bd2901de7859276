package org.curlew.gamg.eigen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;

class LowestModesTest {
    @Test
    void zeroModesThatNoProjectionKnowsArePassedOver() {
        int length = 60;
        var chains = new Triplets(2 * length, 2 * length);
        for (int i : Indices.where(2 * length - 1, link -> link != length - 1)) {
            chains.add(i, i, 1).add(i + 1, i + 1, 1).add(i, i + 1, -1).add(i + 1, i, -1);
        }
        CsrMatrix k = chains.toMatrix();
        CsrMatrix m = CsrMatrix.identity(2 * length);
        var found = new LowestModes(
                        new Lobpcg(
                                ComplexMatrix.of(k),
                                ComplexMatrix.of(m),
                                SparseCholesky.of(k.plus(1e-3, m)),
                                (v, share) -> {}),
                        4,
                        0,
                        value -> value,
                        Stopping.standard())
                .find();
        assertThat(found.status()).isEqualTo(Status.CONVERGED);
        assertThat(found.zeroModes()).isEqualTo(2);
        for (int mode = 0; mode < 4; mode++) {
            assertThat(found.pairs().get(mode).value().re())
                    .isCloseTo(2 - 2 * Math.cos(Math.PI * (mode / 2 + 1) / length), within(1e-13));
        }
    }
}

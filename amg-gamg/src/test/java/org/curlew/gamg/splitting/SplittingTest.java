package org.curlew.gamg.splitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.curlew.gamg.Dense.assertClose;
import static org.curlew.gamg.Dense.inverse;
import static org.curlew.gamg.Dense.product;
import static org.curlew.gamg.Dense.transpose;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import org.curlew.gamg.Dense;
import org.curlew.gamg.Examples;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SplittingTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 5, 8, 13})
    void sIsAnOrthonormalBasisOfTheKernelOfR(int coarseSize) {
        Splitting splitting = Examples.splitting(40, coarseSize, 0.4, coarseSize);
        CsrMatrix r = splitting.r();
        CsrMatrix s = splitting.s();
        int fine = 40 - coarseSize;
        int interior =
                (int) IntStream.range(0, 40).filter(splitting::isInterior).count();

        assertClose(product(r, s), new DenseMatrix(coarseSize, fine));
        assertClose(product(transpose(s), s), Matrices.identity(fine));
        assertClose(splitting.tentative(), product(transpose(r), inverse(product(r, transpose(r)))));
        int[] all = Matrices.index(0, 40);
        assertClose(splitting.sInterior(), s.select(all, Matrices.index(0, interior)));
        assertClose(splitting.sExterior(), s.select(all, Matrices.index(interior, fine)));
    }

    @Test
    void aPathOfTwoLeavesItsDifference() {
        double h = Math.sqrt(0.5);
        Splitting splitting =
                Splitting.of(new Triplets(1, 3).add(0, 0, h).add(0, 2, h).toMatrix());

        assertClose(splitting.s(), new DenseMatrix(new double[][] {{0, h}, {1, 0}, {0, -h}}));
    }

    @Test
    void coarsePointsAreInjected() {
        Splitting splitting = Splitting.ofCoarsePoints(new boolean[] {false, true, false, true});

        assertClose(splitting.r(), new DenseMatrix(new double[][] {{0, 1, 0, 0}, {0, 0, 0, 1}}));
        assertThat(splitting.sExterior().numColumns()).isZero();
    }

    @Test
    void sharesMayDifferFromWeightsAsLongAsRqIsTheIdentity() {
        int[] rows = {0, -1, 0};
        double[] weights = {1, 0, -1};
        Splitting splitting = Splitting.of(1, rows, weights, new double[] {0.25, 0, -0.75});

        assertClose(splitting.tentative(), new DenseMatrix(new double[][] {{0.25}, {0}, {-0.75}}));
        assertThatThrownBy(() -> Splitting.of(1, rows, weights, new double[] {0.25, 0, 0.75}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 1");
    }

    @Test
    void overlappingAndEmptyRowsAreRefused() {
        var r = new Triplets(2, 3).add(0, 2, 1);

        assertThatThrownBy(() -> Splitting.of(r.toMatrix()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> Splitting.of(r.add(1, 2, 1).toMatrix()))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unknown 3");
    }

    @Test
    void refusesArraysThatDoNotFit() {
        double[] ones = {1, 1};

        assertThatThrownBy(() -> Splitting.of(1, new int[] {0, -1, -1}, ones, ones))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("each of its 3 unknowns");
        assertThatThrownBy(() -> Splitting.of(1, new int[] {0, 1}, ones, ones))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("unknown 2 is given the coarse variable 1");
    }

    @Test
    void whereRowsOverlapQStillInterpolatesAndSSpansTheKernel() {
        CsrMatrix r = new Triplets(2, 6)
                .add(0, 0, 1)
                .add(0, 1, -1)
                .add(0, 2, 1)
                .add(1, 2, -1)
                .add(1, 3, 2)
                .toMatrix();

        Splitting splitting = Splitting.overlapping(r);

        assertThat(splitting.isDisjoint()).isFalse();
        assertThat(splitting.isInterpolatedBy(splitting.tentative())).isTrue();
        assertThat(Vectors.maxNorm(r.times(splitting.s()).absoluteRowSums())).isLessThan(1e-14);
        CsrMatrix basis = splitting.s().beside(splitting.tentative());
        Dense.assertClose(Dense.product(Dense.inverse(basis), basis), CsrMatrix.identity(6));
        assertThatThrownBy(() -> Splitting.overlapping(r.filter((c, i, value) -> i != 3)))
                .hasMessageContaining("row 2 of R has no unknown of its own");
    }
}

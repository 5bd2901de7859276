package org.curlew.gamg.interpolation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.curlew.gamg.Dense.assertClose;
import static org.curlew.gamg.Dense.errorAfterSolvingIn;
import static org.curlew.gamg.Dense.product;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import org.curlew.gamg.Examples;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolationTest {
    // The last case has one block that is too large for the dense factorisation.
    @ParameterizedTest
    @CsvSource({"12, 3, 0.5", "40, 10, 0.2", "60, 7, 0.4", "61, 20, 0.9", "90, 1, 0.3", "260, 12, 0.95"})
    void bothInterpolationsMatchTheirDenseFormulas(int size, int coarseSize, double interiorChance) {
        CsrMatrix a = Examples.positiveDefinite(size, size);
        Splitting splitting = Examples.splitting(size, coarseSize, interiorChance, size);

        CsrMatrix harmonic = Interpolation.harmonic().interpolate(a, splitting);
        CsrMatrix ideal = Interpolation.ideal().interpolate(a, splitting);

        assertClose(harmonic, product(errorAfterSolvingIn(splitting.sInterior(), a), splitting.tentative()));
        assertClose(ideal, product(errorAfterSolvingIn(splitting.s(), a), splitting.tentative()));
        assertClose(product(splitting.r(), harmonic), Matrices.identity(coarseSize));
        assertClose(product(splitting.r(), ideal), Matrices.identity(coarseSize));
    }

    @ParameterizedTest
    @CsvSource({"2, 3000", "7, 400", "500, 3"})
    void isLinearBetweenCoarsePointsOfALine(int spacing, int gaps) {
        int n = spacing * gaps + 1;
        CsrMatrix a = Examples.poisson(n, 1);
        Splitting splitting = coarsePoints(n, i -> i % spacing == 0);

        CsrMatrix p = Examples.onThreads(3, () -> Interpolation.harmonic().interpolate(a, splitting));

        CsrMatrix errors = p.map((i, c, value) -> value - (1 - Math.abs((double) i / spacing - c)));
        assertThat(IntStream.range(0, p.entryCount()).mapToDouble(errors::value))
                .hasSize(2 * n - gaps - 1)
                .allMatch(error -> Math.abs(error) < 1e-10);
    }

    @Test
    void blocksAreTheComponentsOfTheInterior() {
        InteriorBlocks blocks = InteriorBlocks.of(Examples.poisson(8, 1), coarsePoints(8, i -> i == 1 || i == 5));

        assertThat(IntStream.range(0, 8).map(blocks::blockOf)).containsExactly(0, -1, 1, 1, 1, -1, 2, 2);
        assertThat(blocks.sizes()).containsExactly(1, 3, 2);
        assertThat(blocks.largestSize()).isEqualTo(3);
    }

    @Test
    void aSingularBlockStillGetsAHarmonicExtension() {
        double[] v = {1, 2, -1};
        var rankOne = new Triplets(3, 3);
        IntStream.range(0, 9).forEach(k -> rankOne.add(k / 3, k % 3, v[k / 3] * v[k % 3]));
        CsrMatrix a = rankOne.toMatrix();

        CsrMatrix p = Interpolation.harmonic().interpolate(a, coarsePoints(3, i -> i == 0));

        assertClose(product(a, p), new DenseMatrix(3, 1));
        assertThat(p.get(0, 0)).isOne();
    }

    @Test
    void aDensePIsRefusedExactlyPastTheLimit() {
        CsrMatrix a = Examples.poisson(20, 2);
        Splitting splitting = coarsePoints(400, i -> i < 20);
        double perRow = (380 * 20 + 20) / 400.0;

        assertThat(Interpolation.harmonic(perRow + 0.01)
                        .interpolate(a, splitting)
                        .entryCount())
                .isEqualTo(380 * 20 + 20);
        assertThatThrownBy(() -> Interpolation.harmonic(perRow - 0.01).interpolate(a, splitting))
                .isInstanceOf(DenseInterpolationException.class)
                .hasMessageContaining("380 of 400");
    }

    @Test
    void aLargeIdealInterpolationIsRefused() {
        Splitting splitting = coarsePoints(50_000, i -> i % 2 == 0);

        assertThatThrownBy(() -> Interpolation.ideal().interpolate(CsrMatrix.identity(50_000), splitting))
                .isInstanceOf(DenseInterpolationException.class);
    }

    private static Splitting coarsePoints(int size, IntPredicate test) {
        boolean[] coarse = new boolean[size];
        IntStream.range(0, size).filter(test).forEach(i -> coarse[i] = true);
        return Splitting.ofCoarsePoints(coarse);
    }
}

package org.curlew.gamg.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.gamg.Dense.assertClose;
import static org.curlew.gamg.Dense.product;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import org.curlew.gamg.Examples;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RugeStuebenTest {
    @ParameterizedTest
    @CsvSource({"1, 500, 30000", "2, 32, 256", "3, 10, 32"})
    void iterationsOnPoissonHardlyGrowWithTheSize(int dimension, int smallSide, int largeSide) {
        Solution small = solve(Examples.poisson(smallSide, dimension));
        CsrMatrix a = Examples.poisson(largeSide, dimension);
        Solution large = solve(a);

        assertThat(large.converged()).isTrue();
        assertThat(large.iterations()).isLessThanOrEqualTo(Math.min(12, small.iterations() + 3));
        assertThat(RugeStueben.cycleFor(a).hierarchy().operatorComplexity()).isLessThan(3.5);
    }

    @Test
    void theFivePointStencilIsSplitLikeAChessboard() {
        Splitting splitting = coarsen(Examples.poisson(11, 2)).splitting().orElseThrow();

        assertThat(IntStream.range(1, 121)).allMatch(i -> splitting.isInterior(i) != splitting.isInterior(i - 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void interpolatesConstantsAndConvergesUnderRoughCoefficients(int seed) {
        var random = new Random(seed);
        CsrMatrix rough = Examples.diffusion(16, 2, () -> Math.exp(2 * random.nextGaussian()));
        double[] sums = rough.times(ones(256));
        CoarseSpace space = coarsen(rough.map((i, j, value) -> i == j ? value - sums[i] : value));
        CsrMatrix p = space.prolongation();

        assertThat(p.times(ones(p.numColumns()))).containsExactly(ones(256), within(1e-10));
        assertClose(product(space.splitting().orElseThrow().r(), p), Matrices.identity(p.numColumns()));
        assertThat(solve(rough).iterations()).isBetween(2, 20);
    }

    @Test
    void matricesWithoutStrongCouplingsOrWithPositiveOnesAreStillSolved() {
        assertThat(solve(CsrMatrix.identity(500)).iterations()).isOne();
        assertThat(solve(Examples.positiveDefinite(500, 1)).converged()).isTrue();
    }

    @Test
    void theHubOfAWheelLeavesTheCoarseMatricesSparse() {
        int spokes = 3000;
        var wheel = new Triplets(spokes + 1, spokes + 1).add(spokes, spokes, 1 + 1e-3 * spokes);
        for (int i = 0; i < spokes; i++) {
            int next = (i + 1) % spokes;
            wheel.add(i, i, 2 + 1e-3).add(i, next, -1).add(next, i, -1);
            wheel.add(i, spokes, -1e-3).add(spokes, i, -1e-3);
        }
        CsrMatrix a = wheel.toMatrix();

        assertThat(RugeStueben.cycleFor(a).hierarchy().operatorComplexity()).isLessThan(2.1);
        assertThat(solve(a).iterations()).isBetween(2, 15);
    }

    @Test
    void aWholeSolveHasTheSameBitsOnAnyNumberOfThreads() {
        var random = new Random(1);
        CsrMatrix a = Examples.diffusion(150, 2, () -> random.nextDouble(0.1, 1));
        double[] alone = Examples.onThreads(1, () -> solve(a)).x();

        assertThat(Examples.onThreads(2, () -> solve(a)).x()).isEqualTo(alone);
        assertThat(Examples.onThreads(4, () -> solve(a)).x()).isEqualTo(alone);
    }

    @Test
    void refusesAThresholdAboveOne() {
        assertThatIllegalArgumentException().isThrownBy(() -> new RugeStueben(1.5));
    }

    private static CoarseSpace coarsen(CsrMatrix a) {
        return new RugeStueben().coarsen(a).orElseThrow().space();
    }

    private static Solution solve(CsrMatrix a) {
        double[] b = Vectors.random(a.numRows(), 1);
        return KrylovMethod.PCG.solve(a, RugeStueben.cycleFor(a), b, new double[b.length], Stopping.standard());
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}

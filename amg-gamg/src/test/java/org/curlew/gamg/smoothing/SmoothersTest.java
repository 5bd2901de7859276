package org.curlew.gamg.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.gamg.Dense.assertClose;
import static org.curlew.gamg.Dense.errorAfterSolvingIn;
import static org.curlew.gamg.Dense.identityMinus;
import static org.curlew.gamg.Dense.inverse;
import static org.curlew.gamg.Dense.product;
import static org.curlew.gamg.Dense.transpose;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import org.curlew.gamg.Dense;
import org.curlew.gamg.Examples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SmoothersTest {
    private static final CsrMatrix LARGE = Examples.poisson(170, 2);

    static IntStream sizes() {
        return IntStream.of(1, 2, 9, 24, 41);
    }

    static Stream<Named<Function<CsrMatrix, Smoother>>> smoothers() {
        return Stream.of(
                Named.of("Gauss-Seidel", Smoothers::gaussSeidel),
                Named.of("l1-Jacobi", Smoothers::l1Jacobi),
                Named.of("Schwarz on stencils", a -> Smoothers.schwarz(a, a)));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void gaussSeidelInvertsTheLowerTriangle(int n) {
        CsrMatrix a = Examples.positiveDefinite(n, n);

        assertApplies(Smoothers.gaussSeidel(a), a, inverse(a.filter((i, j, value) -> j <= i)));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void l1JacobiInvertsTheAbsoluteRowSums(int n) {
        CsrMatrix a = Examples.positiveDefinite(n, n);
        var m = new DenseMatrix(n, n);
        a.forEach(entry -> m.add(entry.row(), entry.row(), Math.abs(entry.get())));

        assertApplies(Smoothers.l1Jacobi(a), a, inverse(m));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void schwarzSolvesOverlappingPatchesInTurn(int n) {
        CsrMatrix a = Examples.positiveDefinite(n, n);
        var random = new Random(n);
        var patches = new Triplets(9, n);
        Matrix error = Matrices.identity(n);
        for (int p = 0; p < 9; p++) {
            int[] members = random.ints(3 * (p % 8), 0, n).distinct().toArray();
            for (int i : members) {
                patches.add(p, i, 1);
            }
            if (members.length > 0) {
                CsrMatrix basis = CsrMatrix.identity(n).select(Matrices.index(0, n), members);
                error = product(errorAfterSolvingIn(basis, a), error);
            }
        }

        assertApplies(Smoothers.schwarz(a, patches.toMatrix()), a, product(identityMinus(error), inverse(a)));
    }

    @ParameterizedTest
    @MethodSource("sizes")
    void aSequenceWithTheTransposeIsSymmetricGaussSeidel(int n) {
        CsrMatrix a = Examples.positiveDefinite(n, n);
        Smoother sweep = Smoothers.gaussSeidel(a);
        Matrix lower = a.filter((i, j, value) -> j <= i);
        Matrix m = product(lower, inverse(a.filter((i, j, value) -> j == i)), transpose(lower));

        assertApplies(Smoothers.sequence(sweep, Smoothers.transposed(sweep)), a, inverse(m));
    }

    @Test
    void aSequenceRunsBackwardsAfterTheCoarseCorrection() {
        CsrMatrix a = Examples.positiveDefinite(20, 1);
        Smoother first = Smoothers.gaussSeidel(a);
        Smoother second = Smoothers.l1Jacobi(a);
        Matrix error = product(errorOf(second::presmooth, 20), errorOf(first::presmooth, 20));

        assertApplies(Smoothers.sequence(first, second), a, product(identityMinus(error), inverse(a)));
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void anEmptyRowIsLeftAlone(Function<CsrMatrix, Smoother> setUp) {
        Smoother smoother = setUp.apply(new Triplets(2, 2).add(0, 0, 4).toMatrix());
        double[] x = {0, 7};
        smoother.presmooth(new double[] {2, 1}, x);
        smoother.postsmooth(new double[] {2, 1}, x);

        assertThat(x).containsExactly(0.5, 7);
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void sweepsOverManyRangesMirrorEachOtherWithTheSameBitsOnAnyThreads(Function<CsrMatrix, Smoother> setUp) {
        double[] u = Vectors.random(LARGE.numRows(), 1);
        double[] v = Vectors.random(LARGE.numRows(), 2);
        Function<Integer, double[][]> sweeps = threads -> Examples.onThreads(threads, () -> {
            Smoother smoother = setUp.apply(LARGE);
            double[][] x = new double[2][u.length];
            smoother.presmooth(u, x[0]);
            smoother.postsmooth(v, x[1]);
            return x;
        });
        double[][] alone = sweeps.apply(1);

        assertThat(Vectors.dot(v, alone[0])).isCloseTo(Vectors.dot(u, alone[1]), within(1e-10));
        assertThat(sweeps.apply(2)).isDeepEqualTo(alone);
        assertThat(sweeps.apply(4)).isDeepEqualTo(alone);
    }

    @Test
    void aSweepOverManyRangesIsTrueGaussSeidel() {
        // In any order of rows M + M' = A + D, and so 2 x'b = x'Ax + x'Dx for x = M^-1 b.
        CsrMatrix a = Examples.positiveDefinite(20_000, 1);
        double[] b = Vectors.random(a.numRows(), 1);
        double[] x = new double[b.length];
        Smoothers.gaussSeidel(a).presmooth(b, x);

        double[] sum = a.plus(1, a.filter((i, j, value) -> i == j)).times(x);
        assertThat(2 * Vectors.dot(x, b)).isCloseTo(Vectors.dot(x, sum), within(1e-8));
    }

    /** Both steps are affine in b and x, so these four matrices say all that they do. */
    private static void assertApplies(Smoother original, CsrMatrix a, Matrix inverseM) {
        int n = a.numRows();
        for (Smoother smoother : new Smoother[] {original, original.fork()}) {
            assertClose(Dense.ofMap(n, smoother::presmooth), inverseM);
            assertClose(Dense.ofMap(n, smoother::postsmooth), transpose(inverseM));
            assertClose(errorOf(smoother::presmooth, n), identityMinus(product(inverseM, a)));
            assertClose(errorOf(smoother::postsmooth, n), identityMinus(product(transpose(inverseM), a)));
            assertKeepsTheResidual(smoother, a);
        }
    }

    private static void assertKeepsTheResidual(Smoother smoother, CsrMatrix a) {
        double[] b = Vectors.random(a.numRows(), 1);
        double[] plain = Vectors.random(b.length, 2);
        double[] x = plain.clone();
        double[] r = new double[b.length];
        double[] expected = new double[b.length];
        a.residual(b, x, r);

        smoother.presmooth(b, plain);
        smoother.presmoothWithResidual(() -> a, b, x, r);
        a.residual(b, plain, expected);
        assertThat(r).containsExactly(expected, within(1e-11));
    }

    private static Matrix errorOf(BiConsumer<double[], double[]> step, int n) {
        return Dense.ofMap(n, (error, x) -> {
            System.arraycopy(error, 0, x, 0, n);
            step.accept(new double[n], x);
        });
    }
}

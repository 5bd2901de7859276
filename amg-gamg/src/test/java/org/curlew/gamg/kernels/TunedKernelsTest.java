package org.curlew.gamg.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.Examples;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each tuned kernel to the textbook form. */
class TunedKernelsTest {
    // Large enough for several ranges and colours.
    private static final CsrMatrix A = Examples.diffusion(36, 3, new Random(1)::nextDouble);

    private static CsrMatrix matrix(int size) {
        return size == 0 ? A : Examples.positiveDefinite(size, size);
    }

    private static double[][] random(int count, int size, int seed) {
        double[][] vectors = new double[count][];
        Arrays.setAll(vectors, k -> Vectors.random(size, 100L * seed + k));
        return vectors;
    }

    private static double[] block(Lanes lanes, double[][] vectors) {
        double[] block = lanes.vector(vectors[0].length);
        IntStream.range(0, vectors.length).forEach(lane -> lanes.put(vectors[lane], block, lane));
        return block;
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(Vectors.distance(actual, expected)).isLessThan(1e-11 * Vectors.norm(expected));
    }

    private static void assertSameSteps(CsrMatrix a, Smoother tuned, Smoother plain) {
        double[] b = Vectors.random(a.numRows(), 1);
        double[] expected = new double[b.length];
        double[] residual = new double[b.length];
        plain.presmooth(b, expected);
        plain.presmooth(b, expected);
        a.residual(b, expected, residual);
        plain.postsmooth(b, expected);
        plain.presmooth(b, expected);
        plain.postsmooth(b, expected);

        Smoother own = tuned.fork();
        double[] x = Vectors.random(b.length, 2);
        double[] r = x.clone();
        own.presmoothFromZero(() -> a, b, x, r);
        own.presmoothWithResidual(() -> a, b, x, r);
        own.postsmooth(b, x);
        own.presmooth(b, x);
        own.postsmooth(b, x);

        assertClose(x, expected);
        assertThat(Vectors.distance(r, residual)).isLessThan(1e-11 * Vectors.norm(b));
    }

    /** Signed sums over runs of rows. */
    private static CsrMatrix summation(int rows, int run) {
        return CsrMatrix.fromRows(rows, (rows + run - 1) / run, (i, row) -> row.add(i / run, i % 3 == 0 ? -1 : 1));
    }

    private static Optional<Coarsening.Step> byRuns(CsrMatrix a) {
        return Optional.of(new Coarsening.Step(
                CoarseSpace.of(summation(a.numRows(), 8)).withOverCorrection(1.3), TunedKernelsTest::byRuns));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 500, 20_000})
    void gaussSeidelOnTheTriangleSweepsAsThePlainOne(int size) {
        CsrMatrix a = matrix(size);

        assertSameSteps(a, Smoothers.gaussSeidel(a), Textbook.gaussSeidel(a));
    }

    @ParameterizedTest
    @ValueSource(ints = {64, 65, 66, 90})
    void soDoRowsAroundTheLengthOfTheLag(int size) {
        CsrMatrix full = CsrMatrix.fromRows(size, size, (i, row) -> {
            for (int j = 0; j < size; j++) {
                row.add(j, i == j ? size : Math.sin(i * j + 1));
            }
        });

        assertSameSteps(full, Smoothers.gaussSeidel(full), Textbook.gaussSeidel(full));
    }

    @Test
    void aSummationOfTheTriangleIsThePlainProductAndSymmetricToTheBit() {
        CsrMatrix p = summation(A.numRows(), 7)
                .map((i, j, sign) -> sign * (1 + i % 5))
                .filter((i, j, value) -> i % 4 != 0);
        double[] x = Vectors.random(p.numColumns(), 1);

        CsrMatrix product =
                SummedMatrix.of(new SymmetricMatrix(A), p.transposed()).orElseThrow();

        assertClose(product.times(x), p.transposed().times(A.times(p.times(x))));
        assertThat(product.plus(-1, product.transposed()).absoluteRowSums()).containsOnly(0);
        assertThat(SummedMatrix.of(new SymmetricMatrix(A), A)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 7, 500})
    void aTunedSystemMultipliesAndMeasuresAsThePlainOne(int size) {
        CsrMatrix a = matrix(size);
        LinearSystem system = new SymmetricMatrix(a).system();
        double[][] x = random(2, a.numRows(), 3);
        double[][] y = random(2, a.numRows(), 4);

        system.apply(x[0], y[0]);
        system.residual(x[1], x[0], y[1]);

        assertClose(y[0], a.times(x[0]));
        Vectors.addScaled(1, y[0], y[1]);
        assertClose(y[1], x[1]);
        assertThat(system.roundingError(x[0]))
                .isCloseTo(LinearSystem.of(a).roundingError(x[0]), withinPercentage(1e-8));
    }

    @Test
    void aCycleOnThreeComponentsIsThatOnEach() {
        Hierarchy levels = Hierarchy.build(A, TunedKernelsTest::byRuns, 100, 10);
        Multigrid cycle = Multigrid.of(levels, levels::gaussSeidel, Cycle.W);
        double[][] r = random(3, A.numRows(), 5);
        double[] z = Lanes.SPATIAL.vector(A.numRows());

        Multigrid.of(
                        levels,
                        depth -> new GaussSeidel(levels.tuned(depth).triangle(), Lanes.SPATIAL),
                        Cycle.W,
                        1e9,
                        Lanes.SPATIAL)
                .apply(block(Lanes.SPATIAL, r), z);

        double[] alone = new double[A.numRows()];
        for (int lane = 0; lane < 3; lane++) {
            cycle.apply(r[lane], alone);
            assertClose(Lanes.SPATIAL.take(z, lane, new double[alone.length]), alone);
        }
    }

    @Test
    void eisenstatsFormTakesTheStepsOfConjugateGradients() {
        Hierarchy levels = Hierarchy.build(A, TunedKernelsTest::byRuns, 100, 10);
        Multigrid cycle = Multigrid.of(levels, levels::gaussSeidel, Cycle.V);
        KrylovMethod.Steps fused = cycle.conjugateGradients(levels.tuned(0).system(), Double.POSITIVE_INFINITY)
                .orElseThrow();
        KrylovMethod.Steps plain = KrylovMethod.PCG.start(LinearSystem.of(A), cycle);
        double[][] r = {Vectors.random(A.numRows(), 1), Vectors.random(A.numRows(), 1)};
        double[][] x = new double[2][A.numRows()];

        for (int step = 0; step < 5; step++) {
            assertThat(fused.advance(x[0], r[0])).isCloseTo(plain.advance(x[1], r[1]), withinPercentage(1e-7));
            assertClose(x[0], x[1]);
        }
        assertThat(cycle.conjugateGradients(LinearSystem.of(A), 0)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMatrixThatIsReadInPlaceIsItsRenumberedCopy(boolean rounded) {
        CsrMatrix user = Examples.positiveDefinite(500, 500);
        user = user.times(user).plus(1, A.permuted(Indices.identity(500)));
        user = user.plus(1, user.transposed())
                .map((i, j, value) -> i != j && (i + j) % 7 == 0 ? 0 : rounded && i > j ? Math.nextUp(value) : value);
        int[] order = IntStream.range(0, 450).map(i -> i * 37 % 500).toArray();
        CsrMatrix copy = user.permuted(order).filter((i, j, value) -> value != 0);
        double[] x = Vectors.random(order.length, 1);
        double[] y = new double[x.length];

        SymmetricMatrix a = SymmetricMatrix.renumbered(user, order, copy.diagonal());

        assertThat(a.isReadInPlace()).isTrue();
        assertThat(a.entryCount()).isEqualTo(copy.entryCount());
        assertThat(a.isItsTriangle()).isEqualTo(!rounded);
        assertThat(a.rows(row -> row == 9).rowTimes(9, x)).isEqualTo(copy.rowTimes(9, x));
        a.system().apply(x, y);
        assertClose(y, copy.times(x));
        a.system().residual(copy.times(x), x, y);
        assertThat(Vectors.norm(y)).isLessThan(1e-13 * Vectors.norm(copy.times(x)));
        assertThat(a.rows().plus(-1, copy).absoluteRowSums()).containsOnly(0);
    }

    @Test
    void theRowsAreLetGoOnlyIfTheTriangleGivesThemBackToTheBit() {
        CsrMatrix rounded = A.map((i, j, value) -> i > j ? Math.nextUp(value) : value);
        CsrMatrix withZeros = A.map((i, j, value) -> i + j == 1 ? 0 : value);
        CsrMatrix restored = new LowerTriangle(A).toRows();

        assertThat(restored.entryCount()).isEqualTo(A.entryCount());
        assertThat(restored.plus(-1, A).absoluteRowSums()).containsOnly(0);
        assertThat(new SymmetricMatrix(A).isItsTriangle()).isTrue();
        assertThat(new SymmetricMatrix(rounded).isItsTriangle()).isFalse();
        assertThat(new SymmetricMatrix(withZeros).isItsTriangle()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 9})
    void panelsSweepAsFactoredPatchesEvenIfTheyLeaveRowsOut(int stride) {
        CsrMatrix patches =
                CsrMatrix.fromRows(A.numRows() / stride, A.numRows(), (k, row) -> row.addRow(1, A, k * stride));

        assertSameSteps(A, Smoothers.schwarz(A, patches), Textbook.schwarz(A, patches));
    }

    @Test
    void soDoPatchesOfEverySizeUpToTheLargest() {
        CsrMatrix a = matrix(600);
        CsrMatrix patches = CsrMatrix.fromRows(Smoothers.LARGEST_PATCH, 600, (k, row) -> {
            for (int i = k; i <= 2 * k; i++) {
                row.add(i, 1);
            }
        });

        assertSameSteps(a, Smoothers.schwarz(a, patches), Textbook.schwarz(a, patches));
    }

    @Test
    void aSweepInASubspaceIsThePlainCorrection() {
        CsrMatrix a = matrix(500);
        CsrMatrix t = summation(500, 4);
        assertSameSteps(a, Smoothers.subspaceCorrection(a, t, SparseCholesky::of), Textbook.exactCorrection(a, t));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aCycleThatFoldsItsLastStepIntoTheCoarseCorrectionIsTheSameMap(boolean twice) {
        Hierarchy levels = Hierarchy.build(A, TunedKernelsTest::byRuns, 200, 4);
        IntFunction<Smoother> folded = depth -> {
            CsrMatrix a = levels.matrix(depth);
            return Smoothers.sequence(
                    Smoothers.gaussSeidel(a),
                    Smoothers.inSubspace(() -> a, summation(a.numRows(), 3), Smoothers::gaussSeidel));
        };
        Cycle cycle = twice ? Cycle.W : Cycle.V;
        Multigrid plain = Multigrid.of(
                levels,
                depth -> {
                    Smoother steps = folded.apply(depth);
                    return Textbook.of(steps::presmooth, steps::postsmooth);
                },
                cycle);
        double[] r = Vectors.random(A.numRows(), 5);
        double[] z = Vectors.random(A.numRows(), 6);
        double[] expected = new double[A.numRows()];

        Multigrid.of(levels, folded, cycle).apply(r, z);
        plain.apply(r, expected);

        assertClose(z, expected);
    }
}

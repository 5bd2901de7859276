package org.curlew.gamg.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.gamg.Dense.assertClose;
import static org.curlew.gamg.Dense.identityMinus;
import static org.curlew.gamg.Dense.inverse;
import static org.curlew.gamg.Dense.product;
import static org.curlew.gamg.Dense.transpose;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.gamg.Dense;
import org.curlew.gamg.Examples;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MultigridTest {
    private static final String SMOOTHERS = "org.curlew.gamg.smoothing.SmoothersTest#smoothers";
    private static final CsrMatrix SMALL = Examples.positiveDefinite(48, 1);
    private static final Hierarchy LARGE = Hierarchy.build(Examples.poisson(110, 2), new RugeStueben(), 50, 20);

    /** Halves a level with an arbitrary splitting; the cycle's algebra holds for any. */
    private static Optional<Coarsening.Step> halve(CsrMatrix a) {
        var splitting = Examples.splitting(a.numRows(), a.numRows() / 2, 0.6, 1);
        return Optional.of(
                new Coarsening.Step(CoarseSpace.of(a, splitting, Interpolation.harmonic()), MultigridTest::halve));
    }

    @ParameterizedTest
    @MethodSource(SMOOTHERS)
    void cyclesMatchTheDenseRecursionAndAreSymmetricAndPositive(Function<CsrMatrix, Smoother> smoother)
            throws NotConvergedException {
        for (int levels : new int[] {1, 2, 4}) {
            for (Cycle cycle : List.of(Cycle.V, Cycle.W, level -> level == 1 ? 3 : 1)) {
                Hierarchy hierarchy = Hierarchy.build(SMALL, MultigridTest::halve, 1, levels);
                Multigrid multigrid = Multigrid.of(hierarchy, level -> smoother.apply(hierarchy.matrix(level)), cycle);

                Matrix b = Dense.ofMap(48, (r, z) -> {
                    Arrays.fill(z, Double.NaN);
                    multigrid.apply(r, z);
                });

                assertClose(b, denseCycle(multigrid, cycle, 0, SMALL));
                assertClose(b, transpose(b));
                assertThat(SymmDenseEVD.factorize(b).getEigenvalues()[0]).isPositive();
            }
        }
    }

    @Test
    void theAutomaticCycleDoublesOnlyCheapVisitsBelowAnOverCorrection() {
        // Runs of 4, 10, 2 and 10 unknowns become one: steep but dear, steep and cheap, gentle, not over-corrected.
        Iterator<Integer> runs = List.of(4, 10, 2, 10).iterator();
        Coarsening joining = new Coarsening() {
            @Override
            public Optional<Step> coarsen(CsrMatrix a) {
                int run = runs.next();
                CsrMatrix p = CsrMatrix.fromRows(a.numRows(), a.numRows() / run, (i, row) -> row.add(i / run, 1));
                return Optional.of(new Step(CoarseSpace.of(p).withOverCorrection(runs.hasNext() ? 1.5 : 1), this));
            }
        };

        Cycle cycle = Cycle.AUTO.adaptedTo(Hierarchy.build(CsrMatrix.identity(8000), joining, 1, 5));

        assertThat(IntStream.range(0, 4).map(cycle::visits)).containsExactly(1, 2, 1, 1);
    }

    @ParameterizedTest
    @MethodSource(SMOOTHERS)
    void aCycleAllocatesNothing(Function<CsrMatrix, Smoother> smoother) {
        Multigrid multigrid = largeCycle(smoother);
        double[] r = rightHandSide(1);
        double[] z = new double[r.length];
        var jvm = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        for (int threads : new int[] {1, 2}) {
            // The least of a few runs: the first makes the workspace, and the compiler may allocate in any.
            long least = Examples.onThreads(
                    threads,
                    () -> IntStream.range(0, 6)
                            .mapToLong(run -> {
                                long before = jvm.getCurrentThreadAllocatedBytes();
                                multigrid.apply(r, z);
                                return jvm.getCurrentThreadAllocatedBytes() - before;
                            })
                            .min()
                            .orElseThrow());
            assertThat(least).isZero();
        }
    }

    @ParameterizedTest
    @MethodSource(SMOOTHERS)
    void threadsThatShareACycleGetTheBitsOfOneThreadAlone(Function<CsrMatrix, Smoother> smoother) {
        Multigrid multigrid = largeCycle(smoother);
        Function<Integer, double[]> work = seed -> applied(multigrid, applied(multigrid, rightHandSide(seed)));

        List<double[]> shared = Examples.onThreads(
                4,
                () -> IntStream.range(0, 4)
                        .mapToObj(seed ->
                                CompletableFuture.supplyAsync(() -> work.apply(seed), job -> new Thread(job).start()))
                        .toList()
                        .stream()
                        .map(CompletableFuture::join)
                        .toList());

        assertThat(shared)
                .containsExactlyElementsOf(Examples.onThreads(
                        1, () -> IntStream.range(0, 4).boxed().map(work).toList()));
    }

    @ParameterizedTest
    @CsvSource({"48, 9, 1", "47, 9, 2", "6, 9, 4", "1, 3, 3"})
    void coarseningStopsAtTheSizeOrTheDepth(int coarsestSize, int maxLevels, int levels) {
        Hierarchy hierarchy = Hierarchy.build(SMALL, MultigridTest::halve, coarsestSize, maxLevels);

        assertThat(hierarchy.levelCount()).isEqualTo(levels);
        assertThat(hierarchy.gridComplexity()).isEqualTo(2 - Math.pow(0.5, levels - 1));
        assertThat(hierarchy.operatorComplexity() * SMALL.entryCount())
                .isCloseTo(
                        IntStream.range(0, levels)
                                .map(level -> hierarchy.matrix(level).entryCount())
                                .sum(),
                        within(1e-9));
    }

    @Test
    void aSpaceThatIsEmptyOrNoSmallerEndsTheHierarchyAndOneOfTheWrongSizeIsRefused() {
        assertThat(withFixedP(CsrMatrix.identity(48)).levelCount()).isOne();
        assertThat(withFixedP(new Triplets(48, 0).toMatrix()).levelCount()).isOne();
        assertThatThrownBy(() -> withFixedP(CsrMatrix.identity(5))).isInstanceOf(InputException.class);
    }

    @Test
    void anUpdateEqualsAFreshSetUpWithTheSameSplittings() {
        CsrMatrix changed = SMALL.map((i, j, value) -> i == j ? value + i : value);
        Hierarchy before = Hierarchy.build(SMALL, MultigridTest::halve, 1, 4);

        assertClose(
                before.updated(changed).matrix(3),
                Hierarchy.build(changed, MultigridTest::halve, 1, 4).matrix(3));
        assertClose(
                before.matrix(3),
                Hierarchy.build(SMALL, MultigridTest::halve, 1, 4).matrix(3));
    }

    @Test
    void anIndefiniteCoarsestMatrixIsRefused() {
        Hierarchy hierarchy = Hierarchy.build(SMALL.plus(-3, CsrMatrix.identity(48)), a -> Optional.empty(), 1, 9);

        assertThatThrownBy(() -> Multigrid.of(hierarchy, level -> Smoothers.l1Jacobi(SMALL), Cycle.V))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not positive definite");
    }

    /** I - BA = (I - M^-T A) (I - P B_c P'A) (I - M^-1 A), where B_c is several cycles on P'AP. */
    private static Matrix denseCycle(Multigrid multigrid, Cycle cycle, int level, Matrix a) {
        if (level == multigrid.hierarchy().levelCount() - 1) {
            return inverse(a);
        }
        Matrix p = multigrid.hierarchy().coarseSpace(level).prolongation();
        Matrix coarse = product(transpose(p), a, p);
        Matrix once = identityMinus(product(denseCycle(multigrid, cycle, level + 1, coarse), coarse));
        Matrix coarseError = new DenseMatrix(once);
        for (int visit = 1; visit < cycle.visits(level); visit++) {
            coarseError = product(once, coarseError);
        }
        Matrix inverseM = Dense.ofMap(a.numRows(), multigrid.smoother(level)::presmooth);
        Matrix error = product(
                identityMinus(product(transpose(inverseM), a)),
                identityMinus(product(p, identityMinus(coarseError), inverse(coarse), transpose(p), a)),
                identityMinus(product(inverseM, a)));
        return product(identityMinus(error), inverse(a));
    }

    private static Hierarchy withFixedP(CsrMatrix p) {
        return Hierarchy.build(
                SMALL, a -> Optional.of(new Coarsening.Step(CoarseSpace.of(p), MultigridTest::halve)), 1, 9);
    }

    private static Multigrid largeCycle(Function<CsrMatrix, Smoother> smoother) {
        return Multigrid.of(LARGE, level -> smoother.apply(LARGE.matrix(level)), level -> level == 0 ? 2 : 1);
    }

    private static double[] rightHandSide(int seed) {
        return Vectors.random(LARGE.matrix(0).numRows(), seed);
    }

    private static double[] applied(Multigrid multigrid, double[] r) {
        double[] z = new double[r.length];
        multigrid.apply(r, z);
        return z;
    }
}

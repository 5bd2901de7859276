package org.curlew.gamg.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.EVD;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import org.curlew.gamg.Examples;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TwoGridTest {
    private static final Effort ITERATIVE = Effort.standard().withDenseLimit(0);

    @Test
    void dampedJacobiOnALineHasTheTextbookValues() {
        // With omega = 1/2 each pair of aliased modes has the factor s (1 - s), s = sin^2(k pi h / 2): at most 1/4.
        int n = 31;
        CsrMatrix a = poisson(n, 1);
        TwoGrid level = TwoGrid.of(a, jacobi(a, 0.5), everyOther(a, Interpolation.harmonic()));

        assertThat(level.cycle().rate().value()).isCloseTo(0.25, within(1e-12));
        assertThat(level.cycle().rate().basis()).isEqualTo(Measure.Basis.EXACT);
        assertThat(level.sharpConstant().value()).isCloseTo(4.0 / 3, within(1e-12));
        assertThat(level.smoothingFactor().value())
                .isCloseTo(Math.pow(Math.cos(Math.PI / (2 * (n + 1))), 4), within(1e-12));
        assertThat(level.bestFactor().value()).isCloseTo(0.25, within(1e-12));
        // Linear interpolation is the ideal one here.
        assertThat(level.idealFactor().value()).isCloseTo(0.25, within(1e-12));
        assertThat(level.eta().value()).isCloseTo(1, within(1e-10));
        // On the fine points, two steps are the stencil (1, 6, 1) / 16, whose largest eigenvalue is below 1/2.
        assertThat(level.compatibleRelaxation().rate().value())
                .isCloseTo((6 + 2 * Math.cos(2 * Math.PI / (n + 1))) / 16, within(1e-12));
    }

    @Test
    void jacobiWithTwoThirdsHasTheFactorOneNinth() {
        CsrMatrix a = poisson(1023, 1);
        Measure factor = TwoGrid.of(a, jacobi(a, 2.0 / 3), everyOther(a, Interpolation.harmonic()))
                .cycle()
                .rate();

        assertThat(factor.basis()).isEqualTo(Measure.Basis.LANCZOS);
        assertThat(factor.value()).isCloseTo(1.0 / 9, within(1e-9));
    }

    @Test
    void fullCoarseningOfTheSquareHasTheTextbookFactor() {
        // Jacobi with omega = 4/5 has the smoothing factor 3/5, and two steps give the two-grid factor 9/25.
        int n = 63;
        CsrMatrix a = poisson(n, n);
        CsrMatrix line = everyOther(poisson(n, 1), Interpolation.harmonic()).prolongation();
        int m = line.numColumns();
        CsrMatrix bilinear = CsrMatrix.fromRows(n * n, m * m, (i, row) -> {
            for (int k = line.rowStart(i / n); k < line.rowEnd(i / n); k++) {
                for (int l = line.rowStart(i % n); l < line.rowEnd(i % n); l++) {
                    row.add(line.column(k) * m + line.column(l), line.value(k) * line.value(l));
                }
            }
        });
        TwoGrid level = TwoGrid.of(a, jacobi(a, 0.8), CoarseSpace.of(bilinear));

        assertThat(level.cycle().rate().value()).isCloseTo(0.36, within(0.003));
        assertThat(level.idealFactor().note()).contains("no R/S splitting");
        assertThat(level.bound().isPresent()).isFalse();
        assertThat(level.compatibleRelaxation().vector()).isEmpty();
    }

    @Test
    void redBlackRelaxationWithTheIdealPIsADirectSolver() {
        CsrMatrix a = poisson(7, 7);
        CsrMatrix finePoints = CsrMatrix.fromRows(25, 49, (k, row) -> row.add(2 * k, 1));
        TwoGrid level = TwoGrid.of(a, Smoothers.schwarz(a, finePoints), everyOther(a, Interpolation.ideal()));

        assertThat(level.cycle().rate().value()).isCloseTo(0, within(1e-12));
        assertThat(level.compatibleRelaxation().rate().value()).isCloseTo(0, within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void denseMeasuresEqualTheirDefinitions(long seed) throws NotConvergedException {
        CsrMatrix sparse = randomDiffusion(6, seed);
        CoarseSpace space = classical(sparse);
        TwoGrid level = TwoGrid.of(sparse, Smoothers.gaussSeidel(sparse), space);
        Matrix a = new DenseMatrix(sparse);
        Matrix p = new DenseMatrix(space.prolongation());
        Matrix m = new DenseMatrix(sparse.filter((i, j, value) -> j <= i));
        Matrix tilde = times(transposed(m), inverse(m.copy().add(transposed(m)).add(-1, a)), m);
        Matrix pr = times(p, new DenseMatrix(space.splitting().orElseThrow().r()));
        Matrix pi = times(p, inverse(times(transposed(p), tilde, p)), transposed(p), tilde);

        assertThat(level.weakApproximation().value()).isCloseTo(norm(rest(pr), tilde, a), withinPercentage(1e-7));
        assertThat(level.sharpConstant().value()).isCloseTo(norm(rest(pi), tilde, a), withinPercentage(1e-7));
        assertThat(level.eta().value()).isCloseTo(norm(pr, a, a), withinPercentage(1e-7));
        assertThat(level.bound().value()).isGreaterThan(level.cycle().rate().value());
        assertThat(level.bestFactor().value()).isLessThan(level.cycle().rate().value());
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void theIdealPMinimisesKForEverySmoother(long seed) {
        CsrMatrix a = randomDiffusion(7, seed);
        CoarseSpace space = classical(a);
        CoarseSpace idealSpace = CoarseSpace.of(a, space.splitting().orElseThrow(), Interpolation.ideal());
        for (Smoother smoother : List.of(Smoothers.gaussSeidel(a), Smoothers.l1Jacobi(a))) {
            TwoGrid level = TwoGrid.of(a, smoother, space);
            TwoGrid ideal = TwoGrid.of(a, smoother, idealSpace);
            double least = ideal.weakApproximation().value();

            assertThat(level.weakApproximation().value())
                    .isBetween(least, least * level.eta().value());
            assertThat(ideal.eta().value()).isCloseTo(1, within(1e-9));
            assertThat(level.idealFactor().value())
                    .isCloseTo(ideal.cycle().rate().value(), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void iterationsAgreeWithDenseWorkWithinTheirStatedErrors(long seed) {
        CsrMatrix a = randomDiffusion(12, seed);
        Smoother smoother = Smoothers.gaussSeidel(a);
        TwoGrid dense = TwoGrid.of(a, smoother, classical(a));
        TwoGrid iterated = TwoGrid.of(a, smoother, classical(a), ITERATIVE.withSeed(seed));

        for (Function<TwoGrid, Measure> measure : List.<Function<TwoGrid, Measure>>of(
                level -> level.cycle().rate(),
                TwoGrid::smoothingFactor,
                TwoGrid::sharpConstant,
                TwoGrid::eta,
                TwoGrid::idealFactor,
                TwoGrid::bestFactor)) {
            Measure found = measure.apply(iterated);
            assertThat(found.basis()).isNotEqualTo(Measure.Basis.EXACT);
            assertThat(found.error()).isLessThan(0.05);
            assertThat(found.value()).isCloseTo(measure.apply(dense).value(), within(found.error() + 1e-10));
        }
        double k = dense.weakApproximation().value();
        assertThat(iterated.weakApproximation().value()).isBetween(0.97 * k, k);
        assertThat(iterated.compatibleRelaxation().rate().value())
                .isCloseTo(dense.compatibleRelaxation().rate().value(), within(0.02));
    }

    @Test
    void slowErrorsLieWhereCoarsePointsAreMissing() {
        CsrMatrix a = poisson(101, 1);
        boolean[] coarse = new boolean[101];
        for (int i = 1; i < coarse.length; i += 2) {
            coarse[i] = i < 60 || i > 70;
        }
        CoarseSpace space = CoarseSpace.of(a, Splitting.ofCoarsePoints(coarse), Interpolation.harmonic());
        for (Effort effort : List.of(Effort.standard(), ITERATIVE)) {
            TwoGrid level = TwoGrid.of(a, Smoothers.l1Jacobi(a), space, effort);
            for (SlowMode mode : List.of(level.cycle(), level.compatibleRelaxation())) {
                assertThat(mode.rate().value()).isGreaterThan(0.85);
                assertThat(Math.abs(mode.vector()[65])).isCloseTo(1, within(1e-6));
                assertThat(Math.abs(mode.vector()[20])).isLessThan(1e-3);
            }
        }
    }

    @Test
    void pastTheFactorisationLimitTheCycleIsIteratedAndTheRestLeftOut() {
        CsrMatrix a = randomDiffusion(24, 5);
        Smoother smoother = Smoothers.gaussSeidel(a);
        TwoGrid level = TwoGrid.of(
                a,
                smoother,
                classical(a),
                new Effort(0, ITERATIVE.tolerance(), ITERATIVE.seed(), 0, ITERATIVE.coarsePreconditioner()));

        assertThat(level.cycle().rate().value())
                .isCloseTo(TwoGrid.of(a, smoother, classical(a)).cycle().rate().value(), within(1e-5));
        assertThat(level.idealFactor().note()).isEqualTo("S'AS is too costly to factor");
        assertThat(level.eta().isPresent()).isFalse();
    }

    @Test
    void aDivergentSmootherHasNoNormAndABrokenOneNoMeasures() {
        CsrMatrix a = poisson(31, 1);
        CoarseSpace space = everyOther(a, Interpolation.harmonic());
        for (Effort effort : List.of(Effort.standard(), ITERATIVE)) {
            TwoGrid level = TwoGrid.of(a, jacobi(a, 1.5), space, effort);

            assertThat(level.smoothingFactor().value()).isCloseTo(4, within(0.05));
            assertThat(level.weakApproximation().note()).contains("does not reduce every error");
            assertThat(level.sharpConstant().isPresent()).isFalse();
            assertThat(TwoGrid.of(a, jacobi(a, Double.NaN), space, effort)
                            .cycle()
                            .rate()
                            .note())
                    .contains("not finite");
        }
    }

    private static CsrMatrix poisson(int width, int height) {
        return diffusion(width, height, () -> 1.0);
    }

    private static CsrMatrix randomDiffusion(int width, long seed) {
        var random = new SplittableRandom(seed);
        return diffusion(width, width, () -> Math.pow(10, random.nextDouble(-1, 1)));
    }

    private static CsrMatrix diffusion(int width, int height, Supplier<Double> conductance) {
        int n = width * height;
        var a = new Triplets(n, n);
        for (int i = 0; i < n; i++) {
            int[][] axes = {{i % width, width, 1}, {i / width, height, width}};
            for (int[] axis : Arrays.copyOf(axes, height > 1 ? 2 : 1)) {
                double c = conductance.get();
                a.add(i, i, axis[0] == 0 ? 2 * c : c);
                if (axis[0] + 1 < axis[1]) {
                    int j = i + axis[2];
                    a.add(j, j, c).add(i, j, -c).add(j, i, -c);
                }
            }
        }
        return a.toMatrix();
    }

    private static CoarseSpace everyOther(CsrMatrix a, Interpolation interpolation) {
        boolean[] coarse = new boolean[a.numRows()];
        for (int i = 1; i < coarse.length; i += 2) {
            coarse[i] = true;
        }
        return CoarseSpace.of(a, Splitting.ofCoarsePoints(coarse), interpolation);
    }

    private static CoarseSpace classical(CsrMatrix a) {
        return new RugeStueben().coarsen(a).orElseThrow().space();
    }

    private static Smoother jacobi(CsrMatrix a, double omega) {
        double[] diagonal = a.diagonal();
        return new Smoother() {
            @Override
            public void presmooth(double[] b, double[] x) {
                double[] product = a.times(x);
                Arrays.setAll(x, i -> x[i] + omega * (b[i] - product[i]) / diagonal[i]);
            }

            @Override
            public void postsmooth(double[] b, double[] x) {
                presmooth(b, x);
            }
        };
    }

    /** The supremum of |Fe|^2 in the X-norm over |e|^2 in the A-norm. */
    private static double norm(Matrix f, Matrix x, Matrix a) throws NotConvergedException {
        return Vectors.maxNorm(
                EVD.factorize(times(inverse(a), transposed(f), x, f)).getRealEigenvalues());
    }

    private static Matrix rest(Matrix m) {
        return Matrices.identity(m.numRows()).add(-1, m);
    }

    private static Matrix inverse(Matrix m) {
        return m.solve(Matrices.identity(m.numRows()), m.copy());
    }

    private static Matrix transposed(Matrix m) {
        return m.transpose(new DenseMatrix(m.numColumns(), m.numRows()));
    }

    private static Matrix times(Matrix... factors) {
        return Arrays.stream(factors)
                .reduce((x, y) -> x.mult(y, new DenseMatrix(x.numRows(), y.numColumns())))
                .orElseThrow();
    }

    @Test
    void compatibleRelaxationIsSlowWhereCoarsePointsAreMissing() {
        int size = 60;
        CsrMatrix a = Examples.poisson(size, 1);
        boolean[] coarse = new boolean[size];
        for (int i = 1; i < size; i += 2) {
            coarse[i] = i < 20 || i > 40;
        }

        double[] left = TwoGrid.of(a, Smoothers.gaussSeidel(a), CoarseSpace.of(Splitting.ofCoarsePoints(coarse)))
                .leftByCompatibleRelaxation(6);

        assertThat(left[30]).isGreaterThan(0.1);
        assertThat(Arrays.stream(left, 0, 14).max().orElseThrow()).isLessThan(left[30] / 10);
    }
}

package org.curlew.hcurl.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.measures.Effort;
import org.curlew.gamg.measures.Measure;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.measures.LevelMeasures.Quantity;
import org.curlew.hcurl.measures.Verdict.Blame;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DiagnosisTest {
    private static final Effort ITERATIVE = Effort.standard().withDenseLimit(0);

    @Test
    void refIsHealthyWithBlocksOfThree() {
        Discretisation problem = Squares.stripes(4);
        Diagnosis diagnosis =
                Diagnosis.of(twoGrid(problem, RefinementCoarsening.ref(problem), EdgeSmoothers.schwarzL1()));
        LevelMeasures level = diagnosis.levels().get(0);

        assertThat(diagnosis.verdict().blame()).isEqualTo(Blame.NONE);
        assertThat(level.violations()).isEmpty();
        assertThat(level.blockSizes()).hasSize(128).containsOnly(3);
    }

    @Test
    void jacobiAloneBlamesTheSmoother() {
        Discretisation problem = Squares.uniform(4, 0.01);

        assertBlames(twoGrid(problem, RefinementCoarsening.ref(problem), EdgeSmoothers.l1Jacobi()), Blame.SMOOTHER);
    }

    @Test
    void injectionBlamesTheSplitting() {
        Discretisation problem = Squares.uniform(4, 0.01);

        assertBlames(
                twoGrid(problem, RefinementCoarsening.injection(problem.space()), EdgeSmoothers.schwarzL1()),
                Blame.SPLITTING);
    }

    @Test
    void geoOnStripesBlamesTheInterpolation() {
        Discretisation problem = Squares.stripes(4);

        assertBlames(
                twoGrid(problem, RefinementCoarsening.geo(problem.space()), EdgeSmoothers.schwarzL1()),
                Blame.INTERPOLATION);
    }

    @Test
    void withoutASplittingTheBlameOnPIsMarkedAsUncertain() {
        var slow = new Measure(0.95, 0.001, Measure.Basis.LANCZOS, "");
        var fast = new Measure(0.3, 0.001, Measure.Basis.LANCZOS, "");
        Verdict verdict = Verdict.of(slow, Measure.leftOut("there is no splitting"), fast);

        assertThat(verdict.blame()).isEqualTo(Blame.INTERPOLATION);
        assertThat(verdict.certain()).isFalse();
        assertThat(verdict.reason()).contains("there is no splitting");
        assertThat(Verdict.of(new Measure(0.799, 0.002, Measure.Basis.LANCZOS, ""), fast, fast)
                        .certain())
                .isFalse();
    }

    /** At beta = 1e-9 the condition is about 1e12, and a random vector has almost no energy in the gradients. */
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"1e-2, false", "1e-9, false", "1e-2, true", "1e-9, true"})
    void iterationsAgreeWithDenseWorkOnNearlySingularMatrices(double beta, boolean blindToGradients) {
        Discretisation problem = Squares.uniform(3, beta);
        EdgeSmoother smoother = blindToGradients ? EdgeSmoothers.gaussSeidel() : EdgeSmoothers.hybrid();
        CurlSolver solver = twoGrid(problem, RefinementCoarsening.ref(problem), smoother);
        LevelMeasures dense = Diagnosis.of(solver).levels().get(0);
        LevelMeasures iterated =
                Diagnosis.of(solver, ITERATIVE, depth -> {}).levels().get(0);

        assertThat(dense.get(Quantity.FACTOR).value() > 0.999).isEqualTo(blindToGradients);
        for (Quantity quantity : List.of(Quantity.FACTOR, Quantity.IDEAL_FACTOR, Quantity.BEST_FACTOR, Quantity.ETA)) {
            Measure exact = dense.get(quantity);
            Measure found = iterated.get(quantity);
            assertThat(exact.basis()).isEqualTo(Measure.Basis.EXACT);
            assertThat(exact.error() + found.error()).as("%s", quantity).isLessThan(0.1);
            assertThat(found.value())
                    .as("%s", quantity)
                    .isCloseTo(exact.value(), within(exact.error() + found.error()));
        }
    }

    @Test
    void theFactorIsTheRateOfTheSolversOwnCycle() {
        Discretisation problem = Squares.stripes(4);
        CurlSolver solver = twoGrid(problem, RefinementCoarsening.geo(problem.space()), EdgeSmoothers.hybrid());
        SlowMode mode = Diagnosis.of(solver).levels().get(0).cycle();
        CsrMatrix a = solver.hierarchy().matrix(0);
        double[] after = new double[a.numRows()];
        solver.multigrid().apply(a.times(mode.vector()), after);
        Vectors.addScaled(-1, mode.vector(), after);

        assertThat(Math.sqrt(Vectors.dot(after, a.times(after)) / Vectors.dot(mode.vector(), a.times(mode.vector()))))
                .isCloseTo(mode.rate().value(), within(1e-4));
    }

    @Test
    @Tag("slow")
    void theIteratedSpectrumIsTheDenseOne() {
        Discretisation problem = Squares.stripes(4);
        CurlSolver solver = twoGrid(problem, RefinementCoarsening.injection(problem.space()), EdgeSmoothers.hybrid());
        LevelMeasures dense = Diagnosis.of(solver, Effort.standard().withDenseLimit(1000), depth -> {})
                .levels()
                .get(0);
        LevelMeasures iterated =
                Diagnosis.of(solver, ITERATIVE, depth -> {}).levels().get(0);

        for (int k = 0; k < 3; k++) {
            assertThat(iterated.spectrum().top().get(k).rate().value())
                    .isCloseTo(dense.spectrum().top().get(k).rate().value(), within(1e-3));
        }
        assertThat(iterated.spectrum().slowCount().value())
                .isCloseTo(
                        dense.spectrum().slowCount().value(),
                        within(0.2 * dense.spectrum().slowCount().value()));
    }

    @Test
    void theSlowestErrorIsAGradientIfTheSmootherIsBlindToThose() {
        Discretisation problem = Squares.stripes(4);
        EdgeCoarsening geo = RefinementCoarsening.geo(problem.space());

        assertThat(Diagnosis.of(twoGrid(problem, geo, EdgeSmoothers.gaussSeidel()))
                        .levels()
                        .get(0)
                        .gradientShares()[0])
                .isGreaterThan(0.9);
        assertThat(Diagnosis.of(twoGrid(problem, geo, EdgeSmoothers.hybrid()))
                        .levels()
                        .get(0)
                        .gradientShares()[0])
                .isLessThan(0.1);
    }

    private static void assertBlames(CurlSolver solver, Blame blame) {
        Verdict verdict = Diagnosis.of(solver).verdict();

        assertThat(verdict.blame()).as(verdict.reason()).isEqualTo(blame);
        assertThat(verdict.certain()).isTrue();
    }

    private static CurlSolver twoGrid(Discretisation problem, EdgeCoarsening coarsening, EdgeSmoother smoother) {
        return CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(coarsening)
                .smoother(smoother)
                .coarsestSize(1)
                .maxLevels(2)
                .build();
    }
}

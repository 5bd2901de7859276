package org.curlew.gamg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.curlew.gamg.Examples;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KrylovMethodTest {
    private static final int N = 256;
    private static final CsrMatrix A = Examples.poisson(16, 2);
    private static final ApproximateInverse CYCLE = RugeStueben.cycleFor(A);
    private static final ApproximateInverse NONE = (r, z) -> System.arraycopy(r, 0, z, 0, r.length);
    private static final Stopping STANDARD = Stopping.standard();

    private final double[] b = Vectors.random(N, 1);

    static Stream<Named<KrylovMethod>> methods() {
        return Stream.of(Named.of("PCG", KrylovMethod.PCG), Named.of("stationary", KrylovMethod.STATIONARY));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void findsTheDenseSolutionAndChangesNoArgument(KrylovMethod method) {
        double[] guess = Vectors.random(N, 2);
        Solution solution = method.solve(A, CYCLE, b, guess, STANDARD.withTolerance(1e-11));

        assertThat(solution.status()).isEqualTo(Status.CONVERGED);
        assertThat(solution.x())
                .containsExactly(
                        Matrices.getArray(new DenseMatrix(A).solve(new DenseVector(b), new DenseVector(N))),
                        within(1e-8));
        assertThat(solution.relativeResidual()).isLessThanOrEqualTo(1e-11);
        assertThat(solution.residuals()[0]).isCloseTo(trueResidual(A, guess), withinPercentage(1e-9));
        assertThat(solution.notes()).isEmpty();
        assertThat(b).isEqualTo(Vectors.random(N, 1));
        assertThat(guess).isEqualTo(Vectors.random(N, 2));
    }

    @Test
    void conjugateGradientsNeedOneStepForEachDistinctEigenvalue() {
        CsrMatrix a = CsrMatrix.identity(N).map((i, j, value) -> 1 + 3 * (i % 5));

        assertThat(KrylovMethod.PCG.solve(a, NONE, b, new double[N], STANDARD).iterations())
                .isEqualTo(5);
    }

    @Test
    void theStationaryIterationContractsByItsFactor() {
        CsrMatrix a = CsrMatrix.identity(N).map((i, j, value) -> 0.75);
        Solution solution = KrylovMethod.STATIONARY.solve(a, NONE, b, new double[N], STANDARD.withTolerance(0.01));

        assertThat(solution.residuals())
                .containsExactly(new double[] {1, 0x1p-2, 0x1p-4, 0x1p-6, 0x1p-8}, within(1e-14));
    }

    @Test
    void mtjsConjugateGradientsAgreeStepForStep() throws IterativeSolverNotConvergedException {
        var cg = new CG(new DenseVector(N));
        cg.setPreconditioner(CYCLE.asPreconditioner());
        cg.setIterationMonitor(new DefaultIterationMonitor(100, 1e-8, 0, 1e5));
        Vector x = cg.solve(A, new DenseVector(b), new DenseVector(N));

        Solution ours = solve(KrylovMethod.PCG, STANDARD);
        assertThat(ours.iterations()).isEqualTo(cg.getIterationMonitor().iterations());
        assertThat(ours.x()).containsExactly(Matrices.getArray(x), within(1e-12));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theLimitOnIterationsGivesTheTrueResidualSoFar(KrylovMethod method) {
        for (int limit : new int[] {0, 1, 3}) {
            Solution solution = solve(method, STANDARD.withMaxIterations(limit));

            assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
            assertThat(solution.iterations()).isEqualTo(limit);
            assertThat(solution.relativeResidual()).isCloseTo(trueResidual(A, solution.x()), withinPercentage(1e-6));
        }
    }

    @ParameterizedTest
    @MethodSource("methods")
    void theMonitorSeesEachStepAndCanCancel(KrylovMethod method) {
        List<Double> seen = new ArrayList<>();
        Solution solution = solve(method, STANDARD.withMonitor((step, residual) -> seen.add(residual) && step < 3));

        assertThat(solution.status()).isEqualTo(Status.CANCELLED);
        assertThat(seen.stream().mapToDouble(residual -> residual).toArray())
                .hasSize(3)
                .containsExactly(Arrays.copyOfRange(solution.residuals(), 1, 4), within(1e-13));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aToleranceUnderTheFloorStagnatesEarly(KrylovMethod method) {
        Solution solution = solve(method, STANDARD.withTolerance(1e-20));

        assertThat(solution.status()).isEqualTo(Status.STAGNATED);
        assertThat(solution.iterations()).isLessThan(80);
        assertThat(solution.relativeResidual()).isBetween(1e-20, 10 * solution.roundingFloor());
        assertThat(solution.notes()).singleElement().asString().contains("floor");
    }

    @Test
    void onlyTheStandardRuleGivesWayToTheFloorAndItSaysSo() {
        CsrMatrix a = nearlySingular(1e-11);
        ApproximateInverse cycle = RugeStueben.cycleFor(a);

        Solution relaxed = KrylovMethod.PCG.solve(a, cycle, b, new double[N], STANDARD);
        Solution strict = KrylovMethod.PCG.solve(a, cycle, b, new double[N], STANDARD.withTolerance(1e-8));

        double[] sizes = a.map((i, j, value) -> Math.abs(value))
                .times(Arrays.stream(relaxed.x()).map(Math::abs).toArray());
        double floor = 0x1p-53 * Vectors.norm(sizes) / Vectors.norm(b);
        assertThat(relaxed.roundingFloor()).isCloseTo(floor, withinPercentage(5));
        assertThat(relaxed.status()).isEqualTo(Status.CONVERGED);
        assertThat(relaxed.tolerance()).isBetween(1e-7, 10.5 * floor);
        assertThat(trueResidual(a, relaxed.x())).isLessThanOrEqualTo(relaxed.tolerance());
        assertThat(relaxed.notes()).singleElement().asString().contains("floor");
        assertThat(strict.status()).isEqualTo(Status.STAGNATED);
    }

    @Test
    void aFloorThatIsTooHighIsNotCalledConvergence() {
        CsrMatrix a = nearlySingular(1e-14);

        assertThat(KrylovMethod.PCG.solve(a, NONE, b, new double[N], STANDARD).converged())
                .isFalse();
    }

    @Test
    void aMethodThatClaimsSuccessIsNotBelieved() {
        KrylovMethod boastful = (a, preconditioner) -> (x, r) -> 0;
        Solution solution = solve(boastful, STANDARD);

        assertThat(solution.status()).isEqualTo(Status.STAGNATED);
        assertThat(solution.relativeResidual()).isOne();
    }

    @ParameterizedTest
    @MethodSource("methods")
    void aPreconditionerThatBreaksDownLeavesAFiniteResult(KrylovMethod method) {
        Solution solution = method.solve(A, (r, z) -> Arrays.fill(z, Double.NaN), b, new double[N], STANDARD);

        assertThat(solution.converged()).isFalse();
        assertThat(solution.x()).containsOnly(0);
    }

    @Test
    void aDivergingIterationEndsWithItsTrueResidual() {
        Solution solution = KrylovMethod.STATIONARY.solve(A, NONE, b, new double[N], STANDARD);

        assertThat(solution.converged()).isFalse();
        assertThat(solution.relativeResidual()).isCloseTo(trueResidual(A, solution.x()), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-60, 1e60, 1e300})
    void theSizeOfBDoesNotMatter(double factor) {
        Solution usual = solve(KrylovMethod.PCG, STANDARD);
        Vectors.scale(factor, b);
        Solution scaled = solve(KrylovMethod.PCG, STANDARD);
        Vectors.scale(1 / factor, scaled.x());

        assertThat(scaled.iterations()).isEqualTo(usual.iterations());
        assertThat(scaled.x()).containsExactly(usual.x(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-100, 1e-20, 1e20, 1e100})
    void theSizeOfADoesNotMatter(double factor) {
        CsrMatrix a = A.map((i, j, value) -> factor * value);
        Solution scaled = KrylovMethod.PCG.solve(a, RugeStueben.cycleFor(a), b, new double[N], STANDARD);

        assertThat(scaled.iterations())
                .isEqualTo(solve(KrylovMethod.PCG, STANDARD).iterations());
        assertThat(trueResidual(a, scaled.x())).isLessThan(1e-8);
    }

    @Test
    void aZeroBOrAGoodGuessNeedsNoIteration() {
        Solution zero = KrylovMethod.PCG.solve(A, CYCLE, new double[N], b, STANDARD);
        Solution again = KrylovMethod.PCG.solve(
                A, CYCLE, b, solve(KrylovMethod.PCG, STANDARD).x(), STANDARD);

        assertThat(zero.x()).containsOnly(0);
        assertThat(List.of(zero, again)).allMatch(solution -> solution.converged() && solution.iterations() == 0);
    }

    @Test
    void aReferenceNormReplacesTheNormOfB() {
        Solution solution = solve(KrylovMethod.PCG, STANDARD.withReferenceNorm(1000 * Vectors.norm(b)));

        assertThat(solution.residuals()[0]).isCloseTo(1e-3, within(1e-15));
        assertThat(trueResidual(A, solution.x())).isBetween(1e-8, 1e-5);
    }

    @Test
    void anIndefiniteMatrixIsRefused() {
        CsrMatrix a = A.plus(-2, CsrMatrix.identity(N));

        assertThatThrownBy(() -> KrylovMethod.PCG.solve(a, NONE, b, new double[N], STANDARD))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not positive definite");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY})
    void unusableArgumentsAreRefused(double bad) {
        b[3] = bad;

        assertThatThrownBy(() -> solve(KrylovMethod.PCG, STANDARD)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> KrylovMethod.PCG.solve(A, NONE, new double[3], new double[N], STANDARD))
                .isInstanceOf(InputException.class);
        assertThatThrownBy(() -> STANDARD.withTolerance(bad)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> STANDARD.withTolerance(0)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> STANDARD.withMaxIterations(-1)).isInstanceOf(InputException.class);
    }

    /** The Laplacian with natural boundaries, whose constant has the given eigenvalue. */
    private static CsrMatrix nearlySingular(double shift) {
        return A.map((i, j, value) -> i == j ? A.rowLength(i) - 1 + shift : value);
    }

    private Solution solve(KrylovMethod method, Stopping rule) {
        return method.solve(A, CYCLE, b, new double[N], rule);
    }

    private double trueResidual(CsrMatrix a, double[] x) {
        Vector r = new DenseMatrix(a).multAdd(-1, new DenseVector(x), new DenseVector(b));
        return r.norm(Vector.Norm.Two) / new DenseVector(b).norm(Vector.Norm.Two);
    }
}

package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Eddy currents and waves. Every residual is recomputed here, in complex arithmetic. */
class TimeHarmonicSystemTest {
    private static final Stopping RULE = Stopping.standard().withTolerance(1e-6);
    private static final EdgeSpace SPACE = EdgeSpace.dirichlet(Sample.bent(Grids.unit(CellType.TETRAHEDRON, 8)));
    private static final CsrMatrix G = SPACE.gradient();
    private static final CsrMatrix K = SPACE.curlCurl(Coefficient.constant(1));
    private static final CsrMatrix M = SPACE.mass(Coefficient.constant(1));
    private static final CsrMatrix CONDUCTOR =
            SPACE.mass(Coefficient.atCentroids(point -> Sample.inMiddle(point) ? 1 : 0));
    private static final double FIRST_RESONANCE = 2 * Math.PI * Math.PI;

    private static CsrMatrix times(double factor, CsrMatrix a) {
        return a.map((i, j, value) -> factor * value);
    }

    private static ComplexVector randomB(int size) {
        return ComplexVector.ofStacked(Vectors.random(2 * size, 4));
    }

    private static ComplexVector compatibleB(CurlSolver solver) {
        ComplexVector b = randomB(solver.system().size());
        return new ComplexVector(
                solver.system().withoutNullGradients(b.real()), solver.system().withoutNullGradients(b.imaginary()));
    }

    private static double residual(ComplexMatrix a, ComplexVector b, ComplexVector x) {
        return Vectors.distance(b.stacked(), a.times(x).stacked()) / Vectors.norm(b.stacked());
    }

    private static int iterations(CurlSolver solver, ComplexMatrix a, Stopping rule) {
        ComplexVector b = compatibleB(solver);
        ComplexSolution solution = solver.solve(b, ComplexVector.of(new double[b.length()]), rule);
        assertThat(solution.converged()).as("%s %s", solution, solution.notes()).isTrue();
        assertThat(residual(a, b, solution.x()))
                .isLessThan(rule.tolerance())
                .isCloseTo(solution.relativeResidual(), withinPercentage(1));
        return solution.iterations();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, -10, 100, -1e3, 1e4, -1e5, 1e6})
    void eddyCurrentsTakeAtMostThreeTimesTheirRealNeighbour(double omega) {
        for (CsrMatrix sigma : List.of(M, CONDUCTOR)) {
            var a = new ComplexMatrix(K, times(omega, sigma));
            CsrMatrix neighbour = K.plus(Math.abs(omega), sigma);
            int real = iterations(CurlSolver.of(neighbour, G), ComplexMatrix.of(neighbour), RULE);
            assertThat(iterations(CurlSolver.of(a, G), a, RULE)).isLessThanOrEqualTo(3 * real);
        }
    }

    @Test
    void withAirTheResidualReachesTenDigitsAndAnIncompatibleBIsTold() {
        var a = new ComplexMatrix(K, times(1e3, CONDUCTOR));
        CurlSolver solver = CurlSolver.of(a, G);
        assertThat(iterations(solver, a, RULE.withTolerance(1e-10))).isLessThan(70);
        var onlyImaginary = new ComplexVector(
                compatibleB(solver).real(), randomB(SPACE.size()).imaginary());
        assertThat(solver.solve(onlyImaginary).status()).isEqualTo(Status.INCOMPATIBLE);
    }

    @Test
    void anyQuadrantServesAndAnUpdateChangesTheFrequency() {
        CurlSolver solver = CurlSolver.of(new ComplexMatrix(K, M), G);
        for (ComplexMatrix a : List.of(
                new ComplexMatrix(M, times(-0.1, K)),
                new ComplexMatrix(times(-1, K), times(50, M)),
                ComplexMatrix.of(K.plus(1, M)))) {
            assertThat(iterations(solver.update(a), a, RULE)).isLessThan(35);
        }
        var wave = ComplexMatrix.of(K.plus(-5, M));
        assertThat(iterations(solver.update(wave, K.plus(5, M)), wave, RULE)).isLessThan(20);
    }

    @ParameterizedTest
    @CsvSource({"0.01,0,0", "0.25,0,0", "0.7,0,0", "0.95,0,0", "0.7,0.1,0", "0.7,-1,0", "0.5,0,1e4"})
    void wavesBelowTheFirstResonance(double share, double lossTangent, double conductivity) {
        double k2 = share * FIRST_RESONANCE;
        var a = new ComplexMatrix(K.plus(-k2, M), times(k2 * lossTangent, M).plus(conductivity, CONDUCTOR));
        CsrMatrix definite = K.plus(k2 * (1 + Math.abs(lossTangent)), M).plus(conductivity, CONDUCTOR);
        assertThat(iterations(
                        CurlSolver.builder(EdgeSystem.builder(a, G).definite(definite))
                                .build(),
                        a,
                        RULE))
                .isLessThanOrEqualTo(conductivity > 0 ? 60 : 35);
    }

    @Test
    void aWaveOfManyResonancesIsFactoredOrSaysWhyItIsSlow() {
        CurlSolver.Builder builder =
                CurlSolver.builder(EdgeSystem.builder(K.plus(-400, M), G).definite(K.plus(400, M)));
        double[] b = Vectors.random(SPACE.size(), 1);
        Solution factored = builder.build().solve(b, new double[b.length], RULE.withMaxIterations(110));
        assertThat(factored.converged()).isTrue();
        assertThat(factored.notes()).singleElement().asString().contains("LU");
        Solution solution =
                builder.fallbacks(false).build().solve(b, new double[b.length], RULE.withMaxIterations(110));
        assertThat(solution.status()).isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solution.notes()).singleElement().asString().contains("wavelength");
        assertThat(EdgeSystem.builder(K.plus(-1, M).plus(3, CONDUCTOR), G)
                        .definite(K.plus(1, M))
                        .build()
                        .notes())
                .anyMatch(note -> note.contains("changes its sign"));
    }

    @Test
    void aCheapFactorisationTakesOverEvenIfTheIterationsWouldSuffice() {
        EdgeSpace plane = EdgeSpace.dirichlet(Sample.bent(Sample.square(32)));
        CsrMatrix k = plane.curlCurl(Coefficient.constant(1));
        CsrMatrix m = plane.mass(Coefficient.constant(1));
        EdgeSystem.Builder wave =
                EdgeSystem.builder(k.plus(-300, m), plane.gradient()).definite(k.plus(300, m));
        double[] b = Vectors.random(plane.size(), 1);

        Solution solution = CurlSolver.builder(wave)
                .stopping(RULE.withMaxIterations(100_000))
                .build()
                .solve(b);

        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThan(80);
        assertThat(solution.notes()).singleElement().asString().contains("LU");
    }

    @ParameterizedTest
    @CsvSource({"false,0", "true,0", "false,1e30", "true,1e9"})
    void boundaryRowsGiveTheDenseSolution(boolean wave, double penalty) {
        Mesh mesh = Sample.bent(Sample.square(10));
        EdgeSpace all = EdgeSpace.natural(mesh);
        EdgeSpace inner = EdgeSpace.dirichlet(mesh);
        CsrMatrix k = all.curlCurl(Coefficient.constant(1));
        CsrMatrix m = all.mass(Coefficient.constant(1));
        IntPredicate fixed = edge -> inner.unknown(edge) < 0;
        double size = Math.max(1, penalty);
        UnaryOperator<CsrMatrix> imposed =
                part -> part.map((i, j, value) -> !fixed.test(i) ? value : i == j ? -size : penalty > 0 ? value : 0);
        var a = new ComplexMatrix(imposed.apply(k.plus(wave ? -5 : 0, m)), imposed.apply(times(3, m)));
        double[] b = randomB(all.size()).stacked();
        Arrays.setAll(b, i -> fixed.test(i % all.size()) ? size * b[i] : b[i]);
        EdgeSystem.Builder input = EdgeSystem.builder(a, all.gradient());
        ComplexSolution solution = CurlSolver.builder(wave ? input.definite(k.plus(8, m)) : input)
                .coarsestSize(20)
                .build()
                .solve(ComplexVector.ofStacked(b));
        CsrMatrix balanced = realForm(a).map((i, j, value) -> fixed.test(i % all.size()) ? value / size : value);
        Arrays.setAll(b, i -> fixed.test(i % all.size()) ? b[i] / size : b[i]);
        Netlib.prime();
        var dense = (DenseVector) new DenseMatrix(balanced).solve(new DenseVector(b), new DenseVector(b.length));
        assertThat(solution.converged()).isTrue();
        assertThat(solution.x().stacked()).containsExactly(dense.getData(), within(1e-5));
    }

    @Test
    void complexGoesWithHigherOrderHangingNodesAndGmres() {
        HigherOrder space = HigherOrder.of(2, 12);
        var a = new ComplexMatrix(space.curlCurl(), times(40, space.mass()));
        assertThat(iterations(CurlSolver.builder(space.system(a)).build(), a, RULE))
                .isLessThan(30);
        assertThat(iterations(
                        CurlSolver.builder(space.system(a))
                                .krylov(KrylovMethod.FGMRES)
                                .build(),
                        a,
                        RULE))
                .isLessThan(30);
        Constrained tree = Constrained.hanging(CellType.QUADRILATERAL, 16, true, Sample::inMiddle);
        var wave = new ComplexMatrix(tree.with(-5).a(), tree.mass());
        assertThat(iterations(
                        CurlSolver.builder(EdgeSystem.builder(wave, tree.g())
                                        .definite(tree.with(6).a()))
                                .build(),
                        wave,
                        RULE))
                .isLessThan(30);
    }

    @Test
    void severalRightHandSidesAndAGuess() {
        var a = new ComplexMatrix(K, M);
        CurlSolver solver = CurlSolver.of(a, G);
        ComplexVector b = randomB(SPACE.size());
        ComplexVector zero = ComplexVector.of(new double[SPACE.size()]);
        List<ComplexSolution> all = solver.solveAll(
                List.of(b, zero, b), List.of(zero, zero, solver.solve(b).x()), RULE);
        assertThat(residual(a, b, all.get(0).x())).isLessThan(1e-6);
        assertThat(all.get(1).x().stacked()).containsOnly(0.0);
        assertThat(all.get(2).iterations()).isZero();
    }

    @Test
    void whatCannotBeSolvedIsRefusedWithTheReason() {
        CsrMatrix skew = M.map((i, j, value) -> 1e-9 * Integer.signum(i - j) * value);
        assertThatThrownBy(() -> CurlSolver.of(new ComplexMatrix(K.plus(1, M), skew), G))
                .hasMessageContainingAll("not symmetric", "Hermitian");
        assertThatThrownBy(() -> CurlSolver.of(new ComplexMatrix(K.plus(1e9, skew), M), G))
                .hasMessageContainingAll("not symmetric", "real part");
        assertThatThrownBy(() -> CurlSolver.of(new ComplexMatrix(K.plus(-5, M), M), G))
                .hasMessageContaining("EdgeSystem.Builder.definite");
        assertThatThrownBy(() -> CurlSolver.of(new ComplexMatrix(K.plus(-1, M), M), G))
                .hasMessageContaining("EdgeSystem.Builder.definite");
        assertThatThrownBy(() -> CurlSolver.of(new ComplexMatrix(K, times(Double.NaN, M)), G))
                .hasMessageContaining("NaN in row 1");
        CsrMatrix wave = K.plus(-5, M);
        assertThatThrownBy(() -> EdgeSystem.builder(wave, G).definite(K).build())
                .hasMessageContaining("lacks a mass term");
        assertThatThrownBy(() -> EdgeSystem.builder(wave, G).definite(wave).build())
                .hasMessageContainingAll("with the definite matrix", "indefinite");
        assertThatThrownBy(() -> EdgeSystem.builder(wave, G).definite(G).build())
                .hasMessageContaining("the shape of A");
        CurlSolver solver = CurlSolver.of(new ComplexMatrix(K, M), G);
        assertThatThrownBy(() -> solver.solve(new double[SPACE.size()])).hasMessageContaining("ComplexVector");
        assertThatThrownBy(() -> solver.solve(randomB(3))).hasMessageContaining("b has 3 values");
    }

    /** The real form of a complex matrix, on stacked vectors. */
    private static CsrMatrix realForm(ComplexMatrix a) {
        CsrMatrix upper = a.real().beside(a.imaginary().map((i, j, value) -> -value));
        return upper.transposed()
                .beside(a.imaginary().beside(a.real()).transposed())
                .transposed();
    }
}

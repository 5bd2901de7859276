package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows, matrices and right-hand sides of extreme scale: the answer is right, or there is none. */
class ScalesTest {
    private static final EdgeSpace SPACE = EdgeSpace.natural(Sample.bent(Grids.unit(CellType.TETRAHEDRON, 5)));
    private static final Sample CUBE = Sample.of(SPACE, 1);

    /** A positive definite matrix on the boundary's edges that, like the mass matrix of n x u, is not diagonal. */
    private static CsrMatrix surfaceTerm() {
        EdgeSpace inner = EdgeSpace.dirichlet(SPACE.mesh());
        var free = new BitSet();
        IntStream.range(0, inner.size()).forEach(e -> free.set(inner.edge(e)));
        return SPACE.matrix(Coefficient.constant(1e30), Coefficient.constant(1))
                .filter((i, j, value) -> !free.get(SPACE.edge(i)) && !free.get(SPACE.edge(j)));
    }

    /** By dense elimination, on rows that are scaled alike. */
    private static double[] direct(CsrMatrix a, double[] b) {
        double[] diagonal = a.diagonal();
        var scaled = new DenseVector(b);
        Arrays.setAll(scaled.getData(), i -> b[i] / diagonal[i]);
        var x = new DenseVector(b.length);
        new DenseMatrix(a.map((i, j, value) -> value / diagonal[i])).solve(scaled, x);
        return x.getData();
    }

    private static double error(double[] x, double[] exact) {
        return Vectors.distance(x, exact) / Vectors.norm(exact);
    }

    @ParameterizedTest
    @CsvSource({"1e7, 1", "1e10, 0", "1e15, 1", "1e15, 0", "1e22, 1"})
    void aPenaltyThatIsNotDiagonalHidesNoOtherRow(double penalty, double source) {
        CsrMatrix surface = surfaceTerm();
        CsrMatrix a = CUBE.a().plus(penalty, surface);
        double[] b = surface.times(Vectors.random(CUBE.size(), 3));
        Vectors.scale(penalty, b);
        Vectors.addScaled(source, CUBE.randomB(), b);

        Solution solution = CurlSolver.of(a, CUBE.g()).solve(b);

        assertThat(solution.converged()).isTrue();
        assertThat(error(solution.x(), direct(a, b))).isLessThan(1e-5);
    }

    @Test
    void norDoesItInAComplexSystem() {
        CsrMatrix surface = surfaceTerm();
        CsrMatrix mass = SPACE.matrix(Coefficient.constant(1e30), Coefficient.constant(3));
        CsrMatrix real = CUBE.a().plus(1e15, surface);
        double[] exact = CUBE.randomB();

        ComplexSolution solution = CurlSolver.of(new ComplexMatrix(real, mass), CUBE.g())
                .solve(new ComplexVector(real.times(exact), mass.times(exact)));

        assertThat(solution.converged()).isTrue();
        assertThat(error(solution.x().real(), exact)).isLessThan(1e-4);
    }

    @Test
    void aGoodConductorHidesNoAir() {
        Coefficient beta = Coefficient.atCentroids(point -> point[0] < 0.8 ? 1e14 : 1);
        Sample step = Sample.of(SPACE, beta);
        double[] exact = step.randomB();

        Solution solution = step.solver().solve(step.a().times(exact));

        assertThat(solution.converged()).isTrue();
        assertThat(error(solution.x(), exact)).isLessThan(1e-4);
    }

    @Test
    void norASourceThatNoFieldCanMeet() {
        Sample air = Sample.of(SPACE, 0);
        CsrMatrix a = air.a().plus(1e15, surfaceTerm());
        double[] exact = air.randomB();
        double[] b = a.times(exact);
        CurlSolver solver = CurlSolver.of(a, air.g());

        Solution compatible = solver.solve(b);
        Vectors.addScaled(10, Vectors.random(b.length, 4), b);

        assertThat(compatible.converged()).isTrue();
        assertThat(error(air.a().times(compatible.x()), air.a().times(exact))).isLessThan(1e-5);
        assertThat(solver.solve(b).status()).isEqualTo(Status.INCOMPATIBLE);
    }

    @Test
    void aStrictToleranceHoldsForTheOtherRowsToo() {
        CsrMatrix a = CUBE.a().plus(1e15, surfaceTerm());
        double[] b = a.times(CUBE.randomB());
        double[] zero = new double[b.length];

        double[] x = CurlSolver.of(a, CUBE.g())
                .solve(b, zero, Stopping.standard().withTolerance(1e-4))
                .x();

        double[] r = new double[b.length];
        a.residual(b, x, r);
        int[] soft = Indices.where(b.length, i -> a.get(i, i) < 1e9);
        assertThat(Vectors.norm(Indices.pick(r, soft))).isLessThan(1e-3 * Vectors.norm(Indices.pick(b, soft)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e2, 1e4})
    void ironBesideASourceChangesNoRule(double permeability) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 8));
        CsrMatrix a = space.matrix(
                Coefficient.atCentroids(point -> Sample.inMiddle(point) ? permeability : 1),
                Coefficient.constant(1e-4));
        double[] b = space.load((cell, p) -> new double[] {0, 0, p[0] < 0.125 ? 1 : 0});

        Solution solution = CurlSolver.of(a, space.gradient()).solve(b);

        assertThat(solution.notes()).isEmpty();
        assertThat(solution.residuals()[solution.iterations() - 1]).isGreaterThan(1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e4, 1e6, 1e7})
    void roundingInTheAirDoesNotFailTheIron(double permeability) {
        EdgeSpace space = EdgeSpace.dirichlet(Sample.bent(Grids.unit(CellType.TETRAHEDRON, 8)));
        CsrMatrix a = space.curlCurl(Coefficient.atCentroids(point -> point[0] > 0.5 ? permeability : 1));
        double[] b = space.load((cell, p) -> new double[] {0, 0, p[0] < 0.125 ? 1 : 0});

        Solution solution = CurlSolver.builder(a, space.gradient())
                .projectRightHandSide(true)
                .stopping(Stopping.standard().withTolerance(1e-11))
                .build()
                .solve(b);

        assertThat(solution.converged()).isTrue();
        assertThat(solution.relativeResidual()).isLessThanOrEqualTo(1e-11);
        assertThat(solution.notes()).noneMatch(note -> note.contains("went on with"));
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-320", "1, 1e-310", "1e30, 1e-290", "1e-30, 1e290"})
    void numbersThatLoseTheirDigitsAreRefused(double ofA, double ofB) {
        CurlSolver solver = CUBE.withA((i, j, value) -> ofA * value).solver();
        double[] b = CUBE.randomB();
        Vectors.scale(ofB, b);

        assertThatThrownBy(() -> solver.solve(b))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("scale b");
    }

    @Test
    void soAreImposedValuesThatUnderflow() {
        CsrMatrix a = CUBE.a().filter((i, j, value) -> i == j).map((i, j, value) -> 1e40);
        double[] b = new double[CUBE.size()];
        b[0] = 1e-300;

        assertThatThrownBy(() -> CurlSolver.of(a, CUBE.g()).solve(b)).hasMessageContaining("scale b up");
    }

    @ParameterizedTest
    @CsvSource({"1e-160, 1", "1e160, 1", "1e-250, 1e-100", "1e250, 1e100", "1, 1e-300", "1, 1e300"})
    void otherScalesChangeNothing(double ofA, double ofB) {
        double[] b = CUBE.compatibleB();
        double[] scaledB = b.clone();
        Vectors.scale(ofB, scaledB);
        CsrMatrix mass = SPACE.matrix(Coefficient.constant(1e30), Coefficient.constant(3));
        for (double loss : new double[] {0, 1}) {
            var a = new ComplexMatrix(CUBE.a(), mass.filter((i, j, value) -> loss > 0));
            var scaled = new ComplexMatrix(
                    a.real().map((i, j, value) -> ofA * value), a.imaginary().map((i, j, value) -> ofA * value));

            ComplexSolution found = CurlSolver.of(scaled, CUBE.g()).solve(ComplexVector.of(scaledB));

            ComplexSolution plain = CurlSolver.of(a, CUBE.g()).solve(ComplexVector.of(b));
            double[] x = found.x().stacked();
            Vectors.scale(ofA / ofB, x);
            assertThat(found.converged()).isTrue();
            assertThat(found.tolerance()).isEqualTo(1e-8);
            assertThat(found.roundingFloor()).isCloseTo(plain.roundingFloor(), within(plain.roundingFloor() / 2));
            assertThat(error(x, plain.x().stacked())).isLessThan(1e-5);
        }
    }

    @Test
    void aTinyRightHandSideOfASingularSystemIsSolved() {
        Sample singular = Sample.of(SPACE, 0);
        double[] b = singular.compatibleB();
        Vectors.scale(1e-300, b);

        Solution solution = singular.solver().solve(b);

        assertThat(solution.converged()).isTrue();
        assertThat(singular.residual(b, solution.x())).isLessThan(1e-8);
    }
}

package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import no.uib.cipr.matrix.UpperSymmDenseMatrix;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModeSolverTest {
    private static final Coefficient ONE = Coefficient.constant(1);

    /** The eigenvalues above zero, by LAPACK. */
    private static double[] dense(CsrMatrix k, CsrMatrix m, int count) {
        Netlib.prime();
        Matrix inverse = new DenseMatrix(DenseCholesky.factorize(m).getU())
                .solve(Matrices.identity(m.numRows()), Matrices.identity(m.numRows()));
        Matrix images = new DenseMatrix(k).mult(inverse, inverse.copy());
        try {
            double[] all = new SymmDenseEVD(m.numRows(), true, false)
                    .factor(new UpperSymmDenseMatrix(inverse.transAmult(images, inverse.copy())))
                    .getEigenvalues();
            return Arrays.stream(all)
                    .filter(value -> value > 1e-11 * all[all.length - 1])
                    .limit(count)
                    .toArray();
        } catch (NotConvergedException e) {
            throw new AssertionError(e);
        }
    }

    private static void assertAgrees(Modes found, CsrMatrix k, CsrMatrix m) {
        assertThat(found.converged()).as("%s", found.notes()).isTrue();
        double[] expected = dense(k, m, found.modes().size());
        for (int i = 0; i < expected.length; i++) {
            Modes.Mode mode = found.modes().get(i);
            assertThat(mode.eigenvalue()).isCloseTo(expected[i], withinPercentage(1e-7));
            double[] mx = m.times(mode.x());
            for (int j = 0; j <= i; j++) {
                assertThat(Vectors.dot(mx, found.modes().get(j).x())).isCloseTo(i == j ? 1 : 0, within(1e-9));
            }
            Vectors.scale(mode.eigenvalue(), mx);
            assertThat(Vectors.distance(k.times(mode.x()), mx) / Vectors.norm(mx))
                    .isLessThan(1e-8)
                    .isCloseTo(mode.relativeResidual(), within(1e-11));
        }
    }

    static Stream<EdgeSpace> cavities() {
        Mesh ring = Sample.part(Sample.bent(Sample.square(12)), point -> !Sample.inMiddle(point));
        Mesh coaxial = Sample.part(
                Grids.unit(CellType.HEXAHEDRON, 5), point -> Math.hypot(point[0] - 0.5, point[1] - 0.5) > 0.1);
        return Stream.of(
                EdgeSpace.dirichlet(Grids.unit(CellType.HEXAHEDRON, 5)),
                EdgeSpace.dirichlet(Sample.bent(Grids.unit(CellType.TETRAHEDRON, 4))),
                EdgeSpace.dirichlet(ring),
                EdgeSpace.natural(ring),
                EdgeSpace.natural(coaxial));
    }

    @ParameterizedTest
    @MethodSource("cavities")
    void multipleModesWallsAndHolesAgreeWithADenseSolve(EdgeSpace space) {
        for (double contrast : new double[] {1, 50}) {
            CsrMatrix k = space.curlCurl(Coefficient.atCentroids(point -> point[0] < 0.4 ? contrast : 1));
            CsrMatrix m = space.mass(Coefficient.atCentroids(point -> point[1] < 0.6 ? contrast : 1));
            Modes found = ModeSolver.of(k, m, space.gradient()).lowest(7);
            assertAgrees(found, k, m);
            assertThat(found.notes()).isEmpty();
        }
    }

    @Test
    void aGridHasItsExactModesWithTheSameBitsOnAnyThreads() {
        int cells = 12;
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.HEXAHEDRON, cells));
        CsrMatrix m = space.mass(ONE);
        ModeSolver solver = ModeSolver.of(space.curlCurl(ONE), m, space.gradient());
        int before = Threads.count();
        try {
            Threads.setCount(1);
            Modes found = solver.lowest(4);
            // On a grid, each half wave adds the lowest eigenvalue of linear elements on a line.
            double cosine = Math.cos(Math.PI / cells);
            double halfWave = 6 * cells * cells * (1 - cosine) / (2 + cosine);
            assertThat(found.converged()).isTrue();
            assertThat(found.eigenvalues())
                    .containsExactly(
                            new double[] {2 * halfWave, 2 * halfWave, 2 * halfWave, 3 * halfWave}, within(1e-10));
            Threads.setCount(3);
            assertThat(solver.lowest(4).modes().get(3).x())
                    .containsExactly(found.modes().get(3).x());
        } finally {
            Threads.setCount(before);
        }
    }

    @Test
    void nestedSystemsAgreeToo() {
        for (Constrained system : List.of(
                Constrained.antiPeriodic(CellType.TRIANGLE, 10),
                Constrained.hanging(CellType.QUADRILATERAL, 8, true, Sample::inMiddle),
                Constrained.threeComponents(14, false))) {
            assertAgrees(
                    ModeSolver.of(system.curlCurl(), system.mass(), system.g()).lowest(4),
                    system.curlCurl(),
                    system.mass());
        }
    }

    @Test
    void cubicElementsWithAMassTermGiveTheSquaresOwnValues() {
        HigherOrder space = HigherOrder.of(3, 10);
        var a = ComplexMatrix.of(space.curlCurl().plus(0.5, space.mass()));
        ModeSolver solver = ModeSolver.of(space.system(a), space.mass(), UnaryOperator.identity());
        double[] expected = IntStream.of(2, 5, 5, 8)
                .mapToDouble(sum -> 0.5 + sum * Math.PI * Math.PI)
                .toArray();
        assertThat(solver.lowest(4).eigenvalues()).containsExactly(expected, within(1e-4));
        assertThat(solver.notes()).anyMatch(note -> note.contains("0.500000 times M"));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e20})
    void dirichletRowsAreNoModesWhateverMHoldsThere(double penalty) {
        EdgeSpace all = EdgeSpace.natural(Sample.square(10));
        EdgeSpace inner = EdgeSpace.dirichlet(all.mesh());
        CsrMatrix a = all.curlCurl(ONE)
                .map((i, j, value) -> inner.unknown(i) >= 0 ? value : i == j ? 1 + penalty : penalty > 0 ? value : 0);
        assertThat(ModeSolver.of(a, all.mass(ONE), all.gradient()).lowest(3).eigenvalues())
                .containsExactly(dense(inner.curlCurl(ONE), inner.mass(ONE), 3), within(1e-9));
    }

    /** In the cube's corners such a row has no free neighbour to tower over. */
    @ParameterizedTest
    @ValueSource(doubles = {1e7, 1e8, 1e10})
    void aModestPenaltyIsAWallToo(double penalty) {
        EdgeSpace all = EdgeSpace.natural(Grids.unit(CellType.TETRAHEDRON, 4));
        EdgeSpace inner = EdgeSpace.dirichlet(all.mesh());
        CsrMatrix a = all.curlCurl(ONE).map((i, j, value) -> i == j && inner.unknown(i) < 0 ? value + penalty : value);
        assertThat(ModeSolver.of(a, all.mass(ONE), all.gradient()).lowest(3).eigenvalues())
                .containsExactly(dense(inner.curlCurl(ONE), inner.mass(ONE), 3), within(1e-8));
    }

    @Test
    void aContrastOfAMillionEndsAtTheRoundingFloor() {
        EdgeSpace space = EdgeSpace.dirichlet(Sample.bent(Sample.square(48)));
        CsrMatrix k = space.curlCurl(Coefficient.atCentroids(point -> Sample.inMiddle(point) ? 1e6 : 1));
        Modes found = ModeSolver.of(k, space.mass(ONE), space.gradient()).lowest(3);
        assertThat(found.converged()).isTrue();
        assertThat(found.notes()).singleElement().asString().contains("floor");
    }

    @Test
    void fewDigitsAreNamedAsTheCauseAndTakenForNoMassTerm() {
        EdgeSpace space = EdgeSpace.dirichlet(Sample.bent(Sample.square(23)));
        Sample rounded = Sample.of(space, 0).rounded(7);
        ModeSolver solver = ModeSolver.of(rounded.a(), space.mass(ONE), rounded.g());
        Modes found = solver.lowest(1);
        assertThat(found.eigenvalues()[0]).isCloseTo(Math.PI * Math.PI, withinPercentage(1));
        assertThat(found.notes()).anyMatch(note -> note.contains("only 7 significant digits"));
        assertThat(solver.notes()).noneMatch(note -> note.contains("times M"));
    }

    @Test
    void limitsAreReportedAndBadInputIsRefused() {
        EdgeSpace space = EdgeSpace.dirichlet(Sample.square(10));
        CsrMatrix k = space.curlCurl(ONE);
        CsrMatrix m = space.mass(ONE);
        CsrMatrix g = space.gradient();
        ModeSolver solver = ModeSolver.of(k, m, g);
        assertThat(solver.lowest(2, Stopping.standard().withMaxIterations(1)).status())
                .isEqualTo(Status.ITERATION_LIMIT);
        assertThat(solver.lowest(2, Stopping.standard().withTolerance(1e-17)).status())
                .isEqualTo(Status.STAGNATED);
        assertThat(solver.lowest(2, Stopping.standard().withMonitor((step, residual) -> false))
                        .status())
                .isEqualTo(Status.CANCELLED);
        assertThatThrownBy(() -> solver.lowest(0)).hasMessageContaining("from 1");
        CsrMatrix partial = space.mass(Coefficient.atCentroids(point -> Sample.inMiddle(point) ? 1 : 0));
        assertThatThrownBy(() -> ModeSolver.of(k, partial, g)).hasMessageContaining("M is not positive");
        assertAgrees(ModeSolver.of(k.plus(1, partial), m, g).lowest(3), k.plus(1, partial), m);
        assertThatThrownBy(() -> ModeSolver.of(k.plus(1, partial).plus(1, m), m, g))
                .hasMessageContaining("no multiple of M");
        assertThatThrownBy(() -> ModeSolver.of(k.plus(-5, m), m, g)).hasMessageEndingWith("the curl-curl term alone");
        assertThatThrownBy(() -> ModeSolver.of(k, g, g)).hasMessageContaining("the shape of A");
        assertThatThrownBy(() -> ModeSolver.of(k, m.filter((i, j, value) -> j <= i), g))
                .hasMessageContaining("symmetric");
        EdgeSpace tiny = EdgeSpace.dirichlet(Sample.square(2));
        ModeSolver few = ModeSolver.of(tiny.curlCurl(ONE), tiny.mass(ONE), tiny.gradient());
        assertAgrees(few.lowest(7), tiny.curlCurl(ONE), tiny.mass(ONE));
        assertThatThrownBy(() -> few.lowest(8)).hasMessageContaining("only 7 modes");
    }
}

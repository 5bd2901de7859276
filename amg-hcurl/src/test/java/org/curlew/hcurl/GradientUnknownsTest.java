package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import no.uib.cipr.matrix.DenseCholesky;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.LowerSPDDenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.internal.nesting.GradientRows;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems in which some basis functions are gradients, against dense computations. */
class GradientUnknownsTest {
    private static final Coefficient ONE = Coefficient.constant(1);
    private static final Coefficient CORE = Coefficient.atCentroids(p ->
            Math.abs(p[0] - 0.5) + Math.abs(p[1] - 0.5) < 0.4 && Math.abs(p[2] - 0.5) < 0.25 ? 30 : 0);

    private static EdgeSystem.Builder system(CsrMatrix a, EdgeSpace space) {
        return EdgeSystem.builder(a, space.gradient())
                .lowestOrder(space.inclusionOfLowest(), space.lowest().gradient());
    }

    /** Solves for a b that has a solution, from a random guess. */
    private static void assertSolved(EdgeSystem.Builder system, ComplexMatrix a, int most) {
        int size = a.real().numRows();
        ComplexVector b = a.times(ComplexVector.of(Vectors.random(size, 1)));
        ComplexSolution found = CurlSolver.builder(system)
                .build()
                .solve(b, ComplexVector.of(Vectors.random(size, 2)), Stopping.standard());
        assertThat(found.converged()).as("%s", found.notes()).isTrue();
        assertThat(found.iterations()).isLessThanOrEqualTo(most);
        assertThat(Vectors.distance(a.times(found.x()).stacked(), b.stacked()))
                .isLessThan(1.1e-8 * Vectors.norm(b.stacked()));
    }

    private static void assertModes(EdgeSystem.Builder system, CsrMatrix k, CsrMatrix m, double shift) {
        Netlib.prime();
        var lower = new DenseCholesky(m.numRows(), false)
                .factor(new LowerSPDDenseMatrix(m))
                .getL();
        Matrix half = lower.solve(new DenseMatrix(k), new DenseMatrix(m.numRows(), m.numRows()));
        Matrix both = lower.solve(half.transpose(), new DenseMatrix(m.numRows(), m.numRows()));
        double[] exact = Arrays.stream(Netlib.eigenpairs(both).getEigenvalues())
                .filter(value -> value > 1e-5)
                .limit(4)
                .map(value -> value + shift)
                .toArray();
        Modes modes = ModeSolver.of(system, m, method -> method).lowest(4);
        assertThat(modes.converged()).as("%s", modes.notes()).isTrue();
        assertThat(modes.eigenvalues()).containsExactly(exact, within(1e-7));
    }

    /** K as another program assembles it, with round-off of either sign in place of its zeros. */
    private static CsrMatrix noisy(CsrMatrix k, CsrMatrix pattern) {
        return k.plus(1, pattern.map((i, j, value) -> 1e-15 * Math.sin(1.0 * i * j + i + j)));
    }

    @ParameterizedTest
    @CsvSource({"0,false", "0,true", "1e-7,true", "1,false"})
    void aHierarchicalBasisIsSolvedAtAnyBeta(double beta, boolean roundOff) {
        EdgeSpace space =
                EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 5)).atOrder(2);
        CsrMatrix k = space.matrix(ONE, Coefficient.constant(beta));
        CsrMatrix a = roundOff ? noisy(k, space.mass(ONE)) : k;
        assertSolved(system(a, space), ComplexMatrix.of(a), 20);
    }

    @Test
    void anUpdateMayTakeTheMassAwayAndBringItBack() {
        EdgeSpace space =
                EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 4)).atOrder(2);
        CurlSolver solver =
                CurlSolver.builder(system(space.matrix(ONE, ONE), space)).build();
        for (Coefficient beta : List.of(Coefficient.constant(0), CORE, ONE)) {
            CsrMatrix a = space.matrix(ONE, beta);
            double[] b = a.times(Vectors.random(space.size(), 1));
            solver = solver.update(a);
            assertThat(Vectors.distance(a.times(solver.solve(b).x()), b)).isLessThan(1.1e-8 * Vectors.norm(b));
        }
    }

    @Test
    void aLoadOnAnEmptyRowHasNoSolution() {
        EdgeSpace space =
                EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 3)).atOrder(2);
        CsrMatrix k = space.curlCurl(ONE);
        double[] b = k.times(Vectors.random(space.size(), 1));
        b[space.lowest().size()] = 1;
        assertThat(CurlSolver.builder(system(k, space)).build().solve(b).status())
                .isEqualTo(Status.INCOMPATIBLE);
    }

    /** On rectangles, some functions have curls at right angles to all others, and so look like rows of a wall. */
    @ParameterizedTest
    @CsvSource({
        "QUADRILATERAL,5,0",
        "QUADRILATERAL,5,3",
        "TRIANGLE,5,0",
        "TETRAHEDRON,2,0",
        "TETRAHEDRON,2,3",
        "HEXAHEDRON,3,0",
        "PRISM,2,0"
    })
    void itsModesAreThoseOfADenseSolver(CellType type, int n, double shift) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(type, n)).atOrder(2);
        CsrMatrix k = space.curlCurl(ONE);
        CsrMatrix m = space.mass(ONE);
        assertModes(system(noisy(k, m).plus(shift, m), space), k, m, shift);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 1000})
    void aNodalBasisOfHighDegreeMayHoldAMultipleOfM(double shift) {
        var space = HigherOrder.of(3, 4);
        assertModes(
                space.system(ComplexMatrix.of(space.curlCurl().plus(shift, space.mass()))),
                space.curlCurl(),
                space.mass(),
                shift);
    }

    /** The potentials of a conductor's nodes follow the edges, in some unit; G ends before them, or has empty rows. */
    @ParameterizedTest
    @CsvSource({"false,1,0", "true,1,0", "true,1e-3,0", "false,1,1e-4", "true,1,1e-4"})
    void linearPotentialsCostNoIterations(boolean padded, double unit, double air) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 8));
        CsrMatrix g = space.gradient();
        CsrMatrix m = space.mass(CORE);
        double[] energies = m.galerkin(g).diagonal();
        CsrMatrix potentials = g.selectColumns(Indices.where(energies.length, node -> energies[node] > 0))
                .map((i, j, value) -> unit * value);
        CsrMatrix edges = CsrMatrix.identity(space.size());
        CsrMatrix k = space.matrix(ONE, Coefficient.constant(air));
        var a = new ComplexMatrix(
                k.galerkin(edges.beside(potentials.filter((i, j, value) -> false))),
                m.galerkin(edges.beside(potentials)));
        CsrMatrix given = padded ? GradientRows.padded(g, a.real().numRows()) : g;
        assertThat(EdgeSystem.builder(a, given).build().notes())
                .anyMatch(note -> note.startsWith(potentials.numColumns() + " unknowns are scalar potentials"));
        assertSolved(EdgeSystem.builder(a, given), a, 30);
    }

    @Test
    void quadraticPotentialsNeedNoMoreThanTheGradientOfTheEdges() {
        EdgeSpace space =
                EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 8)).withPotentialsIn(CORE);
        var a = new ComplexMatrix(space.curlCurl(ONE), space.mass(CORE));
        assertSolved(EdgeSystem.builder(a, space.gradient()), a, 30);
        assertSolved(EdgeSystem.builder(a, space.lowest().gradient()), a, 30);
        assertSolved(EdgeSystem.builder(a.real(), space.gradient()), ComplexMatrix.of(a.real()), 30);
    }

    @Test
    void modesTakePotentialsBesideTheEdges() {
        EdgeSpace space =
                EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 3)).withPotentialsIn(ONE);
        CsrMatrix k = space.curlCurl(ONE);
        assertModes(EdgeSystem.builder(k, space.lowest().gradient()), k, space.mass(ONE), 0);
    }

    @Test
    void modesTakePotentialsThatRepeatTheGradients() {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 4));
        CsrMatrix g = space.gradient();
        CsrMatrix edges = CsrMatrix.identity(space.size());
        CsrMatrix k = space.curlCurl(ONE);
        CsrMatrix m = space.mass(ONE);
        assertThat(ModeSolver.of(
                                k.galerkin(edges.beside(g.filter((i, j, value) -> false))),
                                m.galerkin(edges.beside(g)),
                                g)
                        .lowest(3)
                        .eigenvalues())
                .containsExactly(ModeSolver.of(k, m, g).lowest(3).eigenvalues(), within(1e-7));
    }

    @Test
    void aGradientThatMerelyLacksRowsIsStillRefused() {
        EdgeSpace space = EdgeSpace.natural(Grids.unit(CellType.TETRAHEDRON, 5));
        CsrMatrix other = EdgeSpace.natural(Grids.unit(CellType.TETRAHEDRON, 4)).gradient();
        assertThatThrownBy(() -> CurlSolver.of(space.matrix(ONE, ONE), other))
                .hasMessageContaining("needs a row for each");
    }
}

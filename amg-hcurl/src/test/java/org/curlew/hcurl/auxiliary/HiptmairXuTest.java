package org.curlew.hcurl.auxiliary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HiptmairXuTest {
    private static int iterations(CellType type, int n) {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(type, n, 1), 0.01);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);
        Solution solution = CurlSolver.builder(EdgeSystem.builder(problem))
                .coarsening(new HiptmairXu())
                .stopping(Stopping.standard().withTolerance(1e-6))
                .build()
                .solve(b);
        assertThat(Vectors.distance(problem.matrix().times(solution.x()), b)).isLessThan(1e-6 * Vectors.norm(b));
        return solution.iterations();
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theCountBarelyGrowsWithTheMesh(CellType type) {
        int n = type.dimension() == 2 ? 24 : 7;

        assertThat(iterations(type, 2 * n)).isLessThanOrEqualTo(Math.min(20, iterations(type, n) + 4));
    }

    @Test
    void aConstantThirdCoordinateDoesNoHarm() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.triangles(24, 1), 1);
        double[][] axes = Arrays.copyOf(problem.coordinatesOfAllNodes(), 3);
        axes[2] = new double[axes[0].length];

        assertThat(CurlSolver.builder(EdgeSystem.builder(problem).coordinates(axes))
                        .coarsening(new HiptmairXu())
                        .build()
                        .solve(Vectors.random(problem.matrix().numRows(), 1))
                        .iterations())
                .isLessThan(20);
    }

    @Test
    void withoutCoordinatesItSaysHowToGiveThem() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.triangles(24, 1), 1);
        CurlSolver.Builder builder =
                CurlSolver.builder(problem.matrix(), problem.gradient()).coarsening(new HiptmairXu());

        assertThatThrownBy(builder::build)
                .isInstanceOf(InputException.class)
                .hasMessageContaining("EdgeSystem.Builder.coordinates");
    }

    private static EdgeSystem.Builder cube(int n, double beta) {
        return EdgeSystem.builder(RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, n, 1), beta));
    }

    @Test
    void autoTakesItOnlyWithCoordinatesGoodCellsAndNoWishForEdgeLevels() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.HEXAHEDRON, 8, 1), 1);
        Mesh needles = Grids.unit(CellType.TETRAHEDRON, 8).moved(x -> new double[] {x[0], x[1], 100 * x[2]});

        assertThat(CurlSolver.builder(EdgeSystem.builder(problem)).build().coarseningName())
                .isEqualTo("hiptmair-xu");
        assertThat(List.of(
                        CurlSolver.builder(problem.matrix(), problem.gradient()),
                        CurlSolver.builder(EdgeSystem.builder(problem)).maxLevels(2),
                        CurlSolver.builder(EdgeSystem.builder(problem)).smoother(EdgeSmoothers.schwarz()),
                        CurlSolver.builder(EdgeSystem.builder(RandomMeshes.dirichlet(needles, 1)))))
                .allMatch(builder -> builder.build().coarseningName().equals("merging"));
    }

    @Test
    void itsTableHasTheNodalMatricesAndItsEdgeLevelsAreThoseOfMerging() {
        CurlSolver solver = CurlSolver.builder(cube(8, 1)).build();
        CurlSolver merging =
                CurlSolver.builder(cube(8, 1)).coarsening(new Merging()).build();

        assertThat(solver.levelTable().toString()).contains("nodal vector field", "nodal potential");
        assertThat(solver.levelTable().operatorComplexity()).isGreaterThan(1.3);
        assertThat(solver.hierarchy().table().rows())
                .isEqualTo(merging.levelTable().rows());
        assertThat(solver.hierarchy().toString()).contains("these are the levels of merging");
        assertThat(solver.onEdgeLevels().notes()).anyMatch(note -> note.contains("levels of merging"));
        assertThat(solver.notes()).isEmpty();
    }

    @Test
    void itHasTheSameBitsOnAnyNumberOfThreads() {
        EdgeSystem.Builder input = cube(20, 1);
        int usual = Threads.count();
        List<double[]> found = new ArrayList<>();
        try {
            for (int threads : new int[] {1, 3}) {
                Threads.setCount(threads);
                CurlSolver solver =
                        CurlSolver.builder(input).coarsening(new HiptmairXu()).build();
                found.add(
                        solver.solve(Vectors.random(solver.system().size(), 1)).x());
            }
        } finally {
            Threads.setCount(usual);
        }
        assertThat(Arrays.equals(found.get(0), found.get(1))).isTrue();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, 1, 1e9})
    void itServesAnyMassTermAloneAndAfterAnUpdate(double beta) {
        Mesh mesh = RandomMeshes.jittered(CellType.TETRAHEDRON, 8, 1);
        CsrMatrix a = RandomMeshes.dirichlet(mesh, beta).matrix();
        double[] b = a.times(Vectors.random(a.numRows(), 2));

        for (CurlSolver solver : List.of(
                CurlSolver.builder(cube(8, beta)).build(),
                CurlSolver.builder(cube(8, beta))
                        .krylov(KrylovMethod.STATIONARY)
                        .build(),
                CurlSolver.builder(cube(8, 0.01)).build().update(a))) {
            Solution solution = solver.solve(b);

            assertThat(solver.coarseningName()).isEqualTo("hiptmair-xu");
            assertThat(solution.notes()).noneMatch(note -> note.contains("went on with"));
            assertThat(Vectors.distance(a.times(solution.x()), b)).isLessThan(1.01e-8 * Vectors.norm(b));
        }
    }

    private static int checkedIterations(ComplexMatrix a, Discretisation problem, ComplexVector b) {
        ComplexSolution solution = CurlSolver.builder(EdgeSystem.builder(a, problem.gradient())
                        .gradientOverAllNodes(problem.space().gradientOverAllNodes())
                        .coordinates(problem.coordinatesOfAllNodes()))
                .build()
                .solve(b);

        assertThat(Vectors.distance(a.times(solution.x()).stacked(), b.stacked()))
                .isLessThan(1.01e-8 * Vectors.norm(b.stacked()));
        return solution.iterations();
    }

    /** The curl-curl term may be in either part, and each part may have either sign. */
    @ParameterizedTest
    @CsvSource({
        "1, 1, false, 1",
        "1, -1, false, 1",
        "-1, -1, false, 1",
        "1, -1, true, 1",
        "-1, 1, true, 1",
        "1, 1, false, 1e7"
    })
    void turnedToAComplexSystemItTakesFewMoreIterationsThanOnTheRealNeighbour(
            int curlSign, int massSign, boolean swapped, double omega) {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, 10, 1), omega);
        CsrMatrix k = problem.space().curlCurl(problem.mu()).map((i, j, value) -> curlSign * value);
        CsrMatrix m = problem.space().mass(problem.beta()).map((i, j, value) -> massSign * value);
        ComplexMatrix a = swapped ? new ComplexMatrix(m, k) : new ComplexMatrix(k, m);
        var b = new ComplexVector(Vectors.random(k.numRows(), 1), Vectors.random(k.numRows(), 2));
        int real = CurlSolver.builder(EdgeSystem.builder(problem))
                .build()
                .solve(b.real())
                .iterations();

        assertThat(checkedIterations(a, problem, b)).isLessThanOrEqualTo(3 * real / 2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 0.2, 1})
    void aPermeabilityWithLossInOneHalfIsSolvedAsFast(double lossTangent) {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, 10, 1), 1e-4);
        CsrMatrix loss = problem.space().curlCurl(Coefficient.atCentroids(x -> x[0] < 0.5 ? 1 / lossTangent : 1e30));
        var a = new ComplexMatrix(
                problem.space().curlCurl(problem.mu()),
                loss.plus(1, problem.space().mass(problem.beta())));
        ComplexVector b = a.times(ComplexVector.of(Vectors.random(loss.numRows(), 1)));

        assertThat(checkedIterations(a, problem, b)).isLessThan(30);
    }

    @Test
    void namedBesideALimitOnEdgeLevelsItSaysThatItHasNone() {
        assertThat(CurlSolver.builder(cube(6, 1))
                        .coarsening(new HiptmairXu())
                        .maxLevels(2)
                        .build()
                        .notes())
                .anyMatch(note -> note.contains("for edge levels"));
    }

    @Test
    @Tag("slow")
    void coordinatesThatAreWrongCostOnlyIterations() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, 20, 1), 0.01);
        double[][] flat = problem.coordinatesOfAllNodes();
        Arrays.fill(flat[1], 0);
        Arrays.fill(flat[2], 0);

        Solution solution = CurlSolver.builder(EdgeSystem.builder(problem).coordinates(flat))
                .stopping(Stopping.standard().withTolerance(1e-8))
                .build()
                .solve(Vectors.random(problem.matrix().numRows(), 1));

        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThan(160);
    }

    @Test
    void aSingleLayerBetweenTwoWallsIsSolved() {
        Mesh grid = Grids.unit(CellType.HEXAHEDRON, 24);
        int[] corners = IntStream.range(0, 24 * 24 * 8)
                .map(k -> grid.cellNode(k / 8, k % 8))
                .toArray();
        double[] points = IntStream.range(0, 3 * grid.nodeCount())
                .mapToDouble(k -> grid.coordinate(k / 3, k % 3))
                .toArray();
        Discretisation problem = RandomMeshes.dirichlet(Mesh.of(CellType.HEXAHEDRON, points, corners), 0.01);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);

        Solution solution = CurlSolver.builder(EdgeSystem.builder(problem))
                .coarsening(new HiptmairXu())
                .build()
                .solve(b);

        assertThat(Vectors.distance(problem.matrix().times(solution.x()), b)).isLessThan(1.01e-8 * Vectors.norm(b));
    }
}

package org.curlew.problems.shares;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.MatrixEntry;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.PeriodicMeshes;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;
import org.curlew.mpi.ThreadRanks;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.problems.WholeSolver;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ranks solve the gallery's hard problems, in not many more iterations than the serial solver takes, by the same method. */
class HardProblemsOverRanksTest {
    private static final double TOLERANCE = 1e-6;
    private static final Stopping RULE = Stopping.standard().withTolerance(TOLERANCE);
    private static final double MULTIPLE_OF_SERIAL = 1.3;

    @ParameterizedTest
    @CsvSource({"needles:14k, 3", "tapes:15k, 4", "hexahedra:10k, 5", "perforated:15k, 8", "ribbon:15k, 3"})
    void stretchedCellsJumpsAndCloseWalls(String name, int ranks) {
        Problem problem = Problems.load(name);
        var b = ComplexVector.of(Vectors.random(problem.size(), 1));

        assertSolves(problem, ranks, b, b);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"voxels:17k, 4", "stripline:17k, 4", "sheets:15k, 3", "columns:7, 4"})
    void furtherFamilies(String name, int ranks) {
        stretchedCellsJumpsAndCloseWalls(name, ranks);
    }

    @ParameterizedTest
    @CsvSource({
        "inclusions-3d:8k, merging, hybrid+vector",
        "inclusions-3d:8k, hiptmair-xu, patches",
        "sheets:8k, merging:threshold=0.5, patches+nodal+layers",
        "squashed:15k, agglomeration, hybrid+nodal+twice"
    })
    void aNamedMethodMeansTheSame(String name, String coarsening, String smoother) {
        Problem problem = Problems.load(name);
        var b = ComplexVector.of(Vectors.random(problem.size(), 1));
        assertSolves(
                problem,
                5,
                b,
                b,
                Catalogue.builtIn().coarsening(coarsening, null),
                Catalogue.builtIn().smoother(smoother));
    }

    @Test
    void manyWallsAreFoundFromAReducedGradient() {
        Problem problem = Problem.of("plate", Problems.load("perforated:15k").matrices());
        var b = ComplexVector.of(Vectors.random(problem.size(), 1));
        assertSolves(problem, 3, b, b);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"slab:2k, 1", "mixed:2k, 1", "conductor:2k, conductor=1e3i", "conductor:2k, conductor=0"})
    void orderTwo(String name, String beta) {
        MeshSettings settings = MeshSettings.DEFAULT.with("order", "2").with("beta", beta);
        Problem problem = Problems.load(name, beta.contains("=") ? settings.with("beta", "air=0") : settings);
        ComplexVector b = product(problem.complexMatrix(), random(problem.size(), beta.endsWith("i")));
        assertSolves(problem, 3, b, b);
    }

    @Test
    void aFloatingConductorBetweenTwoWallsInAirWithoutMass() {
        Discretisation ring = conductor("17k", "100").discretisation().orElseThrow();
        Mesh mesh = ring.mesh();
        EdgeSpace space = EdgeSpace.dirichlet(mesh, List.of(wall(mesh, 0), wall(mesh, 1)));
        Discretisation assembled = Discretisation.of(space, ring.mu(), ring.beta());
        Problem problem = Problem.of("ring", assembled);
        // A potential that is constant on the conductor and on each wall has a gradient in the null space.
        double[] potential = new double[mesh.nodeCount()];
        Arrays.setAll(potential, node -> mesh.coordinate(node, 0) < 1e-9 ? 2 : 0);
        IntStream.range(0, mesh.cellCount())
                .filter(cell -> assembled.beta().in(mesh, cell) > 0)
                .flatMap(cell -> IntStream.range(0, 4).map(k -> mesh.cellNode(cell, k)))
                .forEach(node -> potential[node] = 1);
        double[] field = space.gradientOverAllNodes().times(potential);
        ComplexVector reachable = product(problem.complexMatrix(), random(problem.size(), false));
        double[] b = reachable.real().clone();
        Vectors.addScaled(Vectors.norm(b) / Vectors.norm(field), field, b);

        assertSolves(problem, 4, ComplexVector.of(b), reachable);
    }

    @Test
    void eddyCurrentsInAirWithoutMass() {
        assertSolvesEddyCurrents("4k");
    }

    @Tag("slow")
    @Test
    void eddyCurrentsWithNodalLevelsOnSeveralRanks() {
        assertSolvesEddyCurrents("17k");
    }

    private static void assertSolvesEddyCurrents(String size) {
        Problem problem = conductor(size, "1e4i");
        ComplexVector b = product(problem.complexMatrix(), random(problem.size(), true));

        assertSolves(problem, 3, b, b);
    }

    @ParameterizedTest
    @CsvSource({"TETRAHEDRON, false", "HEXAHEDRON, false", "TETRAHEDRON, true"})
    void aThinPeriodicWedge(CellType type, boolean oneCellThick) {
        Mesh grid = oneCellThick ? layerOfTetrahedra(24) : PeriodicMeshes.cube(type, 10, 1);
        double angle = Math.toRadians(5);
        Mesh wedge = grid.moved(p ->
                new double[] {(0.1 + p[0]) * Math.cos(angle * p[1]), (0.1 + p[0]) * Math.sin(angle * p[1]), p[2]});
        Problem problem = withUnitCoefficients(EdgeSpace.periodic(wedge, List.of(wedge.boundary()), seam -> false));
        ComplexVector b = random(problem.size(), false);

        assertSolves(problem, 8, b, b);
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"5000, 5", "20000, 6"})
    void aFanOfSliversGetsTheSerialNotes(int count, int tooManyLevels) {
        double[] coordinates = new double[2 * count + 2];
        Arrays.setAll(coordinates, k -> k < 2 ? 0 : Math.sin(2 * Math.PI * (k / 2) / count + k % 2 * Math.PI / 2));
        int[] corners = IntStream.range(0, count)
                .flatMap(k -> IntStream.of(0, 1 + k, 1 + (k + 1) % count))
                .toArray();
        Problem fan = Problem.of(
                "fan",
                withUnitCoefficients(EdgeSpace.natural(Mesh.of(CellType.TRIANGLE, coordinates, corners)))
                        .matrices());

        List<WholeSolver> solvers = ThreadRanks.run(2, ranks -> WholeSolver.of(ranks, fan, builder -> builder));

        assertThat(solvers).allSatisfy(solver -> {
            assertThat(solver.levelTable().rows()).hasSizeLessThan(tooManyLevels);
            assertThat(solver.notes()).singleElement().asString().contains("coarsening stopped");
        });
    }

    /** One layer of a cube, stretched to fill it. Its edges across lead from a node to that node's image. */
    private static Mesh layerOfTetrahedra(int n) {
        Mesh grid = Grids.unit(CellType.TETRAHEDRON, n);
        int[] nodes = Indices.where(grid.nodeCount(), node -> grid.coordinate(node, 1) < 1.5 / n);
        int[] number = Indices.positions(nodes, grid.nodeCount());
        int[] corners = IntStream.range(0, grid.cellCount())
                .mapToObj(cell -> IntStream.range(0, 4)
                        .map(k -> number[grid.cellNode(cell, k)])
                        .toArray())
                .filter(cell -> Arrays.stream(cell).allMatch(node -> node >= 0))
                .flatMapToInt(Arrays::stream)
                .toArray();
        double[] coordinates = new double[3 * nodes.length];
        Arrays.setAll(coordinates, k -> grid.coordinate(nodes[k / 3], k % 3) * (k % 3 == 1 ? n : 1));
        return Mesh.of(CellType.TETRAHEDRON, coordinates, corners)
                .withSeams(List.of(new Seam(
                        "across",
                        Arrays.stream(nodes)
                                .map(node -> grid.coordinate(node, 1) == 0 ? number[node + n + 1] : -1)
                                .toArray())));
    }

    private static Problem withUnitCoefficients(EdgeSpace space) {
        return Problem.of("", Discretisation.of(space, Coefficient.constant(1), Coefficient.constant(1)));
    }

    private static Problem conductor(String size, String beta) {
        return Problems.load(
                "conductor:" + size, MeshSettings.DEFAULT.with("beta", "air=0").with("beta", "conductor=" + beta));
    }

    private static MeshGroup wall(Mesh mesh, int x) {
        int[] facets = Arrays.stream(mesh.boundary().members())
                .filter(facet -> Arrays.stream(mesh.facetNodes(facet))
                        .allMatch(node -> Math.abs(mesh.coordinate(node, 0) - x) < 1e-9))
                .toArray();
        assertThat(facets).isNotEmpty();
        return new MeshGroup(2, x + 1, "", facets);
    }

    private static ComplexVector random(int size, boolean complex) {
        return new ComplexVector(Vectors.random(size, 1), complex ? Vectors.random(size, 2) : new double[size]);
    }

    private static void assertSolves(Problem problem, int count, ComplexVector b, ComplexVector reachable) {
        assertSolves(problem, count, b, reachable, new AutomaticCoarsening(), EdgeSmoothers.auto());
    }

    /** A x must be the reachable part of b. */
    private static void assertSolves(
            Problem problem,
            int count,
            ComplexVector b,
            ComplexVector reachable,
            EdgeCoarsening coarsening,
            EdgeSmoother smoother) {
        CurlSolver serial = CurlSolver.builder(problem.system())
                .coarsening(coarsening)
                .smoother(smoother)
                .projectRightHandSide(true)
                .build();
        var zero = ComplexVector.zero(b.length());

        ComplexSolution found = ThreadRanks.run(count, ranks -> {
                    WholeSolver solver = WholeSolver.of(
                            ranks,
                            problem,
                            builder -> builder.coarsening(coarsening)
                                    .smoother(smoother)
                                    .projectRightHandSide(true)
                                    .fallbacks(false));
                    assertThat(solver.levelTable().rows().get(0).label()).endsWith("ranks: " + count);
                    assertThat(List.of(solver.coarseningName(), solver.smootherName()))
                            .containsExactly(serial.coarseningName(), serial.smootherName());
                    return solver.solve(b, zero, RULE);
                })
                .get(count - 1);

        assertThat(found.converged()).isTrue();
        assertThat(Vectors.distance(product(problem.complexMatrix(), found.x()).stacked(), reachable.stacked()))
                .isLessThan(1.1 * TOLERANCE * Vectors.norm(reachable.stacked()));
        assertThat(found.iterations()).isLessThanOrEqualTo((int)
                (MULTIPLE_OF_SERIAL * serial.solve(b, zero, RULE).iterations()));
    }

    /** Entry by entry, with none of the solver's kernels. */
    private static ComplexVector product(ComplexMatrix a, ComplexVector x) {
        var y = new ComplexVector(new double[x.length()], new double[x.length()]);
        for (MatrixEntry entry : a.real()) {
            y.real()[entry.row()] += entry.get() * x.real()[entry.column()];
            y.imaginary()[entry.row()] += entry.get() * x.imaginary()[entry.column()];
        }
        for (MatrixEntry entry : a.imaginary()) {
            y.real()[entry.row()] -= entry.get() * x.imaginary()[entry.column()];
            y.imaginary()[entry.row()] += entry.get() * x.real()[entry.column()];
        }
        return y;
    }
}

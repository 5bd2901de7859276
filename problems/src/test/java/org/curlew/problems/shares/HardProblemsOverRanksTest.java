package org.curlew.problems.shares;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.MatrixEntry;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.merging.Merging;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.Spread;
import org.curlew.mpi.ThreadRanks;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ranks solve the gallery's hard problems, in not many more iterations than serial merging takes. */
class HardProblemsOverRanksTest {
    private static final double TOLERANCE = 1e-6;
    private static final Stopping RULE = Stopping.standard().withTolerance(TOLERANCE);
    private static final double MULTIPLE_OF_SERIAL = 1.3;

    @ParameterizedTest
    @CsvSource({"needles:14k, 3", "voxels:17k, 4", "stripline:17k, 4", "sheets:15k, 3"})
    void stretchedCellsJumpsAndCloseWalls(String name, int ranks) {
        Problem problem = Problems.load(name);
        var b = ComplexVector.of(Vectors.random(problem.size(), 1));

        assertSolves(problem, ranks, b, b);
    }

    @Test
    void aFloatingConductorBetweenTwoWallsInAirWithoutMass() {
        Discretisation ring = conductor("100").discretisation().orElseThrow();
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
        Problem problem = conductor("1e4i");
        ComplexVector b = product(problem.complexMatrix(), random(problem.size(), true));

        assertSolves(problem, 3, b, b);
    }

    private static Problem conductor(String beta) {
        return Problems.load(
                "conductor:17k", MeshSettings.DEFAULT.with("beta", "air=0").with("beta", "conductor=" + beta));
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

    /** A x must be the reachable part of b. */
    private static void assertSolves(Problem problem, int count, ComplexVector b, ComplexVector reachable) {
        ComplexSolution serial = CurlSolver.builder(problem.system())
                .coarsening(new Merging())
                .stopping(RULE)
                .projectRightHandSide(true)
                .build()
                .solve(b);

        List<ComplexSolution> parts = solveOverRanks(problem, count, b);

        assertThat(serial.converged()).isTrue();
        assertThat(parts).allMatch(ComplexSolution::converged);
        var x = new ComplexVector(
                Spread.joined(parts.stream().map(part -> part.x().real())),
                Spread.joined(parts.stream().map(part -> part.x().imaginary())));
        assertThat(Vectors.distance(product(problem.complexMatrix(), x).stacked(), reachable.stacked()))
                .isLessThan(1.1 * TOLERANCE * Vectors.norm(reachable.stacked()));
        assertThat(parts.get(0).iterations()).isLessThanOrEqualTo((int) (MULTIPLE_OF_SERIAL * serial.iterations()));
    }

    private static List<ComplexSolution> solveOverRanks(Problem problem, int count, ComplexVector b) {
        ComplexMatrix a = problem.complexMatrix();
        Discretisation assembled = problem.discretisation().orElseThrow();
        CsrMatrix overAllNodes = assembled.space().gradientOverAllNodes();
        double[][] axes = assembled.coordinatesOfAllNodes();
        return ThreadRanks.run(count, ranks -> {
            int from = problem.size() * ranks.rank() / count;
            int to = problem.size() * (ranks.rank() + 1) / count;
            RowBlock rows = a.isReal() ? rows(from, to, a.real()) : rows(from, to, a.real(), a.imaginary());
            DistributedSolver.Builder builder = DistributedSolver.builder(
                            ranks, rows, rows(from, to, problem.gradient()))
                    .gradientOverAllNodes(rows(from, to, overAllNodes))
                    .stopping(RULE)
                    .projectRightHandSide(true);
            DistributedSolver solver = (ranks.rank() == 0 ? builder.coordinates(0, axes) : builder).build();
            assertThat(solver.levelTable().rows().get(0).label())
                    .as("the ranks that share the finest level")
                    .isEqualTo("ranks: " + count);
            return solver.solve(new ComplexVector(
                    Arrays.copyOfRange(b.real(), from, to), Arrays.copyOfRange(b.imaginary(), from, to)));
        });
    }

    private static RowBlock rows(int from, int to, CsrMatrix... parts) {
        int[] rows = IntStream.range(from, to).toArray();
        int[] columns = IntStream.range(0, parts[0].numColumns()).toArray();
        return new RowBlock(
                from,
                LongStream.range(0, columns.length).toArray(),
                Stream.of(parts).map(part -> part.select(rows, columns)).toList());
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

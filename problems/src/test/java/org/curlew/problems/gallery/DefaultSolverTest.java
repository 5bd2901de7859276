package org.curlew.problems.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The iteration counts and complexities that the default solver is held to. */
class DefaultSolverTest {
    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "unstructured, 16, 1.75",
        "inclusions, 16, 1.75",
        "inclusions-1e6, 16, 1.75",
        "beta-jumps, 16, 1.75",
        "motor, 16, 1.75",
        "holes, 16, 1.75",
        "mixed, 16, 1.75",
        "uniform, 16, 1.75",
        "stripes, 16, 1.75",
        "boundary-layer, 20, 1.75",
        "squashed, 30, 1.75",
        "cube, 35, 1.4",
        "hexahedra, 35, 1.4",
        "corner, 35, 1.4",
        "tetrahedra, 35, 1.4",
        "inclusions-3d, 35, 1.4",
        "conductor, 35, 1.4",
        "cube-patches, 35, 1.5",
        "slab, 40, 1.6"
    })
    void meetsItsLimitsAt200000Unknowns(String family, int iterations, double complexity) {
        Discretisation problem = Gallery.build(family + ":200k");
        CurlSolver solver = CurlSolver.of(problem.matrix(), problem.gradient());

        assertThat(iterations(solver, problem.matrix(), random(problem))).isLessThanOrEqualTo(iterations);
        assertThat(solver.hierarchy().operatorComplexity()).isLessThanOrEqualTo(complexity);
    }

    static List<String> hardFamilies() {
        return Gallery.hardNames();
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("hardFamilies")
    void solvesTheHardFamiliesWithTheirWallsAndWithout(String family) {
        Discretisation problem = Gallery.build(family + ":15k");
        CurlSolver solver = CurlSolver.builder(EdgeSystem.builder(problem)).build();
        int iterations = iterations(solver, problem.matrix(), random(problem));

        assertThat(iterations).isLessThanOrEqualTo(40);
        assertThat(solver.hierarchy().operatorComplexity()).isLessThanOrEqualTo(1.8);
        // Stretched triangles need coordinates.
        if (!family.equals("ribbon")) {
            CurlSolver reduced = CurlSolver.of(problem.matrix(), problem.gradient());
            assertThat(iterations(reduced, problem.matrix(), random(problem))).isLessThanOrEqualTo(2 * iterations);
        }
        if (problem.mesh().dimension() == 3) {
            var singular = Discretisation.of(problem.space(), problem.mu(), Coefficient.constant(0));
            CurlSolver shifted =
                    CurlSolver.builder(EdgeSystem.builder(singular)).build();
            assertThat(2
                            * iterations(
                                    shifted,
                                    singular.matrix(),
                                    singular.matrix().times(random(problem))))
                    .isLessThanOrEqualTo(3 * iterations);
        }
    }

    @Tag("slow")
    @ParameterizedTest
    @MethodSource("hardFamilies")
    void theHardFamiliesStayWithinTheirLimitAtEightTimesTheSize(String family) {
        Discretisation problem = Gallery.build(family + ":120k");
        CurlSolver solver = CurlSolver.builder(EdgeSystem.builder(problem)).build();

        assertThat(iterations(solver, problem.matrix(), random(problem)))
                .isLessThanOrEqualTo(family.equals("tapes") ? 50 : 40);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"cpw_lumped_0.msh|farfield,trace", "cpw_lumped.msh|farfield,trace,trace2"})
    void solvesACoplanarWaveguide(String file, String walls) {
        Path mesh = Path.of(System.getProperty("curlew.shared", ""), "data", "mesh-palace-cpw", file);
        assumeTrue(
                System.getenv("CI") != null || Files.exists(mesh),
                "Palace's meshes are third-party data, and are absent");
        var settings = MeshSettings.DEFAULT.with("beta", "3e-8").with("dirichlet", walls);
        Problem problem = Problems.load(mesh.toString(), settings);

        for (EdgeSystem.Builder input :
                List.of(problem.system(), EdgeSystem.builder(problem.matrix(), problem.gradient()))) {
            assertThat(iterations(CurlSolver.builder(input).build(), problem.matrix(), problem.randomRightHandSide()))
                    .isLessThanOrEqualTo(35);
        }
    }

    @Tag("slow")
    @Test
    void movesOnWhereItIsSlowWhileAChosenMethodDoesNot() {
        // Without coordinates, nothing in the cycle holds the smooth fields along stretched triangles.
        Discretisation problem = Gallery.build("ribbon:40k");
        double[] b = random(problem);
        CurlSolver.Builder builder = CurlSolver.builder(problem.matrix(), problem.gradient());
        CurlSolver solver = builder.build();

        Solution solution = solver.solve(b);
        Solution chosen = builder.coarsening(new Agglomeration()).build().solve(b);

        assertThat(Vectors.distance(problem.matrix().times(solution.x()), b)).isLessThan(1e-8 * Vectors.norm(b));
        assertThat(solution.notes()).anyMatch(note -> note.contains("went on with"));
        assertThat(solver.solve(b).x()).isEqualTo(solution.x());
        assertThat(chosen.notes()).isEmpty();
        assertThat(solution.iterations()).isLessThan(chosen.iterations());
    }

    @Test
    void aStripsPotentialIsFoundFromTheReducedGradientAsFromTheMesh() {
        Discretisation strip = Gallery.build("stripline:3k");
        var problem = Discretisation.of(strip.space(), strip.mu(), Coefficient.constant(0));
        double[] b = random(problem);
        double[] compatible = EdgeSystem.builder(problem).build().withoutNullGradients(b);
        CurlSolver.Builder builder = CurlSolver.builder(problem.matrix(), problem.gradient());

        assertThat(builder.build().solve(b).status()).isEqualTo(Status.INCOMPATIBLE);
        Solution solution = builder.projectRightHandSide(true).build().solve(b);
        assertThat(Vectors.distance(problem.matrix().times(solution.x()), compatible))
                .isLessThan(2e-8 * Vectors.norm(b));
    }

    private static double[] random(Discretisation problem) {
        return Vectors.random(problem.matrix().numRows(), 1);
    }

    /** The iterations to 1e-6, or to ten times the rounding error of A x as computed here, which must stay below 1e-3. */
    private static int iterations(CurlSolver solver, CsrMatrix a, double[] b) {
        double[] zero = new double[b.length];
        double[] rough =
                solver.solve(b, zero, Stopping.standard().withTolerance(1e-3)).x();
        double[] gross = a.map((i, j, value) -> Math.abs(value))
                .times(Arrays.stream(rough).map(Math::abs).toArray());
        double tolerance = Math.max(1e-6, 10 * 0x1p-53 * Vectors.norm(gross) / Vectors.norm(b));

        Solution solution = solver.solve(b, zero, Stopping.standard().withTolerance(tolerance));

        assertThat(tolerance).isLessThan(1e-3);
        assertThat(Vectors.distance(a.times(solution.x()), b)).isLessThanOrEqualTo(1.05 * tolerance * Vectors.norm(b));
        return solution.iterations();
    }

    @Test
    void solvesHypresOwnSystemWithoutCoordinates() {
        Path folder = Path.of(System.getProperty("curlew.shared", ""), "data", "hypre-ams-3d");
        assumeTrue(
                System.getenv("CI") != null || Files.isDirectory(folder),
                "hypre's test system is third-party data, and is absent");

        Solution solution = CurlSolver.builder(
                        MatrixMarket.readMatrix(folder.resolve("A.mtx")),
                        MatrixMarket.readMatrix(folder.resolve("G.mtx")))
                .stopping(Stopping.standard().withTolerance(1e-7))
                .build()
                .solve(MatrixMarket.readVector(folder.resolve("b.mtx")));

        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThanOrEqualTo(30);
    }
}

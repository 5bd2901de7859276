package org.curlew.experiments.gallery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
        "slab, 60, 1.4"
    })
    void meetsItsLimitsAt200000Unknowns(String family, int iterations, double complexity) {
        Discretisation problem = Gallery.build(family + ":200k");
        CurlSolver solver = CurlSolver.of(problem.matrix(), problem.gradient());
        double[] b = Vectors.random(problem.matrix().numRows(), 1);
        double tolerance = Math.max(1e-6, 10 * solver.solve(b).roundingFloor());

        Solution solution =
                solver.solve(b, new double[b.length], Stopping.standard().withTolerance(tolerance));

        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThanOrEqualTo(iterations);
        assertThat(solver.hierarchy().operatorComplexity()).isLessThanOrEqualTo(complexity);
    }

    @Test
    void solvesHypresOwnSystemWithoutCoordinates() {
        Path folder = Path.of(System.getProperty("curlew.shared", ""), "data", "hypre-ams-3d");
        assumeTrue(Files.isDirectory(folder), "hypre's test system is third-party data, and is absent");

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

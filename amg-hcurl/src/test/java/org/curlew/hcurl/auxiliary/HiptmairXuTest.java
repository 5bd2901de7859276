package org.curlew.hcurl.auxiliary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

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

        assertThatThrownBy(builder::build).isInstanceOf(InputException.class).hasMessageContaining("coords.mtx");
    }
}

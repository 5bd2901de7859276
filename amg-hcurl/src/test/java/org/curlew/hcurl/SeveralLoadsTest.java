package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeveralLoadsTest {
    static Stream<Sample> systems() {
        Mesh solid = RandomMeshes.jittered(CellType.TETRAHEDRON, 7, 1);
        Coefficient conductor = Coefficient.atCentroids(p -> Sample.inMiddle(p) ? 1e3 : 0);
        return Stream.of(
                Sample.q(24),
                Sample.of(EdgeSpace.dirichlet(solid), Sample.BETA),
                Sample.of(EdgeSpace.dirichlet(solid), conductor),
                Sample.of(EdgeSpace.dirichlet(solid.moved(p -> new double[] {p[0], p[1], p[2] / 30})), 1));
    }

    private static double[][] columns(Sample system, int count) {
        double[][] b = new double[count][];
        Arrays.setAll(b, k -> system.a().times(Vectors.random(system.size(), k)));
        return b;
    }

    @ParameterizedTest
    @MethodSource("systems")
    void eachColumnConvergesOnItsOwnResidualAsIfAlone(Sample system) {
        double[][] b = columns(system, 5);
        Vectors.scale(1e-12, b[1]);
        Vectors.scale(1e9, b[2]);
        b[3] = new double[system.size()];
        CurlSolver solver = system.solver();
        double[][] guesses = new double[b.length][system.size()];
        guesses[4] = solver.solve(b[4], guesses[4], Stopping.standard().withTolerance(1e-5))
                .x();

        List<Solution> found = solver.solveAll(b, guesses, Stopping.standard());

        assertThat(found).hasSize(5).allMatch(Solution::converged);
        assertThat(found.get(3).x()).containsOnly(0);
        assertThat(found.get(4).iterations()).isLessThan(found.get(0).iterations());
        for (int k = 0; k < b.length; k++) {
            assertThat(Vectors.distance(b[k], system.a().times(found.get(k).x())))
                    .isLessThanOrEqualTo(Stopping.standard().tolerance() * Vectors.norm(b[k]));
            assertThat(found.get(k).iterations())
                    .isCloseTo(solver.solve(b[k], guesses[k]).iterations(), within(1));
        }
    }

    @Test
    void theyHaveTheSameBitsOnAnyNumberOfThreads() {
        Sample system = Sample.of(EdgeSpace.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, 14, 1)), 1);
        double[][] b = columns(system, 2);
        int usual = Threads.count();
        try {
            Threads.setCount(1);
            double[] serial = system.solver().solveAll(b).get(1).x();
            Threads.setCount(3);

            assertThat(system.solver().solveAll(b).get(1).x()).isEqualTo(serial);
        } finally {
            Threads.setCount(usual);
        }
    }

    @Test
    void aBadColumnIsNamed() {
        Sample system = Sample.q(4);
        double[][] b = columns(system, 3);
        b[2][0] = Double.NaN;

        assertThatThrownBy(() -> system.solver().solveAll(b))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("right-hand side 3");
        assertThat(system.solver().solveAll()).isEmpty();
    }
}

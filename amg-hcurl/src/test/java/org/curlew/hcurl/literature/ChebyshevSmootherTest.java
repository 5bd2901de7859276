package org.curlew.hcurl.literature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChebyshevSmootherTest {
    /** The sines are the eigenvectors of a path, and the polynomial is sin((k + 1/2) t) / ((2k + 1) sin(t / 2)). */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void dampsAnEigenvectorByThePolynomialOfTheFourthKind(int degree) {
        int n = 20;
        var path = new Triplets(n, n);
        IntStream.range(0, n).forEach(i -> path.add(i, i, 2));
        IntStream.range(1, n).forEach(i -> path.add(i, i - 1, -1).add(i - 1, i, -1));
        Smoother smoother = new ChebyshevSmoother(degree).setUp(EdgeLevel.of(path.toMatrix()));
        double bound = 1.05 * (1 + Math.cos(Math.PI / (n + 1)));

        for (int mode : new int[] {1, 7, n}) {
            double angle = mode * Math.PI / (n + 1);
            double[] error = IntStream.rangeClosed(1, n)
                    .mapToDouble(i -> Math.sin(i * angle))
                    .toArray();
            double[] expected = error.clone();
            double t = Math.acos(1 - 2 * (1 - Math.cos(angle)) / bound);
            Vectors.scale(Math.sin((degree + 0.5) * t) / (2 * degree + 1) / Math.sin(t / 2), expected);
            smoother.presmooth(new double[n], error);

            assertThat(error).containsExactly(expected, within(1e-8));
        }
    }

    @Test
    void aHigherDegreeStatesMoreWorkAndSavesIterations() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(CellType.TETRAHEDRON, 7, 1), 1e-4);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);
        List<CurlSolver> solvers = Stream.of(2, 8)
                .map(degree -> CurlSolver.builder(problem.matrix(), problem.gradient())
                        .smoother(new ChebyshevSmoother(degree))
                        .build())
                .toList();

        assertThat(solvers.get(0).solve(b).iterations())
                .isLessThan(35)
                .isGreaterThan(solvers.get(1).solve(b).iterations());
        assertThat(solvers.get(1).multigrid().work())
                .isGreaterThan(2 * solvers.get(0).multigrid().work());
    }
}

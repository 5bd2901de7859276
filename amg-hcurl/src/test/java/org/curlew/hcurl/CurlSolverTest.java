package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmDenseEVD;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.Solution;
import org.curlew.mesh.CellType;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CurlSolverTest {
    private final int threadsBefore = Threads.count();

    @AfterEach
    void restoreThreads() {
        Threads.setCount(threadsBefore);
    }

    private static Discretisation small(CellType type) {
        return RandomMeshes.dirichlet(RandomMeshes.jittered(type, type.dimension() == 2 ? 10 : 4, 1), 1);
    }

    // Large enough for many ranges of rows, and with the jump in beta that calls for the nodal cycle.
    private static Discretisation large(CellType type) {
        var space = RandomMeshes.dirichlet(RandomMeshes.jittered(type, type.dimension() == 2 ? 110 : 14, 1), 1)
                .space();
        return Discretisation.of(space, Coefficient.constant(1), Coefficient.atCentroids(p -> p[0] > 0.5 ? 100 : 1));
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void agreesWithADenseSolve(CellType type) {
        Discretisation problem = small(type);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);
        var expected = new DenseVector(b.length);
        new DenseMatrix(problem.matrix()).solve(new DenseVector(b), expected);

        Solution solution = CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsestSize(10)
                .build()
                .solve(b);

        assertThat(solution.x())
                .containsExactly(expected.getData(), within(1e-6 * Vectors.maxNorm(expected.getData())));
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theDefaultCycleIsSymmetricAndPositive(CellType type) throws NotConvergedException {
        Discretisation problem = small(type);
        int n = problem.matrix().numRows();
        CurlSolver solver = CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsestSize(10)
                .build();
        var cycle = new DenseMatrix(n, n);
        for (int j = 0; j < n; j++) {
            var column =
                    solver.preconditioner().apply(Matrices.getColumn(CsrMatrix.identity(n), j), new DenseVector(n));
            for (int i = 0; i < n; i++) {
                cycle.set(i, j, column.get(i));
            }
        }

        assertThat(solver.levels().size()).isGreaterThan(1);
        assertThat(cycle.copy().transpose().add(-1, cycle).norm(Matrix.Norm.Maxvalue))
                .isLessThan(1e-11 * cycle.norm(Matrix.Norm.Maxvalue));
        assertThat(SymmDenseEVD.factorize(cycle).getEigenvalues()[0]).isPositive();
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON"})
    void givesTheSameBitsOnAnyNumberOfThreadsAndWhenShared(CellType type) {
        Discretisation problem = large(type);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);
        Threads.setCount(1);
        double[] expected =
                CurlSolver.of(problem.matrix(), problem.gradient()).solve(b).x();

        for (int threads : new int[] {2, 4}) {
            Threads.setCount(threads);
            CurlSolver shared = CurlSolver.of(problem.matrix(), problem.gradient());
            List<double[]> results = IntStream.range(0, 2)
                    .parallel()
                    .mapToObj(run -> shared.solve(b).x())
                    .toList();
            assertThat(results).allSatisfy(x -> assertThat(x).isEqualTo(expected));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON"})
    void theDefaultCycleAllocatesNothing(CellType type) {
        Discretisation problem = large(type);
        var cycle = CurlSolver.of(problem.matrix(), problem.gradient()).multigrid();
        double[] r = Vectors.random(problem.matrix().numRows(), 1);
        double[] z = new double[r.length];
        var meter = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;

        for (int run = 0; run < 5; run++) {
            long before = meter.getCurrentThreadAllocatedBytes();
            cycle.apply(r, z);
            least = Math.min(least, meter.getCurrentThreadAllocatedBytes() - before);
        }

        assertThat(least).isZero();
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON"})
    void anUpdateKeepsTheCoarseEdgesAndSolvesTheNewSystem(CellType type) {
        Discretisation problem = large(type);
        CsrMatrix next = problem.space().matrix(Coefficient.atCentroids(p -> 1 + 9 * p[1]), problem.beta());
        double[] b = Vectors.random(next.numRows(), 1);
        CurlSolver first = CurlSolver.of(problem.matrix(), problem.gradient());
        double[] firstX = first.solve(b).x();

        CurlSolver updated = first.update(next);
        Solution solution = updated.solve(b);

        double[] r = new double[b.length];
        next.residual(b, solution.x(), r);
        assertThat(Vectors.norm(r)).isLessThan(1e-8 * Vectors.norm(b));
        assertThat(solution.iterations())
                .isLessThanOrEqualTo(
                        CurlSolver.of(next, problem.gradient()).solve(b).iterations() + 3);
        assertThat((Object) updated.levels().get(1).gradient())
                .isSameAs(first.levels().get(1).gradient());
        assertThat(first.solve(b).x()).isEqualTo(firstX);
    }

    @Test
    void theNumberingKeepsEdgesBetweenDirichletNodesNearTheirNeighbours() {
        Discretisation problem = large(CellType.TETRAHEDRON);
        CsrMatrix a =
                CurlSolver.of(problem.matrix(), problem.gradient()).hierarchy().matrix(0);

        int bandwidth = IntStream.range(0, a.numRows())
                .map(i -> i - a.column(a.rowStart(i)))
                .max()
                .orElseThrow();

        assertThat(bandwidth).isLessThan(a.numRows() / 3);
    }
}

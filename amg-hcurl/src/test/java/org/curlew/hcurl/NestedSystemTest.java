package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.mesh.CellType;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Threads;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Systems whose G is no graph: higher order, hanging nodes, anti-periodic seams and scalar unknowns. */
class NestedSystemTest {
    private static final Stopping RULE = Stopping.standard().withTolerance(1e-6);

    private static int iterations(CurlSolver solver, CsrMatrix a) {
        double[] b = solver.system().withoutNullGradients(Vectors.random(a.numRows(), 5));
        Solution solution = solver.solve(b, new double[b.length], RULE);
        assertThat(solution.converged()).as("%s %s", solution, solution.notes()).isTrue();
        assertThat(Vectors.distance(b, a.times(solution.x()))).isLessThan(1.001e-6 * Vectors.norm(b));
        return solution.iterations();
    }

    /** Solves with and without a mass term, and after an update. */
    private static void assertSolved(Constrained system, String note, int most) {
        Sample sample = system.with(1);
        CurlSolver solver = sample.solver();
        assertThat(solver.notes()).anyMatch(text -> text.contains(note)).noneMatch(text -> text.contains("left out"));
        assertThat(iterations(solver, sample.a())).isLessThanOrEqualTo(most);
        assertThat(iterations(
                        solver.update(system.with(30).a()), system.with(30).a()))
                .isLessThanOrEqualTo(most);
        CurlSolver singular = system.with(0).solver();
        assertThat(singular.system().isSingular()).isTrue();
        assertThat(iterations(singular, system.curlCurl())).isLessThanOrEqualTo(most);
    }

    @ParameterizedTest
    @CsvSource({"QUADRILATERAL,24,true", "QUADRILATERAL,24,false", "HEXAHEDRON,6,true", "HEXAHEDRON,6,false"})
    void hangingNodesRoundCellsRefinedAtRandom(CellType type, int n, boolean walls) {
        Predicate<double[]> refined = point -> new Random(Arrays.hashCode(point) * 7919L)
                                .ints()
                                .skip(2)
                                .findFirst()
                                .orElseThrow()
                        % 3
                == 0;
        assertSolved(Constrained.hanging(type, n, walls, refined), "hanging nodes", 25);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,16", "TRIANGLE,64", "QUADRILATERAL,32", "TETRAHEDRON,8", "HEXAHEDRON,10"})
    void antiPeriodicSeams(CellType type, int n) {
        assertSolved(Constrained.antiPeriodic(type, n), "anti-periodic", 25);
    }

    @ParameterizedTest
    @CsvSource({"16,true", "32,false", "128,true"})
    void scalarUnknownsTakeNoMoreIterationsOnAFinerGrid(int n, boolean walls) {
        assertSolved(Constrained.threeComponents(n, walls), "as scalars", 14);
    }

    @ParameterizedTest
    @CsvSource({"2,12,0.01", "2,36,0.01", "3,8,0.01", "3,24,0.01", "2,12,0", "3,8,0"})
    void higherOrder(int degree, int cells, double beta) {
        HigherOrder space = HigherOrder.of(degree, cells);
        CsrMatrix a = space.curlCurl().plus(beta, space.mass());
        CurlSolver solver =
                CurlSolver.builder(space.system(ComplexMatrix.of(a))).build();
        assertThat(iterations(solver, a)).isLessThanOrEqualTo(10 * degree);
        assertThat(solver.system().isPlain()).isFalse();
        assertThat(solver.levels().get(0).edgeCount()).isEqualTo(2 * cells * (cells + 1));
    }

    @Test
    void aSlightAsymmetryCostsAHigherOrderNoIterations() {
        HigherOrder space = HigherOrder.of(3, 8);
        CsrMatrix exact = space.curlCurl().plus(0.01, space.mass());
        int[] counts = Stream.of(exact, exact.map((i, j, value) -> value * (1 + 1e-8 * Math.sin(i + 7.0 * j))))
                .mapToInt(a -> iterations(
                        CurlSolver.builder(space.system(ComplexMatrix.of(a))).build(), a))
                .toArray();
        assertThat(counts[1]).isLessThanOrEqualTo(counts[0] + 1);
    }

    @Test
    void thePreconditionerIsSymmetricWithTheSameBitsOnAnyThreads() {
        HigherOrder space = HigherOrder.of(2, 40);
        var a = ComplexMatrix.of(space.curlCurl().plus(1, space.mass()));
        double[] u = Vectors.random(a.real().numRows(), 1);
        double[] v = Vectors.random(u.length, 2);
        int threads = Threads.count();
        try {
            Threads.setCount(1);
            double[] alone =
                    CurlSolver.builder(space.system(a)).build().solve(u).x();
            Threads.setCount(3);
            CurlSolver solver = CurlSolver.builder(space.system(a)).build();
            assertThat(solver.solve(u).x()).isEqualTo(alone);
            double uv = solver.preconditioner()
                    .apply(new DenseVector(u), new DenseVector(u.length))
                    .dot(new DenseVector(v));
            double vu = solver.preconditioner()
                    .apply(new DenseVector(v), new DenseVector(u.length))
                    .dot(new DenseVector(u));
            assertThat(uv).isCloseTo(vu, withinPercentage(1e-6));
        } finally {
            Threads.setCount(threads);
        }
    }

    @Test
    void higherOrderIsRefusedWithoutALowestOrderThatFits() {
        HigherOrder space = HigherOrder.of(2, 8);
        CsrMatrix a = space.curlCurl().plus(0.01, space.mass());
        CsrMatrix p = space.lowest();
        CsrMatrix lowest = space.lowestGradient();
        int[] nodes = Indices.identity(space.g().numColumns());
        assertThatThrownBy(() -> EdgeSystem.of(a, space.g()))
                .hasMessageContainingAll("row ", "EdgeSystem.Builder.lowestOrder");
        assertThatThrownBy(() ->
                        EdgeSystem.builder(a, space.g()).lowestOrder(lowest, p).build())
                .hasMessageContaining("P_lowest is a");
        assertThatThrownBy(() -> EdgeSystem.builder(a, space.g())
                        .lowestOrder(p, space.g())
                        .build())
                .hasMessageContaining("G_lowest is a");
        assertThatThrownBy(() -> EdgeSystem.builder(a, space.g().select(Sample.shuffled(a.numRows()), nodes))
                        .lowestOrder(p, lowest)
                        .build())
                .hasMessageContaining("G is not the gradient");
        assertThatThrownBy(() -> EdgeSystem.builder(a, space.g())
                        .lowestOrder(p.selectColumns(Sample.shuffled(p.numColumns())), lowest)
                        .build())
                .hasMessageContainingAll("in the lowest-order space", "another order");
    }
}

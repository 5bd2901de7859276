package org.curlew.hcurl.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.steps.Corrections;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EdgeSmoothersTest {
    private static final Coefficient ONE = Coefficient.constant(1);

    private static EdgeLevel level(Mesh mesh, Coefficient mu, Coefficient beta) {
        Discretisation problem = Discretisation.of(EdgeSpace.dirichlet(mesh), mu, beta);
        return EdgeLevel.of(problem.matrix(), problem.gradient());
    }

    private static double[] residual(CsrMatrix a, double[] b, double[] x) {
        double[] r = new double[b.length];
        a.residual(b, x, r);
        return r;
    }

    private static void textbookSweep(CsrMatrix a, double[] b, double[] x) {
        for (int i = 0; i < b.length; i++) {
            double sum = b[i];
            for (int j = 0; j < b.length; j++) {
                sum -= j == i ? 0 : a.get(i, j) * x[j];
            }
            x[i] = sum / a.get(i, i);
        }
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theHybridSmootherIsGaussSeidelOnAAndThenOnTheNodalMatrix(CellType type) {
        EdgeLevel level = level(RandomMeshes.jittered(type, 4, 1), ONE, ONE);
        CsrMatrix a = level.matrix();
        CsrMatrix gt = level.gradient().transposed();
        double[] b = Vectors.random(a.numRows(), 1);
        double[] x = Vectors.random(a.numRows(), 2);
        double[] expected = x.clone();
        textbookSweep(a, b, expected);
        double[] potential = new double[level.nodeCount()];
        textbookSweep(gt.times(a).times(level.gradient()), gt.times(residual(a, b, expected)), potential);
        level.gradient().multiplyAdd(potential, expected);

        EdgeSmoothers.hybrid().setUp(level).presmooth(b, x);

        assertThat(x).containsExactly(expected, within(1e-10));
    }

    static Stream<EdgeSmoother> smoothers() {
        return Stream.of(
                EdgeSmoothers.auto(),
                EdgeSmoothers.hybrid(),
                EdgeSmoothers.schwarz(),
                EdgeSmoothers.schwarzL1(),
                EdgeSmoothers.patches(),
                EdgeSmoothers.localPatches(),
                EdgeSmoothers.withLayerSolve(EdgeSmoothers.hybrid()),
                EdgeSmoothers.gaussSeidel(),
                EdgeSmoothers.l1Jacobi(),
                EdgeSmoothers.withNodalCycle(EdgeSmoothers.hybrid()));
    }

    // Flat and large enough for three edge sweeps, a nodal cycle of several levels, and several ranges.
    private static EdgeLevel slab() {
        return level(RandomMeshes.jittered(CellType.TETRAHEDRON, 10, 1).moved(squash()), ONE, ONE);
    }

    private static UnaryOperator<double[]> squash() {
        return point -> {
            double[] flat = point.clone();
            flat[flat.length - 1] /= 20;
            return flat;
        };
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void theStepThatKeepsTheResidualEqualsThePlainOne(EdgeSmoother kind) {
        EdgeLevel level = slab();
        CsrMatrix a = level.matrix();
        Smoother smoother = kind.setUp(level);
        double[] b = Vectors.random(a.numRows(), 1);
        double[] plain = new double[b.length];
        double[] x = new double[b.length];
        double[] r = b.clone();

        smoother.presmooth(b, plain);
        smoother.presmoothWithResidual(() -> a, b, x, r);
        assertThat(Vectors.distance(x, plain)).isLessThan(1e-9 * Vectors.norm(plain));
        assertThat(Vectors.distance(r, residual(a, b, x))).isLessThan(1e-8 * Vectors.norm(b));
    }

    @ParameterizedTest
    @MethodSource("smoothers")
    void theStepAfterIsTheTransposeOfTheStepBefore(EdgeSmoother kind) {
        EdgeLevel level = slab();
        Smoother smoother = kind.setUp(level);
        double[] u = Vectors.random(level.edgeCount(), 1);
        double[] v = Vectors.random(level.edgeCount(), 2);
        double[] before = new double[u.length];
        double[] after = new double[u.length];

        smoother.presmooth(u, before);
        smoother.postsmooth(v, after);

        assertThat(Vectors.dot(v, before)).isCloseTo(Vectors.dot(u, after), within(1e-9 * Vectors.norm(before)));
    }

    @Test
    void everyEdgeLiesInAPatchEvenBetweenTwoDirichletNodes() {
        EdgeLevel level = level(Grids.unit(CellType.TRIANGLE, 4), ONE, ONE);
        CsrMatrix patchesOfEdges = NodePatches.covering(level).transposed();

        assertThat(NodePatches.covering(level).numRows()).isEqualTo(level.nodeCount() + 2);
        for (int e = 0; e < level.edgeCount(); e++) {
            assertThat(patchesOfEdges.rowLength(e)).isPositive();
        }
    }

    @Test
    void nodesWithoutMassAreLeftAlone() {
        EdgeLevel level = level(RandomMeshes.triangles(8, 1), ONE, Coefficient.constant(0));
        double[] x = new double[level.edgeCount()];

        Corrections.nodalSweep(level).presmooth(Vectors.random(x.length, 1), x);

        assertThat(x).containsOnly(0);
    }

    static Stream<Arguments> hardForPointSweeps() {
        Mesh plane = RandomMeshes.jittered(CellType.TRIANGLE, 40, 1);
        Mesh solid = RandomMeshes.jittered(CellType.TETRAHEDRON, 8, 1);
        Coefficient layers = Coefficient.atCentroids(p -> Math.sin(80 * p[0]) > 0 ? 1e3 : 1);
        Coefficient islands =
                Coefficient.atCentroids(p -> Math.sin(15 * p[0]) * Math.sin(15 * p[1]) > 0.3 ? 1e4 : 1e-2);
        Mesh needles = solid.moved(p -> new double[] {p[0], p[1], 100 * p[2]});
        return Stream.of(
                Arguments.of(level(plane, layers, ONE), new AutomaticCoarsening()),
                Arguments.of(level(plane, ONE, islands), new AutomaticCoarsening()),
                Arguments.of(level(plane.moved(squash()), ONE, ONE), new AutomaticCoarsening()),
                Arguments.of(slab(), Aggregation.smoothed()),
                Arguments.of(level(needles, ONE, Coefficient.constant(0.01)), new AutomaticCoarsening()));
    }

    @ParameterizedTest
    @MethodSource("hardForPointSweeps")
    void theAutomaticChoiceSavesAboutAThirdOfTheIterationsWherePointSweepsAreSlow(
            EdgeLevel level, EdgeCoarsening coarsening) {
        int automatic = solve(level, coarsening, EdgeSmoothers.auto()).iterations();

        assertThat(10 * automatic)
                .isLessThanOrEqualTo(
                        7 * solve(level, coarsening, EdgeSmoothers.hybrid()).iterations());
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theAutomaticChoiceCostsNothingAmongWellShapedCells(CellType type) {
        EdgeLevel level = level(Grids.unit(type, type.dimension() == 2 ? 20 : 6), ONE, ONE);
        CurlSolver.Builder builder = CurlSolver.builder(level.matrix(), level.gradient());

        assertThat(builder.build().multigrid().work())
                .isLessThan(1.1
                        * builder.smoother(EdgeSmoothers.hybrid())
                                .build()
                                .multigrid()
                                .work());
    }

    @Tag("slow")
    @Test
    void patchesInAThinLayerAloneDoNearlyAsWellAsPatchesEverywhereForLessWork() {
        Mesh mesh = Grids.unit(CellType.TETRAHEDRON, 16).moved(p ->
                new double[] {p[0], p[1], p[2] < 0.07 ? p[2] / 100 : p[2] - 0.99 / 16});
        EdgeLevel level = level(mesh, ONE, ONE);
        int local = solve(level, new Merging(), EdgeSmoothers.localPatches()).iterations();
        CsrMatrix a = level.matrix();

        assertThat(local)
                .isLessThan(solve(level, new Merging(), EdgeSmoothers.hybrid()).iterations());
        assertThat(local)
                .isLessThan(
                        2 * solve(level, new Merging(), EdgeSmoothers.patches()).iterations());
        assertThat(EdgeSmoothers.localPatches().setUp(level).work(a))
                .isLessThan(EdgeSmoothers.patches().setUp(level).work(a) + a.entryCount());
    }

    @Test
    void anExtensionAdaptsTheSmootherInsideIt() {
        EdgeSmoother unadapted = new EdgeSmoother() {
            @Override
            public EdgeSmoother adaptedTo(EdgeLevel finest) {
                return EdgeSmoothers.hybrid();
            }

            @Override
            public Smoother setUp(EdgeLevel level) {
                throw new AssertionError("set up without being adapted");
            }
        };
        EdgeLevel level = level(Grids.unit(CellType.TRIANGLE, 16), ONE, ONE);

        assertThat(solve(level, new Merging(), EdgeSmoothers.withNodalCycle(unadapted))
                        .x())
                .isEqualTo(solve(level, new Merging(), EdgeSmoothers.withNodalCycle(EdgeSmoothers.hybrid()))
                        .x());
    }

    private static Solution solve(EdgeLevel level, EdgeCoarsening coarsening, EdgeSmoother smoother) {
        return CurlSolver.builder(level.matrix(), level.gradient())
                .coarsening(coarsening)
                .smoother(smoother)
                .stopping(Stopping.standard().withTolerance(1e-6).withMaxIterations(100))
                .build()
                .solve(Vectors.random(level.edgeCount(), 1));
    }
}

package org.curlew.hcurl.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.hcurl.measures.Legality;
import org.curlew.hcurl.measures.Violation;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every {@link EdgeCoarsening} must do. Extend it, and name yours:
 *
 * <pre>{@code
 * class MyCoarseningTest extends EdgeCoarseningContract {
 *     protected EdgeCoarsening coarsening(Discretisation problem) {
 *         return new MyCoarsening();
 *     }
 * }
 * }</pre>
 *
 * <p>Each test runs on small refined meshes of each {@linkplain #cellTypes() cell type}: with constant coefficients, with
 * jumps and shuffled nodes, and with a natural boundary.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EdgeCoarseningContract {
    private static final double BETA = 1e-4;
    private static final double LARGEST_DEFECT = 1e-3;
    private static final int COARSEST_SIZE = 12;

    /** For subclasses. */
    protected EdgeCoarseningContract() {}

    /** The coarsening under test. One that works from A and G alone ignores the problem. */
    protected abstract EdgeCoarsening coarsening(Discretisation problem);

    /**
     * The kinds of mesh that the coarsening is meant for. The default names four, so that a type that Curlew gains
     * later cannot fail a test that passes today.
     */
    protected List<CellType> cellTypes() {
        return List.of(CellType.TRIANGLE, CellType.QUADRILATERAL, CellType.TETRAHEDRON, CellType.HEXAHEDRON);
    }

    /** The most iterations that conjugate gradients may take for six digits, with Schwarz smoothing; by default 40. */
    protected int iterationLimit() {
        return 40;
    }

    /** The problems that each test runs on. Override it to add your own. */
    protected Stream<Named<Discretisation>> problems() {
        Coefficient one = Coefficient.constant(1);
        Coefficient beta = Coefficient.constant(BETA);
        Coefficient jumps = Coefficient.atCentroids(p -> Math.sin(7 * p[0] + 3 * p[1]) > 0 ? 10 : 0.1);
        return cellTypes().stream().flatMap(type -> {
            Mesh mesh =
                    type.dimension() == 2 ? Grids.nested(type, 3, 2) : Grids.nested(type, type.isSimplex() ? 2 : 3, 1);
            String name = type.name().toLowerCase(Locale.ROOT);
            return Stream.of(
                    Named.of(name, Discretisation.of(EdgeSpace.dirichlet(mesh), one, beta)),
                    Named.of(
                            name + ", jumps, shuffled",
                            Discretisation.of(EdgeSpace.dirichlet(mesh.shuffled(1)), jumps, beta)),
                    Named.of(name + ", natural boundary", Discretisation.of(EdgeSpace.natural(mesh), one, beta)));
        });
    }

    @ParameterizedTest
    @MethodSource("problems")
    void everyLevelIsLegal(Discretisation problem) {
        CurlSolver solver = solver(problem);

        assertThat(solver.levels())
                .as("the levels; the finest must get a smaller coarse space")
                .hasSizeGreaterThan(1);
        for (int depth = 0; depth + 1 < solver.levels().size(); depth++) {
            List<Violation> violations = Legality.of(solver.levels().get(depth))
                    .ofCoarsening(
                            solver.hierarchy().coarseSpace(depth),
                            solver.levels().get(depth + 1).gradient());
            assertThat(violations.stream().limit(3))
                    .as("the first violations on level %d", depth)
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void coarseGradientsStayGradients(Discretisation problem) {
        CurlSolver solver = solver(problem);

        for (int depth = 0; depth + 1 < solver.levels().size(); depth++) {
            CommutingDefect found = CommutingDefect.of(
                    solver.levels().get(depth),
                    solver.hierarchy().coarseSpace(depth).prolongation(),
                    solver.levels().get(depth + 1).gradient());
            assertThat(found.defect().value())
                    .as(
                            "the distance of P G_c from range(G) on level %d, largest at edge %d",
                            depth, found.worstEdge() + 1)
                    .isLessThan(LARGEST_DEFECT);
        }
    }

    @ParameterizedTest
    @MethodSource("problems")
    void conjugateGradientsConverges(Discretisation problem) {
        assertSolves(solver(problem), problem.matrix());
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theHierarchyCanBeUpdated(Discretisation problem) {
        CsrMatrix changed = problem.matrix().plus(9, problem.space().mass(problem.beta()));

        assertSolves(solver(problem).update(changed), changed);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void aSecondUseGivesTheSameBits(Discretisation problem) {
        CurlSolver.Builder builder = builder(problem);
        double[] b = Vectors.random(problem.matrix().numRows(), 1);

        assertThat(Arrays.mismatch(
                        builder.build().solve(b).x(), builder.build().solve(b).x()))
                .as("the first entry of x that differs; keep no state between calls, and seed random choices")
                .isEqualTo(-1);
    }

    @ParameterizedTest
    @MethodSource("problems")
    void theSmallestLevelsDoNoHarm(Discretisation problem) {
        assertSolves(builder(problem).coarsestSize(1).build(), problem.matrix());
    }

    private void assertSolves(CurlSolver solver, CsrMatrix a) {
        double[] b = Vectors.random(a.numRows(), 1);
        Solution solution =
                solver.solve(b, new double[b.length], Stopping.standard().withTolerance(1e-6));
        double[] residual = new double[b.length];
        a.residual(b, solution.x(), residual);

        assertThat(Vectors.norm(residual) / Vectors.norm(b))
                .as("the true residual; %s", solution)
                .isLessThan(2e-6);
        assertThat(solution.iterations()).as("the iterations").isLessThanOrEqualTo(iterationLimit());
    }

    private CurlSolver solver(Discretisation problem) {
        return builder(problem).build();
    }

    private CurlSolver.Builder builder(Discretisation problem) {
        return CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(coarsening(problem))
                .smoother(EdgeSmoothers.schwarz())
                .coarsestSize(COARSEST_SIZE);
    }
}

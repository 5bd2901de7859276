package org.curlew.hcurl.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RefinementCoarseningTest {
    private static final Coefficient ONE = Coefficient.constant(1);
    private static final Coefficient SMALL = Coefficient.constant(0.01);
    private static final Coefficient PATCHES = Coefficient.atCentroids(p -> {
        double z = p.length == 3 ? p[2] : 0;
        return Math.sin(7 * p[0] + 3 * p[1] + 2 * z) * Math.sin(4 * p[0] - 9 * p[1] + 5 * z + 1) > 0 ? 10 : 0.1;
    });

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PYRAMID") // Its children are of two kinds.
    void refEqualsGeoOnEveryLevelForConstantMu(CellType type) {
        var problem = Discretisation.of(EdgeSpace.dirichlet(twiceRefined(type)), ONE, SMALL);
        Hierarchy geo =
                levels(problem, RefinementCoarsening.geo(problem.space())).hierarchy();
        Hierarchy ref = levels(problem, RefinementCoarsening.ref(problem)).hierarchy();
        assertThat(ref.levelCount()).isEqualTo(3);
        for (int level = 0; level < 2; level++) {
            CsrMatrix difference = geo.coarseSpace(level)
                    .prolongation()
                    .plus(-Math.sqrt(0.5), ref.coarseSpace(level).prolongation());
            assertThat(difference.norm(Matrix.Norm.Maxvalue)).isLessThan(1e-4);
        }
    }

    /** Whatever mu does, a coarse gradient has no curl on the finest mesh, up to the size of the mass term. */
    @ParameterizedTest
    @EnumSource
    void refKeepsGradientsUnderJumps(CellType type) {
        var problem = Discretisation.of(EdgeSpace.natural(twiceRefined(type)), PATCHES, Coefficient.constant(1e-6));
        EdgeHierarchy levels = levels(problem, RefinementCoarsening.ref(problem));
        CsrMatrix gradient = levels.levels().get(2).gradient();
        double[] x = gradient.times(Vectors.random(gradient.numColumns(), 1));
        for (int level = 1; level >= 0; level--) {
            x = levels.hierarchy().coarseSpace(level).prolongation().times(x);
        }
        CsrMatrix curlCurl = problem.space().curlCurl(ONE);
        assertThat(Vectors.maxNorm(x)).isGreaterThan(0.1);
        assertThat(Vectors.maxNorm(curlCurl.times(x))).isLessThan(1e-6 * curlCurl.norm(Matrix.Norm.Maxvalue));
    }

    /** The sum of w c^2 round a face's parts is least, for a given sum of c, where w c is the same in all. */
    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON"})
    void theFirstStageMinimisesTheWeightedCirculation(CellType type) {
        Mesh mesh = Grids.unit(type, 1).shuffled(1).refined().shuffled(2);
        var problem = Discretisation.of(EdgeSpace.natural(mesh), (m, cell) -> 1 + cell * cell % 11, SMALL);
        CsrMatrix p = levels(problem, RefinementCoarsening.ref(problem))
                .hierarchy()
                .coarseSpace(0)
                .prolongation();
        double[] x = p.times(Vectors.random(p.numColumns(), 3));
        double[] weighted = Arrays.stream(mesh.boundary().members())
                .filter(face -> IntStream.of(mesh.facetNodes(face))
                        .allMatch(n -> mesh.coordinate(n, 2) == 0
                                && (!type.isSimplex() || mesh.coordinate(n, 0) >= mesh.coordinate(n, 1))))
                .mapToDouble(face ->
                        Math.abs(circulation(mesh, face, x)) / problem.mu().in(mesh, mesh.facetCell(face, 0)))
                .toArray();
        assertThat(weighted[0]).isGreaterThan(1e-3);
        assertThat(weighted)
                .containsExactly(new double[] {weighted[0], weighted[0], weighted[0], weighted[0]}, within(1e-13));
    }

    @ParameterizedTest
    @EnumSource
    void refNeedsAtMostHalfOfGeosCyclesUnderJumps(CellType type) {
        Mesh mesh = Grids.nested(type, 2, type.dimension() == 2 ? 3 : 2);
        var problem = Discretisation.of(EdgeSpace.dirichlet(mesh), PATCHES, SMALL);
        Solution ref = cycle(problem, RefinementCoarsening.ref(problem));
        assertThat(ref.converged()).isTrue();
        assertThat(2 * ref.iterations())
                .isLessThanOrEqualTo(cycle(problem, RefinementCoarsening.geo(problem.space()))
                        .iterations());
    }

    @Test
    void injectionHasTwoLevelsAndStagnates() {
        var problem = Discretisation.of(EdgeSpace.dirichlet(Grids.nested(CellType.TRIANGLE, 2, 3)), ONE, SMALL);
        EdgeCoarsening injection = RefinementCoarsening.injection(problem.space());
        assertThat(levels(problem, injection).hierarchy().levelCount()).isEqualTo(2);
        assertThat(cycle(problem, injection).iterations())
                .isGreaterThan(
                        5 * cycle(problem, RefinementCoarsening.ref(problem)).iterations());
    }

    @Test
    void anAlgebraicMethodCanGoOnBelowTheBaseMesh() {
        var problem = Discretisation.of(EdgeSpace.dirichlet(Grids.nested(CellType.TRIANGLE, 15, 1)), ONE, SMALL);
        RefinementCoarsening ref = RefinementCoarsening.ref(problem);
        assertThat(builder(problem, ref).build().levels()).hasSize(2);
        CurlSolver continued =
                builder(problem, ref.continuedBy(new AutomaticCoarsening())).build();
        assertThat(continued.levels()).hasSizeGreaterThan(2);
        assertThat(continued.solve(Vectors.random(problem.space().size(), 1)).iterations())
                .isLessThan(20);
    }

    @Test
    void aMeshThatDoesNotFitIsRefused() {
        var plain = Discretisation.of(EdgeSpace.dirichlet(Grids.unit(CellType.TRIANGLE, 8)), ONE, SMALL);
        assertThatThrownBy(() -> builder(plain, RefinementCoarsening.ref(plain)).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("refine it at least once");
        EdgeSpace other = EdgeSpace.dirichlet(Grids.unit(CellType.TRIANGLE, 4).refined());
        assertThatThrownBy(() -> builder(plain, RefinementCoarsening.geo(other)).build())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not those of the mesh");
    }

    private static Mesh twiceRefined(CellType type) {
        return Grids.unit(type, 2).shuffled(1).refined().shuffled(2).refined().shuffled(3);
    }

    private static EdgeHierarchy levels(Discretisation problem, EdgeCoarsening coarsening) {
        return EdgeHierarchy.build(EdgeLevel.of(problem.matrix(), problem.gradient()), coarsening, 1, 20);
    }

    private static CurlSolver.Builder builder(Discretisation problem, EdgeCoarsening coarsening) {
        return CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(coarsening)
                .coarsestSize(20);
    }

    private static Solution cycle(Discretisation problem, EdgeCoarsening coarsening) {
        return builder(problem, coarsening)
                .smoother(EdgeSmoothers.schwarzL1())
                .krylov(KrylovMethod.STATIONARY)
                .stopping(Stopping.standard().withTolerance(1e-6).withMaxIterations(100))
                .build()
                .solve(Vectors.random(problem.space().size(), 1));
    }

    private static double circulation(Mesh mesh, int face, double[] x) {
        int[] nodes = mesh.facetNodes(face);
        double sum = 0;
        for (int k = 0; k < nodes.length; k++) {
            int next = nodes[(k + 1) % nodes.length];
            sum += Integer.signum(next - nodes[k]) * x[mesh.edgeBetween(nodes[k], next)];
        }
        return sum;
    }
}

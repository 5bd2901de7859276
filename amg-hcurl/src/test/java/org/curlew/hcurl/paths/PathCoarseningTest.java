package org.curlew.hcurl.paths;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening.Step;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class PathCoarseningTest {
    static EdgeLevel level(EdgeSpace space, double beta) {
        return EdgeLevel.of(space.matrix(Coefficient.constant(1), Coefficient.constant(beta)), space.gradient());
    }

    static EdgeLevel level(Mesh mesh) {
        return level(EdgeSpace.dirichlet(mesh), 0.01);
    }

    static Stream<Arguments> variants() {
        var splitters = List.of(
                named("structural", NodalSplitter.structural()),
                named("edges", NodalSplitter.byEdges()),
                named("strength", NodalSplitter.byStrength(0.25)),
                named("relaxation", NodalSplitter.byCompatibleRelaxation(4, 0.2)));
        var matchers = List.of(
                named("greedy", PathMatcher.greedy()),
                named("cardinality", PathMatcher.maximumCardinality()),
                named("weight", PathMatcher.maximumWeight()));
        return splitters.stream().flatMap(splitter -> matchers.stream().map(matcher -> arguments(splitter, matcher)));
    }

    @Test
    void augmentGGivesEachBoundaryEdgeItsOwnNodeOfOppositeSign() {
        CsrMatrix g = new Triplets(4, 2)
                .add(0, 0, 1)
                .add(1, 0, -1)
                .add(1, 1, 1)
                .add(3, 1, -1)
                .toMatrix();
        CsrMatrix expected = new Triplets(4, 4)
                .add(0, 0, 1)
                .add(0, 2, -1)
                .add(1, 0, -1)
                .add(1, 1, 1)
                .add(3, 1, -1)
                .add(3, 3, 1)
                .toMatrix();
        CsrMatrix augmented = PaperAlgorithms.augmentG(g);
        assertThat(augmented.hasPatternOf(expected)).isTrue();
        assertThat(largest(augmented.plus(-1, expected))).isZero();
    }

    @Test
    void nodalCFKeepsEveryOtherNodeOfAGrid() {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.QUADRILATERAL, 6));
        NodalGraph graph = NodalGraph.of(level(space, 0.01));
        boolean[] coarse = NodalSplitter.structural().coarseNodes(graph);
        int[] inner = Indices.where(coarse.length, node -> coarse[node] && !graph.isBoundary(node));
        assertThat(Arrays.stream(inner).map(space.nodalSpace()::node)).containsExactly(16, 18, 30, 32);
        assertThat(Indices.where(coarse.length, node -> coarse[node] && graph.isBoundary(node)))
                .hasSize(20);
    }

    @ParameterizedTest
    @MethodSource("variants")
    void everyVariantIsALegalSplittingThatCommutes(NodalSplitter splitter, PathMatcher matcher) {
        for (int seed = 0; seed < 4; seed++) {
            Mesh mesh = Grids.unit(CellType.TRIANGLE, 9 + seed).shuffled(seed);
            EdgeSpace space = seed % 2 == 0 ? EdgeSpace.dirichlet(mesh) : EdgeSpace.natural(mesh);
            EdgeLevel level = level(space, 1e-4);
            Step step = PathCoarsening.of(splitter, matcher).coarsen(level).orElseThrow();
            Splitting splitting = step.space().splitting().orElseThrow();
            CsrMatrix p = step.space().prolongation();
            CsrMatrix identity = CsrMatrix.identity(p.numColumns());
            assertThat(largest(splitting.r().times(p).plus(-1, identity))).isLessThan(1e-14);
            assertThat(largest(splitting.r().times(splitting.r().transposed()).plus(-1, identity)))
                    .isLessThan(1e-14);

            CsrMatrix rg = splitting.r().times(level.gradient()).filter((i, j, value) -> value != 0);
            CsrMatrix byNode = rg.transposed();
            CsrMatrix kept = rg.select(
                    Indices.identity(rg.numRows()), Indices.where(rg.numColumns(), j -> byNode.rowLength(j) > 0));
            assertThat(largest(step.coarseGradient().plus(-Math.sqrt(2), kept))).isLessThan(1e-14);

            CsrMatrix curlCurl = space.curlCurl(Coefficient.constant(1));
            assertThat(largest(curlCurl.times(p).times(step.coarseGradient()))).isLessThan(1e-6 * largest(curlCurl));
        }
    }

    @ParameterizedTest
    @MethodSource("variants")
    void everyVariantGivesAWorkingSolver(NodalSplitter splitter, PathMatcher matcher) {
        EdgeLevel level = level(Grids.unit(CellType.TRIANGLE, 16));
        CurlSolver solver = CurlSolver.builder(level.matrix(), level.gradient())
                .coarsening(PathCoarsening.of(splitter, matcher))
                .coarsestSize(32)
                .build();
        var solution = solver.solve(Vectors.random(level.edgeCount(), 1));
        assertThat(solver.hierarchy().levelCount()).isGreaterThan(2);
        assertThat(solution.converged()).isTrue();
        assertThat(solution.iterations()).isLessThanOrEqualTo(15);
    }

    @Test
    void theStrengthSplitterCaresLessAboutTheNumberingThanThePapers() {
        NodalGraph graph =
                NodalGraph.of(level(Grids.unit(CellType.QUADRILATERAL, 24).shuffled(1)));
        assertThat(innerCoarseCount(NodalSplitter.byStrength(0.25), graph))
                .isGreaterThan(innerCoarseCount(NodalSplitter.structural(), graph));
    }

    @Test
    void aLooserTargetRateKeepsFewerNodes() {
        NodalGraph graph = NodalGraph.of(level(Grids.unit(CellType.TRIANGLE, 24)));
        assertThat(innerCoarseCount(NodalSplitter.byCompatibleRelaxation(4, 0.8), graph))
                .isPositive()
                .isLessThan(innerCoarseCount(NodalSplitter.byCompatibleRelaxation(4, 0.2), graph));
    }

    @Test
    void aLevelWithoutAnyPathIsTheCoarsest() {
        for (PathMatcher matcher :
                List.of(PathMatcher.greedy(), PathMatcher.maximumCardinality(), PathMatcher.maximumWeight())) {
            var coarsening = PathCoarsening.of(NodalSplitter.structural(), matcher);
            assertThat(coarsening.coarsen(level(Grids.unit(CellType.TRIANGLE, 3))))
                    .isEmpty();
        }
    }

    @Test
    void pastTheLimitItRefusesAndPointsToAuto() {
        EdgeLevel level = level(Grids.unit(CellType.TETRAHEDRON, 6));
        assertThatThrownBy(() -> PathCoarsening.paper().withRowLimit(5).coarsen(level))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("level 0", "interior block", "auto", "alg:row-limit=");
        assertThat(PathCoarsening.paper().withRowLimit(1000).coarsen(level)).isPresent();
    }

    @Test
    void brokenContractsAreNamed() {
        EdgeLevel level = level(Grids.unit(CellType.TRIANGLE, 12).shuffled(2));
        NodalSplitter splitter = NodalSplitter.structural();
        assertThatThrownBy(
                        () -> PathCoarsening.of(splitter, (graph, all) -> all).coarsen(level))
                .hasMessageContainingAll("middle node", "twice");
        assertThatThrownBy(() -> PathCoarsening.of(splitter, (graph, all) -> List.of(new EdgePath(0, 1, 2, 3, 4)))
                        .coarsen(level))
                .hasMessageContaining("no candidate");
        assertThatThrownBy(() -> PathCoarsening.of(graph -> new boolean[3], PathMatcher.greedy())
                        .coarsen(level))
                .hasMessageContaining("returned 3 values");
        assertThatThrownBy(() -> PathCoarsening.of(splitter, PathMatcher.maximumWeight((graph, path) -> Double.NaN))
                        .coarsen(level))
                .hasMessageContaining("finite weight");
        assertThatThrownBy(() -> NodalSplitter.byStrength(2)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> NodalSplitter.byCompatibleRelaxation(0, 0.5)).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> PathCoarsening.paper().withRowLimit(Double.NaN))
                .isInstanceOf(InputException.class);
    }

    private static int innerCoarseCount(NodalSplitter splitter, NodalGraph graph) {
        boolean[] coarse = splitter.coarseNodes(graph);
        return Indices.where(graph.level().nodeCount(), node -> coarse[node]).length;
    }

    private static double largest(CsrMatrix matrix) {
        return Vectors.maxNorm(matrix.absoluteRowSums());
    }
}

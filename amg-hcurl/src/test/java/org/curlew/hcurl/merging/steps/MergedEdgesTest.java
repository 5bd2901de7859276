package org.curlew.hcurl.merging.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.hcurl.merging.steps.Levels.ONE;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MergedEdgesTest {
    // Its nodes are 0 to 15 in row order, and the middle square has 5, 6, 9 and 10.
    private static final Mesh NINE_SQUARES = Grids.unit(CellType.QUADRILATERAL, 3);

    private static MergedEdges merged(EdgeLevel level, CsrMatrix ties, boolean keepTubes) {
        return new MergedEdges(level, ties, 0.6, keepTubes, Border.NONE);
    }

    private static MergedEdges merged(EdgeLevel level) {
        return merged(level, ConnectionStrength.of(level), true);
    }

    private static EdgeLevel nineSquares(double middleMu) {
        Coefficient mu = Coefficient.atCentroids(x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.1 ? middleMu : 1);
        return Levels.natural(NINE_SQUARES, mu, Coefficient.constant(1e-6));
    }

    /** Ties that ask for these aggregates of the nine squares' nodes. */
    private static CsrMatrix asking(int[]... aggregates) {
        var ties = new Triplets(16, 16);
        for (int[] nodes : aggregates) {
            Arrays.stream(nodes)
                    .skip(1)
                    .forEach(node -> ties.add(nodes[0], node, 1).add(node, nodes[0], 1));
        }
        return ties.toMatrix();
    }

    private static CsrMatrix halves() {
        return asking(new int[] {0, 1, 4, 5, 8, 9, 12, 13}, new int[] {2, 3, 6, 7, 10, 11, 14, 15});
    }

    /** The four edges from the left half to the right, from the bottom up. */
    private static int[] crossing() {
        return IntStream.of(1, 5, 9, 13)
                .map(node -> NINE_SQUARES.edgeBetween(node, node + 1))
                .toArray();
    }

    private static EdgeLevel next(EdgeLevel level, MergedEdges merged) {
        CsrMatrix coarse = level.matrix().galerkin(merged.splitting().tentative());
        return EdgeLevel.of(new SymmetricMatrix(coarse), merged.walls(), level.depth() + 1, level.dimension());
    }

    @Test
    void theEdgesBetweenTwoAggregatesBecomeOneWhoseValueIsTheirMean() {
        MergedEdges merged = merged(nineSquares(1), halves(), true);

        double[] column = new double[NINE_SQUARES.edgeCount()];
        Arrays.stream(crossing()).forEach(e -> column[e] = 1);
        assertThat(merged.count()).isEqualTo(1);
        assertThat(merged.splitting().tentative().times(new double[] {1})).containsExactly(column, within(0.0));
        assertThat(Levels.dense(merged.splitting().r())[0])
                .containsExactly(Arrays.stream(column).map(p -> p / 4).toArray(), within(0.0));
        assertThat(Levels.dense(merged.walls().gradient())).isDeepEqualTo(new double[][] {{-1, 1}});
        assertThat(merged.leader(NINE_SQUARES.edgeBetween(0, 1))).isEqualTo(-1);
    }

    @ParameterizedTest
    @CsvSource({"10, true, 1", "1e4, true, 2", "1e4, false, 1", "1e-4, true, 1"})
    void aFluxTubeSurvivesBetweenTwoCoarseEdgesSideBySide(double middleMu, boolean keepTubes, int count) {
        MergedEdges merged = merged(nineSquares(middleMu), halves(), keepTubes);

        int[] edges = crossing();
        int above = count == 2 ? edges[2] : edges[0];
        assertThat(merged.count()).isEqualTo(count);
        assertThat(Arrays.stream(edges).map(merged::leader)).containsExactly(edges[0], edges[0], above, above);
    }

    @ParameterizedTest
    @CsvSource({"10, true, true", "1e4, true, false", "1e4, false, true"})
    void aNodeStaysOutOfAStarIfJoiningWouldCloseATube(double middleMu, boolean keepTubes, boolean joins) {
        int[] labels = merged(nineSquares(middleMu), asking(new int[] {5, 6, 9, 10}), keepTubes)
                .aggregates()
                .labels();

        assertThat(List.of(labels[6], labels[9])).containsOnly(labels[5]);
        assertThat(labels[10] == labels[5]).isEqualTo(joins);
    }

    @Test
    void edgesWithoutEndsStayApartUntilTubesAreGivenUpAndThenMergeInParallel() {
        var a = CsrMatrix.copyOf(
                new DenseMatrix(new double[][] {{2, -1, 0, 0}, {-1, 2, 1, 0}, {0, 1, 2, 0}, {0, 0, 0, 1}}));
        int none = Walls.UNKNOWN;
        CsrMatrix empty = new Triplets(2, 2).toMatrix();
        var level = EdgeLevel.of(
                new SymmetricMatrix(a),
                Walls.of(2, new int[] {none, none, none, 0}, new int[] {none, none, none, 1}, empty),
                0,
                3);

        assertThat(merged(level, empty, true).count()).isEqualTo(4);
        assertThat(Levels.dense(merged(level, empty, false).splitting().tentative()))
                .isDeepEqualTo(new double[][] {{1, 0}, {1, 0}, {-1, 0}, {0, 1}});
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void coarseGradientsAreFineOnesExactlyAndRUndoesP(CellType type) {
        Mesh mesh = Levels.irregular(type, type.dimension() == 2 ? 8 : 4, 1);
        for (EdgeSpace space : List.of(EdgeSpace.dirichlet(mesh), EdgeSpace.natural(mesh))) {
            for (boolean keepTubes : new boolean[] {true, false}) {
                EdgeLevel level = Levels.walled(space, Levels.scattered(mesh, 2));
                for (int depth = 0; depth < 2; depth++) {
                    MergedEdges merged = merged(level, ConnectionStrength.of(level), keepTubes);
                    assertThat(merged.count()).isLessThan(depth == 0 ? level.edgeCount() : level.edgeCount() + 1);
                    assertCommutesAndInterpolates(level, merged);
                    level = next(level, merged);
                }
            }
        }
    }

    private static void assertCommutesAndInterpolates(EdgeLevel level, MergedEdges merged) {
        double[][] p = Levels.dense(merged.splitting().tentative());
        double[][] coarseGradient = Levels.dense(merged.walls().gradient());
        int[] labels = merged.aggregates().labels();
        int free = merged.walls().gradient().numColumns();
        double[][] nodal = new double[level.nodeCount()][free];
        for (int node = 0; node < nodal.length; node++) {
            if (labels[node] < free) {
                nodal[node][labels[node]] = 1;
            }
        }
        assertThat(Arrays.stream(p)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .distinct())
                .isSubsetOf(0.0, 1.0);
        assertThat(product(p, coarseGradient, free))
                .isDeepEqualTo(product(Levels.dense(level.gradient()), nodal, free));
        double[][] rp = product(Levels.dense(merged.splitting().r()), p, merged.count());
        IntStream.range(0, rp.length).forEach(c -> rp[c][c] -= 1);
        assertThat(Arrays.stream(rp)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum())
                .isLessThan(1e-12);
    }

    private static double[][] product(double[][] left, double[][] right, int columns) {
        double[][] product = new double[left.length][columns];
        for (int i = 0; i < left.length; i++) {
            for (int k = 0; k < right.length; k++) {
                for (int j = 0; left[i][k] != 0 && j < columns; j++) {
                    product[i][j] += left[i][k] * right[k][j];
                }
            }
        }
        return product;
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON", "HEXAHEDRON"})
    void scalingAAndFlippingEdgesChangeOnlyTheSignsOfP(CellType type) {
        Mesh mesh = Levels.irregular(type, 4, 3);
        EdgeLevel level = Levels.natural(mesh, Levels.scattered(mesh, 3), ONE);
        double[] signs = Levels.randomSigns(level.edgeCount(), 3);
        MergedEdges merged = merged(level);

        for (double factor : new double[] {0x1p-100, 0x1p100}) {
            MergedEdges other = merged(Levels.scaledAndFlipped(level, factor, signs));
            assertThat(other.aggregates().labels())
                    .isEqualTo(merged.aggregates().labels());
            for (int e = 0; e < signs.length; e++) {
                assertThat(other.leader(e)).isEqualTo(merged.leader(e));
                assertThat(other.sign(e)).isCloseTo(signs[e] * merged.sign(e), within(0.0));
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON", "HEXAHEDRON"})
    void noAggregateHoldsNodesOfBothAConductorAndTheAir(CellType type) {
        Mesh mesh = Grids.unit(type, 6).shuffled(4);

        MergedEdges merged = merged(Levels.natural(mesh, ONE, Coefficient.atCentroids(x -> x[0] < 0.5 ? 1e4 : 1)));

        int[] labels = merged.aggregates().labels();
        int[] conducting = IntStream.range(0, labels.length)
                .filter(node -> mesh.coordinate(node, 0) < 0.51)
                .map(node -> labels[node])
                .toArray();
        assertThat(IntStream.range(0, labels.length)
                        .filter(node -> mesh.coordinate(node, 0) > 0.51)
                        .map(node -> labels[node])
                        .toArray())
                .doesNotContain(conducting);
        assertThat(merged.aggregates().count()).isLessThan(mesh.nodeCount() / 2);
    }

    @ParameterizedTest
    @EnumSource(names = {"TETRAHEDRON", "HEXAHEDRON"})
    void twoCloseWallsMergeNeitherWithEachOtherNorWithTheNodesBetween(CellType type) {
        // The cells are so flat that the firmest couplings run from wall to wall.
        Mesh mesh = Grids.box(type, 8, 8, 2).moved(x -> new double[] {x[0], x[1], x[2] / 100});
        int[] plates = Arrays.stream(mesh.boundary().members())
                .filter(facet -> Arrays.stream(mesh.facetNodes(facet))
                                .mapToDouble(node -> mesh.coordinate(node, 2))
                                .distinct()
                                .count()
                        == 1)
                .toArray();
        EdgeLevel level = Levels.walled(EdgeSpace.dirichlet(mesh, List.of(new MeshGroup(2, 1, "plates", plates))), ONE);
        Walls walls = level.walls();
        int[] pieces = walls.pieces();

        MergedEdges merged = merged(level);

        int[] labels = merged.aggregates().labels();
        int[] wallOf = IntStream.range(0, labels.length)
                .map(node -> walls.isOnWall(node) ? pieces[node] : -1)
                .toArray();
        assertThat(Arrays.stream(wallOf).distinct()).hasSize(3);
        assertThat(IntStream.range(0, labels.length)
                        .mapToObj(node -> List.of(labels[node], wallOf[node]))
                        .distinct())
                .hasSize(merged.aggregates().count());
        Walls coarse = merged.walls();
        assertThat(IntStream.range(0, labels.length))
                .allMatch(node -> coarse.isOnWall(labels[node]) == walls.isOnWall(node));
        int[] coarsePieces = coarse.pieces();
        int[] onWalls =
                IntStream.range(0, coarse.nodeCount()).filter(coarse::isOnWall).toArray();
        assertThat(onWalls).hasSizeLessThan(81);
        assertThat(Arrays.stream(onWalls).map(node -> coarsePieces[node]).distinct())
                .hasSize(2);
    }
}

package org.curlew.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MeshTest {
    @ParameterizedTest
    @CsvSource({
        "TRIANGLE, 25, 56, 56, 32, 16",
        "QUADRILATERAL, 25, 40, 40, 16, 16",
        "TETRAHEDRON, 125, 604, 864, 384, 192",
        "HEXAHEDRON, 125, 300, 240, 64, 96"
    })
    void gridsHaveTheKnownCounts(CellType type, int nodes, int edges, int facets, int cells, int boundary) {
        Mesh mesh = Grids.unit(type, 4).shuffled(3);
        assertThat(List.of(mesh.nodeCount(), mesh.edgeCount(), mesh.facetCount(), mesh.cellCount()))
                .containsExactly(nodes, edges, facets, cells);
        assertThat(mesh.boundary().size()).isEqualTo(boundary);
    }

    @ParameterizedTest
    @EnumSource
    void edgesAscendAndAreFoundAgain(CellType type) {
        Mesh mesh = Grids.unit(type, 3).shuffled(1);
        long previous = -1;
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            long key = (long) mesh.edgeTail(edge) * mesh.nodeCount() + mesh.edgeHead(edge);
            assertThat(key).isGreaterThan(previous);
            assertThat(mesh.edgeTail(edge)).isLessThan(mesh.edgeHead(edge));
            assertThat(mesh.edgeBetween(mesh.edgeHead(edge), mesh.edgeTail(edge)))
                    .isEqualTo(edge);
            previous = key;
        }
        for (int facet = 0; facet < mesh.facetCount(); facet++) {
            assertThat(mesh.findFacet(mesh.facetNodes(facet))).isEqualTo(facet);
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PYRAMID") // Its children are of two kinds.
    void aNestedGridIsTheGridOfItsSize(CellType type) {
        Mesh nested = Grids.nested(type, 1, 2);
        assertThat(cellSets(nested)).isEqualTo(cellSets(Grids.unit(type, 4)));
        assertThat(cellSets(nested.refinement().orElseThrow().coarse())).isEqualTo(cellSets(Grids.unit(type, 2)));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PYRAMID") // Its children are of two kinds.
    void refinementConformsAndRemembersParents(CellType type) {
        var random = new SplittableRandom(5);
        Mesh coarse = Grids.unit(type, 3)
                .moved(p ->
                        Arrays.stream(p).map(x -> x + 0.1 * random.nextDouble()).toArray())
                .shuffled(2);
        Mesh fine = coarse.refined().shuffled(4);
        Refinement refinement = fine.refinement().orElseThrow();
        assertThat(fine.boundary().size()).isEqualTo(coarse.boundary().size() << (type.dimension() - 1));
        double[] x = IntStream.range(0, coarse.nodeCount())
                .mapToDouble(n -> coarse.coordinate(n, 0))
                .toArray();
        double[] interpolated = refinement.nodalProlongation().times(x);
        for (int node = 0; node < fine.nodeCount(); node++) {
            assertThat(fine.coordinate(node, 0)).isCloseTo(interpolated[node], within(1e-15));
        }
        double[] childMeans = new double[coarse.cellCount()];
        for (int cell = 0; cell < fine.cellCount(); cell++) {
            childMeans[refinement.parentCell(cell)] += fine.centroid(cell)[1] / (1 << type.dimension());
        }
        for (int cell = 0; cell < coarse.cellCount(); cell++) {
            assertThat(childMeans[cell]).isCloseTo(coarse.centroid(cell)[1], within(1e-14));
        }
        assertThat(Indices.where(fine.edgeCount(), e -> refinement.halvedEdge(fine.edgeTail(e), fine.edgeHead(e)) >= 0))
                .hasSize(2 * coarse.edgeCount());
    }

    @ParameterizedTest
    @EnumSource
    void groupsSurviveRefinementAndRenumbering(CellType type) {
        Mesh grid = Grids.unit(type, 2);
        int d = type.dimension();
        Mesh fine = grid.withGroups(List.of(
                        grid.boundary(),
                        new MeshGroup(d, 7, "left", Indices.where(grid.cellCount(), c -> grid.centroid(c)[0] < 0.5)),
                        new MeshGroup(1, 2, "", new int[] {grid.edgeBetween(0, 1)}),
                        new MeshGroup(0, 3, "", new int[] {2})))
                .shuffled(1)
                .refined()
                .shuffled(2);
        assertThat(fine.groups().get(0).members()).isEqualTo(fine.boundary().members());
        for (int cell = 0; cell < fine.cellCount(); cell++) {
            assertThat(fine.region(cell)).isEqualTo(fine.centroid(cell)[0] < 0.5 ? 7 : 0);
        }
        assertThat(fine.edgesOf(fine.groups().get(2)).stream()
                        .mapToObj(e -> fine.coordinate(fine.edgeTail(e), 0) + fine.coordinate(fine.edgeHead(e), 0)))
                .containsExactlyInAnyOrder(0.25, 0.75);
        assertThat(fine.coordinate(fine.groups().get(3).member(0), 0)).isEqualTo(1);
    }

    @Test
    void trianglesAndQuadrilateralsMix() {
        Mesh mesh = Mesh.of(
                CellType.QUADRILATERAL, new double[] {0, 0, 1, 0, 1, 1, 0, 1, 2, 0}, new int[] {1, 4, 2, -1, 0, 1, 2, 3
                });
        Mesh fine = mesh.refined();
        assertThat(List.of(
                        mesh.edgeCount(),
                        fine.nodeCount(),
                        fine.edgeCount(),
                        fine.boundary().size()))
                .containsExactly(6, 12, 19, 10);
        assertThat(fine.cellType(3)).isEqualTo(CellType.TRIANGLE);
        assertThat(fine.cellType(4)).isEqualTo(CellType.QUADRILATERAL);
    }

    @Test
    void badCellsAreRefusedByNumber() {
        double[] points = {0, 0, 1, 0, 0, 1, 2, 0, 1.5, 1, 0, -1};
        assertRefused(CellType.TRIANGLE, points, "cell 2 has zero size", 0, 1, 2, 0, 1, 3);
        assertRefused(CellType.TRIANGLE, points, "cell 1 has the same node twice", 0, 1, 1);
        assertRefused(CellType.TRIANGLE, points, "cell 1 has a corner that is not a node", 0, 1, 6);
        assertRefused(CellType.TRIANGLE, points, "cell 3 shares one of its sides", 0, 1, 2, 0, 1, 4, 0, 1, 5);
        assertRefused(CellType.QUADRILATERAL, points, "cell 1 is folded", 0, 1, 2, 4);
        assertRefused(CellType.TRIANGLE, new double[] {0, 0, 1, 0, 0, Double.NaN}, "node 3", 0, 1, 2);
    }

    @Test
    void ofManyBadCellsTheFirstIsNamed() {
        assertThatThrownBy(() ->
                        Grids.unit(CellType.QUADRILATERAL, 128).moved(p -> new double[] {p[0], Math.min(p[1], 0.5)}))
                .isInstanceOf(BadCellException.class)
                .hasMessageStartingWith("cell " + (64 * 128 + 1) + " has zero size");
    }

    private static void assertRefused(CellType type, double[] points, String message, int... corners) {
        assertThatThrownBy(() -> Mesh.of(type, points, corners))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Set<Set<Integer>> cellSets(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(cell -> IntStream.range(0, mesh.cellType(cell).nodeCount())
                        .mapToObj(k -> mesh.cellNode(cell, k))
                        .collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }
}

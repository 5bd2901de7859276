package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files hold each of Gmsh's reference elements up to degree 3 or 4, with its nodes moved by {@link #bend}. */
class CurvedMeshTest {
    private static double[] bend(double[] p) {
        return p.length == 2
                ? new double[] {p[0], p[1] + 0.02 * p[0] * p[0]}
                : new double[] {p[0], p[1] + 0.02 * p[0] * p[0], p[2] + 0.03 * p[0] * p[1]};
    }

    private static double[] unbend(double[] p) {
        double y = p[1] - 0.02 * p[0] * p[0];
        return p.length == 2 ? new double[] {p[0], y} : new double[] {p[0], y, p[2] - 0.03 * p[0] * y};
    }

    private static MeshFile read(String name) {
        return Gmsh.read(name, CurvedMeshTest.class.getResourceAsStream(name));
    }

    /** Each centre is the image of the middle of its corners. */
    private static void assertFollowsTheBend(Mesh mesh, double inPyramids) {
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            QuadraticShapes shapes = QuadraticShapes.of(mesh.cellType(cell));
            for (int bubble = 0; bubble < shapes.bubbleCount(); bubble++) {
                double[] middle = new double[mesh.dimension()];
                for (int corner : shapes.corners(bubble)) {
                    Vectors.addScaled(
                            1.0 / shapes.corners(bubble).length,
                            unbend(Arrays.copyOf(Triples.node(mesh, mesh.cellNode(cell, corner)), middle.length)),
                            middle);
                }
                assertThat(mesh.centre(cell, bubble))
                        .as("type %d", mesh.region(cell))
                        .containsExactly(
                                bend(middle),
                                within(Set.of(14, 19, 118).contains(mesh.region(cell)) ? inPyramids : 1e-10));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bent-plane.msh", "bent-solids.msh"})
    void everyKindOfElementKeepsItsShape(String name) {
        MeshFile file = read(name);
        assertThat(file.notes()).singleElement().asString().contains("cells of order 4 are taken as of order 2");
        assertFollowsTheBend(file.mesh(), 1e-10);
        assertFollowsTheBend(file.mesh().shuffled(1), 1e-10);
        // A pyramid's children are no affine images of it, so inside it they only come close.
        assertFollowsTheBend(file.mesh().refined().refined(), 5e-3);
    }

    @Test
    void movingAMeshMovesItsCurves() {
        Mesh mesh = read("bent-solids.msh").mesh();
        UnaryOperator<double[]> doubled = p -> Arrays.stream(p).map(x -> 2 * x).toArray();
        assertThat(mesh.moved(doubled).centre(3, 1)).containsExactly(doubled.apply(mesh.centre(3, 1)), within(1e-13));
        assertThat(mesh.moved(CurvedMeshTest::unbend).isCurved()).isFalse();
    }

    /** The bottom side bulges through the inner edge that leaves its corner at a flat angle. */
    @Test
    void aFoldIsMendedByBendingAnInnerEdge() {
        MeshFile file = Samples.read(Samples.text(
                "1 0 0 0; 2 1 0 0; 3 0.5 0.2 0; 4 0.5 1 0; 5 0.5 0.15 0; 6 0.75 0.1 0; 7 0.25 0.1 0; 8 0.5 0.6 0; 9 0.75 0.5 0; 10 0.25 0.5 0",
                "1 9 1 1 1 2 3 5 6 7; 2 9 1 1 2 4 3 9 8 6; 3 9 1 1 4 1 3 10 7 8"));
        assertThat(file.notes()).isEmpty();
        assertThat(file.mesh().centre(0, 0)).containsExactly(new double[] {0.5, 0.15}, within(1e-15));
        // At the corner the bottom rises by 0.6, and the edge beside it must be steeper.
        double[] middle = file.mesh().centre(0, 2);
        assertThat((4 * middle[1] - 0.2) / (4 * middle[0] - 0.5)).isGreaterThan(0.6);
    }

    @Test
    void aFoldThatChangesTheShapeIsNamed() {
        MeshFile file = Samples.read(Samples.text(
                "1 0 0 0; 2 1 0 0; 3 0.5 0.2 0; 5 0.5 0.15 0; 6 0.75 0.1 0; 7 0.25 0.1 0", "17 9 1 1 1 2 3 5 6 7"));
        assertThat(file.notes())
                .singleElement()
                .asString()
                .contains("fold over themselves", "element 17", "-optimize_ho");
        assertThatThrownBy(() -> Grids.unit(CellType.QUADRILATERAL, 1).bent(p ->
                        new double[] {p[0] + 8 * p[0] * (1 - p[0]), p[1]}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("folds over itself");
    }

    /** Each of the two triangles is a region. The first is folded by its bottom, and the second only bulges. */
    @Test
    void aFoldLeavesOtherRegionsCurved() {
        Mesh mesh = Samples.read(Samples.text(
                        "1 0 0 0; 2 1 0 0; 3 0.5 0.2 0; 4 1 1 0; 5 0.5 0.15 0; 6 0.75 0.1 0; 7 0.25 0.1 0; 8 1.1 0.5 0; 9 0.75 0.6 0",
                        "1 9 2 1 1 1 2 3 5 6 7; 2 9 2 2 2 2 4 3 8 9 6"))
                .mesh();

        assertThat(mesh.isCurved(0)).isFalse();
        assertThat(mesh.centre(1, 0)).containsExactly(new double[] {1.1, 0.5}, within(1e-15));
    }

    /** Only the inner side of a thin ring folds its cells. Were that side alone straightened, the ring would be thicker. */
    @Test
    void aThinRingThatFoldsBecomesStraightAsAWhole() {
        int inner = 8;
        int outer = 9;
        List<double[]> places = new ArrayList<>();
        List<String> cells = new ArrayList<>();
        for (int k = 0; k < 2 * (inner + outer); k++) {
            double angle = Math.PI * (k < 2 * inner ? (double) k / inner : (double) (k - 2 * inner) / outer) / 2;
            double radius = k < 2 * inner ? 1 : 1.03;
            places.add(new double[] {radius * Math.cos(angle), radius * Math.sin(angle)});
        }
        BinaryOperator<Integer> middle = (one, other) -> {
            places.add(new double[] {
                (places.get(one)[0] + places.get(other)[0]) / 2, (places.get(one)[1] + places.get(other)[1]) / 2
            });
            return places.size();
        };
        for (int i = 0, o = 0; i < inner - 1 || o < outer - 1; ) {
            boolean inside = i < inner - 1 && (o == outer - 1 || (i + 1) * outer < (o + 1) * inner);
            int from = inside ? 2 * i++ : 2 * (inner + o++);
            int apex = inside ? 2 * (inner + o) : 2 * i;
            int across = middle.apply(apex, from);
            cells.add((cells.size() + 1) + " 9 2 1 1 " + (from + 1) + " " + (from + 3) + " " + (apex + 1) + " "
                    + (from + 2) + " " + middle.apply(from + 2, apex) + " " + across);
            // The edges across the ring are named curves, so they may not bend.
            cells.add((cells.size() + 1) + " 8 2 2 2 " + (apex + 1) + " " + (from + 1) + " " + across);
        }
        String nodes = IntStream.range(0, places.size())
                .mapToObj(k -> (k + 1) + " " + places.get(k)[0] + " " + places.get(k)[1] + " 0")
                .collect(Collectors.joining("; "));

        MeshFile file = Samples.read(Samples.text(nodes, String.join("; ", cells)));

        assertThat(file.notes()).singleElement().asString().contains("fold over themselves");
        assertThat(file.mesh().isCurved()).isFalse();
    }
}

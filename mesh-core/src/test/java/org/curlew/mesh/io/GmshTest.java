package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.mesh.io.Samples.read;
import static org.curlew.mesh.io.Samples.text;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.Seam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GmshTest {
    private static final String SQUARE = "1 0 0 0; 2 1 0 0; 3 1 1 0; 4 0 1 0";
    private static final String CUBE = SQUARE + "; 5 0 0 1; 6 1 0 1; 7 1 1 1; 8 0 1 1";
    private static final String HALVES = "1 2 2 1 1 1 2 3; 2 2 2 1 1 1 3 4";

    @ParameterizedTest
    @MethodSource("org.curlew.mesh.io.Samples#names")
    void everyFormGivesTheSameMeshAndGroups(String form) {
        MeshFile file = read(Samples.bytes(form));
        Mesh mesh = file.mesh();
        assertThat(Samples.cells(mesh))
                .isEqualTo(Samples.cells(read(Samples.bytes("4.1-text")).mesh()));
        assertThat(mesh.groups())
                .extracting(MeshGroup::dimension, MeshGroup::tag, MeshGroup::name, MeshGroup::size)
                .containsExactly(
                        tuple(3, 1, "left half", 24),
                        tuple(3, 2, "2", 24),
                        tuple(3, 3, "both", 48),
                        tuple(2, 1, "sheet", 4),
                        tuple(1, 7, "wire", 1),
                        tuple(0, 8, "tip", 1));
        for (int face : mesh.groups().get(3).members()) {
            assertThat(mesh.region(mesh.facetCell(face, 0)) + mesh.region(mesh.facetCell(face, 1)))
                    .isEqualTo(1 + 2);
        }
        assertThat(mesh.boundary().size())
                .as("from topology, with no group for it")
                .isEqualTo(40);
        assertThat(file.notes()).isEmpty();
        assertThat(mesh.isCurved()).isFalse();
    }

    @Test
    void lineEndsEncodingsAndGzipChangeNothing() throws IOException {
        String plain = new String(Samples.bytes("4.1-text"), StandardCharsets.UTF_8);
        var zipped = new ByteArrayOutputStream();
        try (var out = new GZIPOutputStream(zipped)) {
            out.write(Samples.bytes("2.2-binary"));
        }
        for (MeshFile variant : List.of(
                read(plain.replace("\n", "\r\n")),
                read("\uFEFF"
                        + plain.replace(" 0", "\t0").replace("\n", " \n\n").strip()),
                read(plain.getBytes(StandardCharsets.UTF_16)),
                read("$Comments\nhello\n$EndComments\n" + plain + "$NodeData\n$Nodes\n$EndNodeData\n"),
                read(zipped.toByteArray()))) {
            assertThat(Samples.cells(variant.mesh()))
                    .isEqualTo(Samples.cells(read(plain).mesh()));
        }
    }

    @Test
    void bigEndianFilesWithShortSizesAreRead() throws IOException {
        var bytes = new ByteArrayOutputStream();
        var out = new DataOutputStream(bytes);
        out.writeBytes("$MeshFormat\n4.1 1 4\n\0\0\0\1\n$EndMeshFormat\n$Nodes\n");
        for (int value : new int[] {1, 3, 1, 3, 2, 1, 0, 3, 1, 2, 3}) {
            out.writeInt(value);
        }
        for (double value : new double[] {0, 0, 0, 3, 0, 0, 0, 6, 0}) {
            out.writeDouble(value);
        }
        out.writeBytes("\n$EndNodes\n$Elements\n");
        for (int value : new int[] {1, 1, 1, 1, 2, 1, 2, 1, 1, 1, 2, 3}) {
            out.writeInt(value);
        }
        out.writeBytes("\n$EndElements\n");
        assertThat(read(bytes.toByteArray()).mesh().centroid(0)).containsExactly(1, 2);
    }

    @Test
    void mixedCellsAndHexahedraAreRead() {
        Mesh mixed =
                read(text(SQUARE + "; 5 2 0 0", "1 3 0 1 2 3 4; 2 2 0 2 5 3")).mesh();
        assertThat(List.of(mixed.cellType(0), mixed.cellType(1), mixed.edgeCount()))
                .containsExactly(CellType.QUADRILATERAL, CellType.TRIANGLE, 6);
        Mesh cube = read(text(CUBE, "1 5 0 1 2 3 4 5 6 7 8; 2 3 1 9 8 7 6 5")).mesh();
        assertThat(cube.cellType(0)).isEqualTo(CellType.HEXAHEDRON);
        assertThat(cube.facetNodes(cube.groups().get(0).member(0))).containsExactlyInAnyOrder(4, 5, 6, 7);
    }

    @Test
    void aCellMayBeInNoGroupOrWrittenTwice() {
        Mesh mesh = read(text(SQUARE, "1 2 2 0 1 1 2 3; 2 2 2 5 1 1 3 4; 3 2 2 6 1 4 3 1"))
                .mesh();
        assertThat(List.of(mesh.cellCount(), mesh.region(0), mesh.region(1))).containsExactly(2, 0, 5);
        assertThat(mesh.regions()).extracting(MeshGroup::members).containsExactly(new int[] {1}, new int[] {1});
    }

    @Test
    void aCellOfHigherOrderThatIsWrittenTwiceCountsOnce() {
        MeshFile file = read(text(
                "1 0 0 0; 2 2 0 0; 3 0 2 0; 4 1 0 0; 5 1 1 0; 6 0 1 0; 7 2 2 0; 8 2 1 0; 9 1 2 0",
                "1 9 1 5 1 2 3 4 5 6; 2 9 1 6 1 2 3 4 5 6; 3 9 1 5 2 7 3 8 9 5"));
        assertThat(file.mesh().cellCount()).isEqualTo(2);
    }

    @Test
    void nodeTagsMayHaveGapsAndAnyOrderAndGoUnused() {
        Mesh mesh = read(text(
                        "9000000000 0 1 0; 7 1 0 0; 55 9 9 9; 300 1 1 0; 0 0 0 0",
                        "1 2 1 1 0 7 300; 2 2 1 1 9000000000 300 0"))
                .mesh();
        assertThat(mesh.nodeCount()).isEqualTo(4);
        assertThat(Samples.cells(mesh))
                .isEqualTo(Samples.cells(read(text(SQUARE, HALVES)).mesh()));
    }

    @ParameterizedTest
    @CsvSource({
        "1 0 0 5; 2 1 0 5; 3 1 1 5; 4 0 1 5",
        "1 0 2 0; 2 1 2 0; 3 1 2 1; 4 0 2 1",
        "1 0 0 0; 2 0 1 0; 3 0 1 1; 4 0 0 1",
        "1 1 1 1; 2 1.6 1.8 1; 3 1.12 2.16 1.8; 4 0.52 1.36 1.8"
    })
    void aPlaneMeshMayLieAnywhere(String unitSquare) {
        MeshFile file = read(text(unitSquare, HALVES));
        Mesh mesh = file.mesh();
        assertThat(mesh.dimension()).isEqualTo(2);
        assertThat(Math.hypot(
                        mesh.coordinate(2, 0) - mesh.coordinate(0, 0), mesh.coordinate(2, 1) - mesh.coordinate(0, 1)))
                .isCloseTo(Math.sqrt(2), within(1e-14));
        for (int node = 0; node < 4; node++) {
            String[] words = unitSquare.split("; ")[node].split(" ");
            double[] place =
                    file.frame().pointInSpace(new double[] {mesh.coordinate(node, 0), mesh.coordinate(node, 1)});
            for (int axis = 0; axis < 3; axis++) {
                assertThat(place[axis]).isCloseTo(Double.parseDouble(words[axis + 1]), within(1e-14));
            }
        }
    }

    @Test
    void whatLooksWrongIsNoted() {
        assertThat(read(text(SQUARE, HALVES) + "$Periodic\n1\n0 2 1\n1\n2 1\n$EndPeriodic\n")
                        .notes())
                .singleElement()
                .asString()
                .contains("$Periodic");
        assertThat(read(text(SQUARE, HALVES + "; 3 1 1 4 2 4; 4 1 1 4 1 2")).notes())
                .singleElement()
                .asString()
                .contains("1 of the 2 elements of group '4'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        2.2 0 8         | 3 0 8           | gmsh OLD.msh -save -format msh41
        2.2 0 8         | 3.0 0 8         | format '3.0' is not read
        2.2 0 8         | 2.2 1 8         | promises binary data
        $MeshFormat     | $NOD            | format 1 is not read
        $MeshFormat     | Point(1)        | starts with 'Point(1)'
        3 1 1 0         | 3 2 0 0         | element 1 has zero size
        3 1 1 0         | 3 1 1 1         | does not lie in one plane
        3 1 1 0         | 3 1,5 1 0       | line 8: '1,5' has a comma
        3 1 1 0         | 3 nan 1 0       | not a finite number
        3 1 1 0         | 2 1 1 0         | lists node 2 twice
        1 1 1 3 4       | 1 1 1 3 3       | element 2 has the same node twice
        1 1 1 3 4       | 1 1 1 3 77      | line 14: element 2 has node 77
        2 2 2 1 1 1 3 4 | 2 199 0 1 2 3 4 | not known
        2 2 2 1 1 1 3 4 | 2 999 0 1       | type 999 is not known
        $Nodes~4        | $Nodes~2000000000 | fewer entries than its count
        $Nodes~4        | $Nodes~3        | holds more than its counts say
        $EndElements    | ''              | cut short
        Elements        | Other           | has no triangles
        """)
    void faultsAreNamed(String part, String replacement, String message) {
        String damaged = text(SQUARE, HALVES).replace(part.replace('~', '\n'), replacement.replace('~', '\n'));
        assertThatThrownBy(() -> read(damaged))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("sample.msh")
                .hasMessageContaining(message);
    }

    @Test
    void tetrahedraCannotLieAgainstAHexahedron() {
        assertThatThrownBy(() -> read(text(CUBE, "1 5 0 1 2 3 4 5 6 7 8; 2 4 0 1 2 3 5")))
                .hasMessageContaining("put a pyramid between them");
    }

    /** Gmsh meshed a box of 1 x 2 x 1 with a unit cube on top. */
    @Test
    void readsAllFourSolidsTogether() {
        Mesh mesh = Gmsh.read("mixed", GmshTest.class.getResourceAsStream("mixed-4.1-text.msh"))
                .mesh();
        Mesh fine = mesh.refined();
        Map<CellType, Long> counts = IntStream.range(0, mesh.cellCount())
                .mapToObj(mesh::cellType)
                .collect(Collectors.groupingBy(type -> type, Collectors.counting()));

        assertThat(counts)
                .isEqualTo(Map.of(
                        CellType.HEXAHEDRON, 8L, CellType.PRISM, 28L, CellType.TETRAHEDRON, 98L, CellType.PYRAMID, 4L));
        assertThat(fine.nodeCount() - fine.edgeCount() + fine.facetCount() - fine.cellCount())
                .as("Euler's number")
                .isEqualTo(1);
        assertThat(fine.refinement().orElseThrow().parentCell(fine.cellCount() - 1))
                .isEqualTo(mesh.cellCount() - 1);
    }

    /** A unit cube that is periodic along x and y. */
    @ParameterizedTest
    @ValueSource(strings = {"4.1-text", "4.1-binary", "2.2-binary"})
    void theSeamsJoinWholeSidesAlsoAfterRefinement(String format) {
        Mesh mesh = Gmsh.read(format, GmshTest.class.getResourceAsStream("periodic-" + format + ".msh"))
                .mesh()
                .refined()
                .shuffled(1);

        assertThat(mesh.seams()).hasSize(2);
        for (int axis = 0; axis < 2; axis++) {
            Seam seam = mesh.seams().get(axis);
            for (int node = 0; node < mesh.nodeCount(); node++) {
                for (int k = 0; k < 3 && mesh.coordinate(node, axis) == 0; k++) {
                    assertThat(mesh.coordinate(seam.image(node), k))
                            .isCloseTo(mesh.coordinate(node, k) + (k == axis ? 1 : 0), within(1e-9));
                }
            }
        }
    }

    /** Of two stacked boxes, only the lower is periodic. Gmsh lists no pair inside its structured side. */
    @Test
    void findsThePairsThatAStructuredPeriodicSideDoesNotList() throws IOException {
        try (InputStream in = GmshTest.class.getResourceAsStream("periodic-transfinite.msh")) {
            Mesh mesh = Samples.read(in.readAllBytes()).mesh();

            assertThat(mesh.seams()).hasSize(1);
            assertThat(Arrays.stream(mesh.boundary().members())
                            .filter(facet -> mesh.seams().get(0).facetImage(mesh, facet) >= 0)
                            .count())
                    .isEqualTo(4);
        }
    }
}

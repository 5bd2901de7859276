package org.curlew.mesh.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class VtuTest {
    @TempDir
    Path folder;

    @Test
    void everyBitAndEveryNameComesBack() throws Exception {
        String name = "<a & \"b\"> \u00b5";
        Mesh mesh = Grids.unit(CellType.TETRAHEDRON, 9).withGroups(List.of(new MeshGroup(3, 4, name, new int[] {1})));
        double[] field = Vectors.random(3 * mesh.cellCount(), 1);
        Map<String, String> arrays = written(mesh, Frame.IDENTITY, field);
        assertThat(arrays).containsEntry(name, "4");
        assertThat(doubles(arrays.get("field"))).isEqualTo(field);
        assertThat(ints(arrays.get("region"))).hasSize(mesh.cellCount()).startsWith(0, 4, 0);
        double[] xyz = doubles(arrays.get("points"));
        int[] corners = ints(arrays.get("connectivity"));
        for (int at = 0; at < corners.length; at += 4) {
            double[][] sides = new double[3][3];
            for (int i = 0; i < 9; i++) {
                sides[i / 3][i % 3] = xyz[3 * corners[at + 1 + i / 3] + i % 3] - xyz[3 * corners[at] + i % 3];
            }
            assertThat(Triples.dot(sides[0], Triples.cross(sides[1], sides[2]))).isPositive();
        }
    }

    /** Since VTK 9.7 a prism's first triangle faces its second, as a tetrahedron's faces its last corner. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aPrismIsRightHanded(int height) throws Exception {
        double[] xyz = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, height, 1, 0, height, 0, 1, height};
        Mesh prism = Mesh.of(CellType.PRISM, xyz, new int[] {0, 1, 2, 3, 4, 5});
        assertThat(ints(written(prism, Frame.IDENTITY, new double[3]).get("connectivity")))
                .isEqualTo(height > 0 ? new int[] {0, 1, 2, 3, 4, 5} : new int[] {0, 2, 1, 3, 5, 4});
    }

    /** The pairs of corners are those of VTK's quadratic tetrahedron. */
    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aCurvedCellIsQuadratic(int hand) throws Exception {
        Mesh mesh = Grids.unit(CellType.TETRAHEDRON, 1).bent(p ->
                new double[] {p[0], hand * p[1], p[2] + 0.1 * p[0] * p[0]});
        Map<String, String> arrays = written(mesh, Frame.IDENTITY, new double[3 * mesh.cellCount()]);
        double[] xyz = doubles(arrays.get("points"));
        int[] points = ints(arrays.get("connectivity"));
        assertThat(xyz).hasSize(3 * (mesh.nodeCount() + mesh.edgeCount()));
        int[][] ends = {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}};
        for (int k = 0; k < 6 * mesh.cellCount(); k++) {
            int a = 3 * points[k / 6 * 10 + ends[k % 6][0]];
            int b = 3 * points[k / 6 * 10 + ends[k % 6][1]];
            int middle = 3 * points[k / 6 * 10 + 4 + k % 6];
            assertThat(Arrays.copyOfRange(xyz, middle, middle + 3))
                    .containsExactly(
                            new double[] {
                                (xyz[a] + xyz[b]) / 2,
                                (xyz[a + 1] + xyz[b + 1]) / 2,
                                (xyz[a + 2] + xyz[b + 2]) / 2 - 0.025 * Math.abs(xyz[a] - xyz[b])
                            },
                            within(1e-14));
        }
    }

    @Test
    void aPlaneMeshGoesBackWhereItWas() throws Exception {
        MeshFile file =
                Samples.read(Samples.text("1 0 2 0; 2 1 2 0; 3 1 2 1; 4 0 2 1; 5 2 2 0", "1 3 0 1 2 3 4; 2 2 0 2 5 3"));
        Map<String, String> arrays = written(file.mesh(), file.frame(), new double[] {1, 2, 3, 4, 5, 6});
        assertThat(doubles(arrays.get("points"))).containsExactly(0, 2, 0, 1, 2, 0, 1, 2, 1, 0, 2, 1, 2, 2, 0);
        assertThat(doubles(arrays.get("field"))).containsExactly(2, 3, 1, 5, 6, 4);
        assertThat(ints(arrays.get("offsets"))).containsExactly(4, 7);
        assertThat(bytes(arrays.get("types")).getShort()).isEqualTo((short) (9 + 256 * 5));
    }

    @Test
    void aGraphHasDataOnItsPointsAndLines() throws Exception {
        Path file = folder.resolve("graph.vtu");
        VtuGrid.ofLines(new double[9], new int[] {0, 1, 2, 1})
                .onPoints("wall", new int[] {7, 8, 9})
                .onCells("row", new int[] {5, 6})
                .write(file);
        Map<String, String> arrays = arraysIn(file);
        assertThat(ints(arrays.get("connectivity"))).containsExactly(0, 1, 2, 1);
        assertThat(ints(arrays.get("offsets"))).containsExactly(2, 4);
        assertThat(ints(arrays.get("wall"))).containsExactly(7, 8, 9);
        assertThat(ints(arrays.get("row"))).containsExactly(5, 6);
    }

    private Map<String, String> written(Mesh mesh, Frame frame, double[] field) throws Exception {
        Path file = folder.resolve("field.vtu");
        Vtu.write(file, mesh, frame, Map.of("field", field));
        return arraysIn(file);
    }

    private static Map<String, String> arraysIn(Path file) throws Exception {
        NodeList list = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(file.toFile())
                .getElementsByTagName("DataArray");
        Map<String, String> arrays = new HashMap<>();
        for (int k = 0; k < list.getLength(); k++) {
            arrays.put(
                    ((Element) list.item(k)).getAttribute("Name"),
                    list.item(k).getTextContent().strip());
        }
        return arrays;
    }

    private static ByteBuffer bytes(String base64) {
        ByteBuffer bytes = ByteBuffer.wrap(Base64.getDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN);
        assertThat(bytes.getLong()).isEqualTo(bytes.remaining());
        return bytes;
    }

    private static double[] doubles(String base64) {
        double[] values = new double[bytes(base64).remaining() / Double.BYTES];
        bytes(base64).asDoubleBuffer().get(values);
        return values;
    }

    private static int[] ints(String base64) {
        int[] values = new int[bytes(base64).remaining() / Integer.BYTES];
        bytes(base64).asIntBuffer().get(values);
        return values;
    }
}

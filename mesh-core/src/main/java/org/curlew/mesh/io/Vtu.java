package org.curlew.mesh.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.curlew.io.internal.AtomicFile;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * Writes a mesh and vectors on its cells as a VTK unstructured grid, for ParaView, VisIt or meshio. The cell array
 * {@code region} holds each cell's {@linkplain Mesh#region region}, and the field data maps the regions' names to their
 * tags. Numbers are binary, so every bit is kept.
 */
public final class Vtu {
    /** A multiple of 3, so that the pieces of base 64 join without padding. */
    private static final int PIECE = 3 << 14;

    private static final int[] MIRRORED_TETRAHEDRON = {0, 2, 1, 3};
    private static final int[] MIRRORED_HEXAHEDRON = {4, 5, 6, 7, 0, 1, 2, 3};

    private final OutputStream out;
    private final Mesh mesh;
    private final Frame frame;
    private final ByteBuffer bytes = ByteBuffer.allocate(PIECE + 64).order(ByteOrder.LITTLE_ENDIAN);

    private Vtu(OutputStream out, Mesh mesh, Frame frame) {
        this.out = out;
        this.mesh = mesh;
        this.frame = frame;
    }

    /**
     * Writes the file, and replaces an old one only once the new is complete.
     *
     * @param file where to write
     * @param mesh the mesh
     * @param frame where it lies in space; points and vectors are written in the coordinates of space
     * @param cellVectors by name, 3 components in the frame for each cell in turn
     * @throws org.curlew.io.InputException if the file cannot be written
     */
    public static void write(Path file, Mesh mesh, Frame frame, Map<String, double[]> cellVectors) {
        cellVectors.forEach((name, vectors) -> {
            if (vectors.length != 3 * mesh.cellCount()) {
                throw new IllegalArgumentException(name + " needs 3 values for each of " + mesh.cellCount() + " cells");
            }
        });
        AtomicFile.write(file, out -> new Vtu(out, mesh, frame).writeGrid(new TreeMap<>(cellVectors)));
    }

    private void writeGrid(Map<String, double[]> cellVectors) throws IOException {
        text("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" version=\"1.0\""
                + " byte_order=\"LittleEndian\" header_type=\"UInt64\">\n<UnstructuredGrid>\n<FieldData>\n");
        for (MeshGroup region : mesh.regions()) {
            text("<DataArray type=\"Int32\" Name=\"" + escaped(region.name())
                    + "\" NumberOfTuples=\"1\" format=\"ascii\">" + region.tag() + "</DataArray>\n");
        }
        text("</FieldData>\n<Piece NumberOfPoints=\"" + mesh.nodeCount() + "\" NumberOfCells=\"" + mesh.cellCount()
                + "\">\n<Points>\n");
        array("Float64", "points", 3, 24L * mesh.nodeCount(), mesh.nodeCount(), n -> put(frame.pointInSpace(point(n))));
        text("</Points>\n<Cells>\n");
        writeCells();
        text("</Cells>\n<CellData>\n");
        int cells = mesh.cellCount();
        for (Map.Entry<String, double[]> entry : cellVectors.entrySet()) {
            double[] vectors = entry.getValue();
            array(
                    "Float64",
                    entry.getKey(),
                    3,
                    24L * cells,
                    cells,
                    cell -> put(frame.vectorInSpace(Arrays.copyOfRange(vectors, 3 * cell, 3 * cell + 3))));
        }
        array("Int32", "region", 1, 4L * cells, cells, cell -> bytes.putInt(mesh.region(cell)));
        text("</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
    }

    private void writeCells() throws IOException {
        int cells = mesh.cellCount();
        int[] ends = new int[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            ends[cell + 1] = ends[cell] + mesh.cellType(cell).nodeCount();
        }
        array("Int32", "connectivity", 1, 4L * ends[cells], cells, this::putCorners);
        array("Int32", "offsets", 1, 4L * cells, cells, cell -> bytes.putInt(ends[cell + 1]));
        array("UInt8", "types", 1, cells, cells, cell -> bytes.put(code(mesh.cellType(cell))));
    }

    /** VTK takes a left-handed solid to have a negative volume, so those are mirrored. */
    private void putCorners(int cell) {
        CellType type = mesh.cellType(cell);
        int[] mirrored = type.isSimplex() ? MIRRORED_TETRAHEDRON : MIRRORED_HEXAHEDRON;
        boolean mirror = type.dimension() == 3 && isLeftHanded(cell);
        for (int k = 0; k < type.nodeCount(); k++) {
            bytes.putInt(mesh.cellNode(cell, mirror ? mirrored[k] : k));
        }
    }

    private boolean isLeftHanded(int cell) {
        CellType type = mesh.cellType(cell);
        double[] middle = {0.5, 0.5, 0.5};
        double[][] tangents = new double[3][3];
        for (int k = 0; k < type.nodeCount(); k++) {
            for (int i = 0; i < 9; i++) {
                tangents[i / 3][i % 3] +=
                        type.shapeDerivative(k, middle, i / 3) * mesh.coordinate(mesh.cellNode(cell, k), i % 3);
            }
        }
        return Frame.dot(tangents[0], Frame.cross(tangents[1], tangents[2])) < 0;
    }

    private static byte code(CellType type) {
        return switch (type) {
            case TRIANGLE -> 5;
            case QUADRILATERAL -> 9;
            case TETRAHEDRON -> 10;
            case HEXAHEDRON -> 12;
        };
    }

    private double[] point(int node) {
        double[] point = new double[mesh.dimension()];
        Arrays.setAll(point, axis -> mesh.coordinate(node, axis));
        return point;
    }

    private void put(double[] vector) {
        bytes.putDouble(vector[0]).putDouble(vector[1]).putDouble(vector[2]);
    }

    private void array(String type, String name, int components, long size, int items, IntConsumer putItem)
            throws IOException {
        text("<DataArray type=\"" + type + "\" Name=\"" + escaped(name)
                + (components == 1 ? "" : "\" NumberOfComponents=\"" + components) + "\" format=\"binary\">\n");
        bytes.putLong(size);
        for (int item = 0; item < items; item++) {
            putItem.accept(item);
            if (bytes.position() >= PIECE) {
                encode(PIECE);
            }
        }
        encode(bytes.position());
        text("\n</DataArray>\n");
    }

    private void encode(int length) throws IOException {
        byte[] piece = new byte[length];
        bytes.flip().get(piece).compact();
        out.write(Base64.getEncoder().encode(piece));
    }

    private void text(String text) throws IOException {
        out.write(text.getBytes(StandardCharsets.UTF_8));
    }

    /** What XML cannot hold at all becomes the replacement character. */
    private static String escaped(String text) {
        return text.codePoints()
                .map(c -> c < ' ' || c == 0xFFFE || c == 0xFFFF ? 0xFFFD : c)
                .mapToObj(c -> "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                .collect(Collectors.joining());
    }
}

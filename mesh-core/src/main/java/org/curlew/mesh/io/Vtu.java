package org.curlew.mesh.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.curlew.io.files.AtomicFile;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * Writes a mesh and vectors on its cells as a VTK unstructured grid, for ParaView, VisIt or meshio. The cell array
 * {@code region} holds each cell's {@linkplain Mesh#region region}, and the field data maps the regions' names to their
 * tags. Numbers are binary, so every bit is kept.
 */
public final class Vtu {
    private final VtuEncoder out;
    private final Mesh mesh;
    private final Frame frame;

    private Vtu(VtuEncoder out, Mesh mesh, Frame frame) {
        this.out = out;
        this.mesh = mesh;
        this.frame = frame;
    }

    /**
     * Writes the file, and replaces an old one only once the new is complete.
     *
     * @param file where to write; if its name ends in {@code .gz}, the arrays are compressed inside it, since VTK reads no gzip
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
        AtomicFile.writeAsItIs(
                file,
                out -> new Vtu(new VtuEncoder(out, file.toString().endsWith(".gz")), mesh, frame)
                        .writeGrid(new TreeMap<>(cellVectors)));
    }

    private void writeGrid(Map<String, double[]> cellVectors) throws IOException {
        out.start();
        out.text("<FieldData>\n");
        Set<String> names = new HashSet<>();
        for (MeshGroup region : mesh.regions()) {
            // Of two arrays with one name, a reader shows only one.
            String name = names.add(region.name()) ? region.name() : region.name() + " (" + region.tag() + ")";
            out.text("<DataArray type=\"Int32\" Name=\"" + VtuEncoder.escaped(name)
                    + "\" NumberOfTuples=\"1\" format=\"ascii\">" + region.tag() + "</DataArray>\n");
        }
        out.text("</FieldData>\n<Piece NumberOfPoints=\"" + mesh.nodeCount() + "\" NumberOfCells=\"" + mesh.cellCount()
                + "\">\n<Points>\n");
        out.array(
                "Float64",
                "points",
                3,
                24L * mesh.nodeCount(),
                mesh.nodeCount(),
                n -> out.put(frame.pointInSpace(point(n))));
        out.text("</Points>\n<Cells>\n");
        writeCells();
        out.text("</Cells>\n<CellData>\n");
        int cells = mesh.cellCount();
        for (Map.Entry<String, double[]> entry : cellVectors.entrySet()) {
            double[] vectors = entry.getValue();
            out.array(
                    "Float64",
                    entry.getKey(),
                    3,
                    24L * cells,
                    cells,
                    cell -> out.put(frame.vectorInSpace(Arrays.copyOfRange(vectors, 3 * cell, 3 * cell + 3))));
        }
        out.array("Int32", "region", 1, 4L * cells, cells, cell -> out.bytes.putInt(mesh.region(cell)));
        out.text("</CellData>\n" + VtuEncoder.END);
    }

    private void writeCells() throws IOException {
        int cells = mesh.cellCount();
        int[] ends = new int[cells + 1];
        for (int cell = 0; cell < cells; cell++) {
            ends[cell + 1] = ends[cell] + mesh.cellType(cell).nodeCount();
        }
        out.array("Int32", "connectivity", 1, 4L * ends[cells], cells, this::putCorners);
        out.array("Int32", "offsets", 1, 4L * cells, cells, cell -> out.bytes.putInt(ends[cell + 1]));
        out.array("UInt8", "types", 1, cells, cells, cell -> out.bytes.put(code(mesh.cellType(cell))));
    }

    /** VTK takes a left-handed solid to have a negative volume, so those are mirrored. */
    private void putCorners(int cell) {
        CellType type = mesh.cellType(cell);
        String mirrored = switch (type) {
            case TETRAHEDRON -> "0213";
            case PYRAMID -> "03214";
            case PRISM -> "021354";
            default -> "45670123";
        };
        boolean mirror = type.dimension() == 3 && isLeftHanded(cell);
        for (int k = 0; k < type.nodeCount(); k++) {
            out.bytes.putInt(mesh.cellNode(cell, mirror ? mirrored.charAt(k) - '0' : k));
        }
    }

    private boolean isLeftHanded(int cell) {
        CellType type = mesh.cellType(cell);
        double[] middle = type == CellType.PRISM ? new double[] {1.0 / 3, 1.0 / 3, 0.5} : new double[] {0.5, 0.5, 0.5};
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
            case PRISM -> 13;
            case PYRAMID -> 14;
        };
    }

    private double[] point(int node) {
        double[] point = new double[mesh.dimension()];
        Arrays.setAll(point, axis -> mesh.coordinate(node, axis));
        return point;
    }
}

package org.curlew.mesh.io;

import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;

/**
 * Writes a mesh and vectors on its cells as a VTK unstructured grid, for ParaView, VisIt or meshio. The cell array
 * {@code region} holds each cell's {@linkplain Mesh#region region}, and the field data maps the regions' names to their
 * tags. Numbers are binary, so every bit is kept.
 */
public final class Vtu {
    private Vtu() {}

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
        var corners = new IntArrayList();
        int[] ends = new int[mesh.cellCount()];
        for (int cell = 0; cell < ends.length; cell++) {
            addCorners(mesh, cell, corners);
            ends[cell] = corners.size();
        }
        IntFunction<double[]> points = node -> frame.pointInSpace(Tile.points(mesh, node)[0]);
        var grid = new VtuGrid(mesh.nodeCount(), points, corners.toArray(), ends, cell -> code(mesh.cellType(cell)));
        Set<String> names = new HashSet<>();
        for (MeshGroup region : mesh.regions()) {
            // Of two arrays with one name, a reader shows only one.
            grid.onWhole(region.name() + (names.add(region.name()) ? "" : " (" + region.tag() + ")"), region.tag());
        }
        new TreeMap<>(cellVectors).forEach((name, vectors) -> grid.onCells(name, frame, vectors));
        grid.onCells("region", IntStream.range(0, ends.length).map(mesh::region).toArray())
                .write(file);
    }

    /** VTK takes a left-handed solid to have a negative volume, so those are mirrored. */
    private static void addCorners(Mesh mesh, int cell, IntArrayList corners) {
        CellType type = mesh.cellType(cell);
        String mirrored = switch (type) {
            case TETRAHEDRON -> "0213";
            case PYRAMID -> "03214";
            case PRISM -> "021354";
            default -> "45670123";
        };
        boolean mirror = type.dimension() == 3 && isLeftHanded(mesh, cell);
        for (int k = 0; k < type.nodeCount(); k++) {
            corners.add(mesh.cellNode(cell, mirror ? mirrored.charAt(k) - '0' : k));
        }
    }

    private static boolean isLeftHanded(Mesh mesh, int cell) {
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

    private static int code(CellType type) {
        return switch (type) {
            case TRIANGLE -> 5;
            case QUADRILATERAL -> 9;
            case TETRAHEDRON -> 10;
            case HEXAHEDRON -> 12;
            case PRISM -> 13;
            case PYRAMID -> 14;
        };
    }
}

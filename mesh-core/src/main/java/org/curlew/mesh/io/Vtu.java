package org.curlew.mesh.io;

import com.carrotsearch.hppc.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * Writes a mesh and vectors on its cells as a VTK unstructured grid, for ParaView, VisIt or meshio. The cell array
 * {@code region} holds each cell's {@linkplain Mesh#region region}, and the field data maps the regions' names to their
 * tags. Numbers are binary, so every bit is kept. A curved mesh is written with quadratic cells.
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
        var centres = new Centres(mesh);
        for (int cell = 0; cell < ends.length; cell++) {
            int[] order = cornerOrder(mesh, cell);
            for (int corner : order) {
                corners.add(mesh.cellNode(cell, corner));
            }
            if (mesh.isCurved()) {
                centres.add(cell, order, corners);
            }
            ends[cell] = corners.size();
        }
        IntFunction<double[]> points = node -> frame.pointInSpace(
                node < mesh.nodeCount() ? Triples.node(mesh, node) : centres.positions.get(node - mesh.nodeCount()));
        var grid = new VtuGrid(
                mesh.nodeCount() + centres.positions.size(),
                points,
                corners.toArray(),
                ends,
                cell -> code(mesh.cellType(cell), mesh.isCurved()));
        Set<String> names = new HashSet<>();
        for (MeshGroup region : mesh.regions()) {
            // Of two arrays with one name, a reader shows only one.
            grid.onWhole(region.name() + (names.add(region.name()) ? "" : " (" + region.tag() + ")"), region.tag());
        }
        new TreeMap<>(cellVectors).forEach((name, vectors) -> grid.onCells(name, frame, vectors));
        grid.onCells("region", Tabulate.ints(ends.length, mesh::region)).write(file);
    }

    /** VTK takes a left-handed solid to have a negative volume, so those are mirrored. */
    private static int[] cornerOrder(Mesh mesh, int cell) {
        CellType type = mesh.cellType(cell);
        String mirrored = switch (type) {
            case TETRAHEDRON -> "0213";
            case PYRAMID -> "03214";
            case PRISM -> "021354";
            default -> "45670123";
        };
        boolean mirror = type.dimension() == 3 && isLeftHanded(mesh, cell);
        return mirror ? mirrored.chars().map(digit -> digit - '0').toArray() : Indices.identity(type.nodeCount());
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
        return Triples.dot(tangents[0], Triples.cross(tangents[1], tangents[2])) < 0;
    }

    private static int code(CellType type, boolean quadratic) {
        return switch (type) {
            case TRIANGLE -> quadratic ? 22 : 5;
            case QUADRILATERAL -> quadratic ? 28 : 9;
            case TETRAHEDRON -> quadratic ? 24 : 10;
            case HEXAHEDRON -> quadratic ? 29 : 12;
            case PRISM -> quadratic ? 32 : 13;
            case PYRAMID -> quadratic ? 27 : 14;
        };
    }

    /** The further points of quadratic cells, which follow the mesh's nodes. */
    private static final class Centres {
        private final Mesh mesh;
        private final List<double[]> positions = new ArrayList<>();
        private final Map<List<Integer>, Integer> byNodes = new HashMap<>();

        Centres(Mesh mesh) {
            this.mesh = mesh;
        }

        /** Lists those of a cell whose corners are written in some order. */
        void add(int cell, int[] order, IntArrayList points) {
            QuadraticShapes shapes = QuadraticShapes.of(mesh.cellType(cell));
            List<List<Integer>> parts = IntStream.range(0, shapes.bubbleCount())
                    .mapToObj(bubble -> nodes(cell, Arrays.stream(shapes.corners(bubble))))
                    .toList();
            for (String word : partsInVtk(mesh.cellType(cell)).split(" ", -1)) {
                points.add(byNodes.computeIfAbsent(nodes(cell, word.chars().map(digit -> order[digit - '0'])), part -> {
                    positions.add(mesh.centre(cell, parts.indexOf(part)));
                    return mesh.nodeCount() + positions.size() - 1;
                }));
            }
        }

        private List<Integer> nodes(int cell, IntStream corners) {
            return corners.map(corner -> mesh.cellNode(cell, corner))
                    .sorted()
                    .boxed()
                    .toList();
        }

        private static String partsInVtk(CellType type) {
            return switch (type) {
                case TRIANGLE -> "01 12 20";
                case QUADRILATERAL -> "01 12 23 30 0123";
                case TETRAHEDRON -> "01 12 20 03 13 23";
                case HEXAHEDRON -> "01 12 23 30 45 56 67 74 04 15 26 37 0374 1265 0154 2376 0123 4567 01234567";
                case PRISM -> "01 12 20 34 45 53 03 14 25 0143 1254 2035";
                case PYRAMID -> "01 12 23 30 04 14 24 34";
            };
        }
    }
}

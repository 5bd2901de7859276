package org.curlew.mesh.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.io.files.AtomicFile;
import org.curlew.mesh.geometry.Triples;
import org.curlew.mesh.io.VtuEncoder.Array;

/** Collects points, cells and data on them, and writes a VTK unstructured grid. No array is copied. */
public final class VtuGrid {
    private static final int LINE = 3;

    private final int pointCount;
    private final int cellCount;
    private final StringBuilder fieldData = new StringBuilder();
    private final Map<String, List<Array>> sections = new LinkedHashMap<>();

    /** Each cell's corners end at its place in {@code ends}. Its type is VTK's code. */
    VtuGrid(int pointCount, IntFunction<double[]> points, int[] corners, int[] ends, IntUnaryOperator types) {
        this.pointCount = pointCount;
        this.cellCount = ends.length;
        add("Points", Array.of("points", pointCount, points));
        add("Cells", Array.of("connectivity", corners));
        add("Cells", Array.of("offsets", ends));
        add("Cells", new Array("UInt8", "types", 1, 1, cellCount, (out, k) -> out.put((byte) types.applyAsInt(k))));
    }

    /** A graph in space, from 3 coordinates for each point in turn, and 2 points for each line. */
    public static VtuGrid ofLines(double[] points, int[] corners) {
        int[] ends =
                IntStream.rangeClosed(1, corners.length / 2).map(k -> 2 * k).toArray();
        return new VtuGrid(points.length / 3, k -> Triples.at(points, k), corners, ends, line -> LINE);
    }

    /** Adds a whole number for each point. */
    public VtuGrid onPoints(String name, int[] labels) {
        requireLength(name, labels.length, pointCount);
        return add("PointData", Array.of(name, labels));
    }

    /** Adds a whole number for each cell. */
    public VtuGrid onCells(String name, int[] labels) {
        requireLength(name, labels.length, cellCount);
        return add("CellData", Array.of(name, labels));
    }

    /** Adds 3 components in a frame for each cell in turn. */
    public VtuGrid onCells(String name, Frame frame, double[] vectors) {
        requireLength(name, vectors.length, 3 * cellCount);
        return add("CellData", Array.of(name, cellCount, cell -> frame.vectorInSpace(Triples.at(vectors, cell))));
    }

    void onWhole(String name, int value) {
        fieldData.append("<DataArray type=\"Int32\" Name=\"" + VtuEncoder.escaped(name)
                + "\" NumberOfTuples=\"1\" format=\"ascii\">" + value + "</DataArray>\n");
    }

    /** Writes the file, and replaces an old one only once the new is complete. */
    public void write(Path file) {
        AtomicFile.writeAsItIs(file, stream -> {
            var out = new VtuEncoder(stream, file.toString().endsWith(".gz"));
            out.start();
            out.text("<FieldData>\n" + fieldData + "</FieldData>\n<Piece NumberOfPoints=\"" + pointCount
                    + "\" NumberOfCells=\"" + cellCount + "\">\n");
            for (Map.Entry<String, List<Array>> section : sections.entrySet()) {
                out.text("<" + section.getKey() + ">\n");
                for (Array array : section.getValue()) {
                    out.write(array);
                }
                out.text("</" + section.getKey() + ">\n");
            }
            out.text("</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
        });
    }

    private VtuGrid add(String section, Array array) {
        sections.computeIfAbsent(section, any -> new ArrayList<>()).add(array);
        return this;
    }

    private static void requireLength(String name, int length, int needed) {
        if (length != needed) {
            throw new IllegalArgumentException(name + " has " + length + " values, but needs " + needed);
        }
    }
}

package org.curlew.mesh.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.curlew.io.files.AtomicFile;

/** Collects a graph in space with data on its points and lines, and writes it as a VTK unstructured grid. */
public final class VtuLines {
    private static final byte LINE = 3;

    private final double[] points;
    private final int[] ends;
    private final Map<String, int[]> pointLabels = new LinkedHashMap<>();
    private final Map<String, int[]> lineLabels = new LinkedHashMap<>();
    private final Map<String, double[]> lineVectors = new LinkedHashMap<>();

    /** Starts from 3 coordinates for each point in turn, and 2 points for each line. No array is copied. */
    public VtuLines(double[] points, int[] ends) {
        this.points = points;
        this.ends = ends;
    }

    /** Adds a whole number for each point. */
    public VtuLines onPoints(String name, int[] labels) {
        requireLength(name, labels.length, points.length / 3);
        pointLabels.put(name, labels);
        return this;
    }

    /** Adds a whole number for each line. */
    public VtuLines onLines(String name, int[] labels) {
        requireLength(name, labels.length, ends.length / 2);
        lineLabels.put(name, labels);
        return this;
    }

    /** Adds 3 components for each line in turn. */
    public VtuLines onLines(String name, double[] vectors) {
        requireLength(name, vectors.length, 3 * (ends.length / 2));
        lineVectors.put(name, vectors);
        return this;
    }

    /** Writes the file, and replaces an old one only once the new is complete. */
    public void write(Path file) {
        AtomicFile.writeAsItIs(
                file, stream -> write(new VtuEncoder(stream, file.toString().endsWith(".gz"))));
    }

    private void write(VtuEncoder out) throws IOException {
        int lines = ends.length / 2;
        out.start();
        out.text("<Piece NumberOfPoints=\"" + points.length / 3 + "\" NumberOfCells=\"" + lines + "\">\n<Points>\n");
        vectors(out, "points", points);
        out.text("</Points>\n<Cells>\n");
        labels(out, Map.of("connectivity", ends));
        out.array("Int32", "offsets", 1, 4L * lines, lines, line -> out.bytes.putInt(2 * line + 2));
        out.array("UInt8", "types", 1, lines, lines, line -> out.bytes.put(LINE));
        out.text("</Cells>\n<PointData>\n");
        labels(out, pointLabels);
        out.text("</PointData>\n<CellData>\n");
        labels(out, lineLabels);
        for (Map.Entry<String, double[]> entry : lineVectors.entrySet()) {
            vectors(out, entry.getKey(), entry.getValue());
        }
        out.text("</CellData>\n" + VtuEncoder.END);
    }

    private static void labels(VtuEncoder out, Map<String, int[]> arrays) throws IOException {
        for (Map.Entry<String, int[]> entry : arrays.entrySet()) {
            int[] values = entry.getValue();
            out.array("Int32", entry.getKey(), 1, 4L * values.length, values.length, k -> out.bytes.putInt(values[k]));
        }
    }

    private static void vectors(VtuEncoder out, String name, double[] values) throws IOException {
        out.array("Float64", name, 3, 8L * values.length, values.length, k -> out.bytes.putDouble(values[k]));
    }

    private static void requireLength(String name, int length, int needed) {
        if (length != needed) {
            throw new IllegalArgumentException(name + " has " + length + " values, but needs " + needed);
        }
    }
}

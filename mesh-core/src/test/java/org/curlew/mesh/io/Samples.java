package org.curlew.mesh.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;

/**
 * One mesh that Gmsh saved in several ways: two unit cubes side by side. Its regions are "left half" (1), the unnamed
 * right half (2) and "both" (3); "sheet" (1) is the wall between them, "wire" an edge, and "tip" a corner.
 */
final class Samples {
    private Samples() {}

    static List<String> names() {
        return List.of(
                "2.2-text",
                "2.2-binary",
                "2.2-parametric",
                "4.1-text",
                "4.1-binary",
                "4.1-parametric",
                "4.1-partitioned",
                "4.1-second-order");
    }

    static byte[] bytes(String name) {
        try (InputStream in = Samples.class.getResourceAsStream("boxes-" + name + ".msh")) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static MeshFile read(byte[] bytes) {
        return Gmsh.read("sample.msh", new ByteArrayInputStream(bytes));
    }

    static MeshFile read(String text) {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    /** Format 2.2 from nodes and elements, each a list with semicolons between its lines. */
    static String text(String nodes, String elements) {
        return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + section("Nodes", nodes) + section("Elements", elements);
    }

    static String section(String name, String lines) {
        String[] each = lines.split("; ");
        return "$" + name + "\n" + each.length + "\n" + String.join("\n", each) + "\n$End" + name + "\n";
    }

    /** Each cell's centroid and region, whatever the numbering. */
    static List<String> cells(Mesh mesh) {
        return IntStream.range(0, mesh.cellCount())
                .mapToObj(c -> Arrays.stream(mesh.centroid(c))
                                .mapToObj(x -> Math.round(1e9 * x))
                                .toList()
                        + " in " + mesh.region(c))
                .sorted()
                .toList();
    }
}

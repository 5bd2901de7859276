package org.curlew.benchmarks;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.io.Gmsh;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.io.MatrixMarket;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;

/** Reads a gallery problem from text files: its A, and its mesh with all the topology. */
public class Reading extends Settings {
    @Param({"unstructured:200k", "tetrahedra:200k"})
    public String problem = "";

    @Param({"gmsh", "matrix-market"})
    public String format = "";

    private Path file = Path.of("");

    @Setup
    public void writeFile() throws IOException {
        file = Files.createTempFile("curlew-reading", ".txt");
        if (format.equals("gmsh")) {
            try (Writer out = Files.newBufferedWriter(file)) {
                writeGmsh(Gallery.model(problem).mesh(), out);
            }
        } else {
            MatrixMarket.writeSymmetric(file, Gallery.build(problem).matrix());
        }
    }

    @TearDown
    public void deleteFile() throws IOException {
        Files.delete(file);
    }

    @Benchmark
    public Object read(Traffic traffic) throws IOException {
        traffic.add(Files.size(file));
        return format.equals("gmsh") ? Gmsh.read(file) : MatrixMarket.readMatrix(file);
    }

    private static void writeGmsh(Mesh mesh, Writer out) throws IOException {
        out.write("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + mesh.nodeCount() + "\n");
        for (int node = 0; node < mesh.nodeCount(); node++) {
            double z = mesh.dimension() == 2 ? 0 : mesh.coordinate(node, 2);
            out.write((node + 1) + " " + mesh.coordinate(node, 0) + " " + mesh.coordinate(node, 1) + " " + z + "\n");
        }
        out.write("$EndNodes\n$Elements\n" + mesh.cellCount() + "\n");
        for (int cell = 0; cell < mesh.cellCount(); cell++) {
            int type = switch (mesh.cellType(cell)) {
                case TRIANGLE -> 2;
                case QUADRILATERAL -> 3;
                case TETRAHEDRON -> 4;
                case HEXAHEDRON -> 5;
                case PRISM -> 6;
                case PYRAMID -> 7;
            };
            out.write((cell + 1) + " " + type + " 2 1 1");
            for (int k = 0; k < mesh.cellType(cell).nodeCount(); k++) {
                out.write(" " + (mesh.cellNode(cell, k) + 1));
            }
            out.write("\n");
        }
        out.write("$EndElements\n");
    }
}

package manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A Gmsh file of a cube of 0.2 m in hexahedra: a plate (region 1), a square ring above it (2), and air (3). */
final class Device {
    private static final int CELLS = 6;
    private static final int NODES = CELLS + 1;

    private Device() {}

    static void write(Path file) throws IOException {
        var text = new StringBuilder("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n" + NODES * NODES * NODES + "\n");
        double h = 0.2 / CELLS;
        for (int n = 0; n < NODES * NODES * NODES; n++) {
            text.append(
                    (n + 1) + " " + n % NODES * h + " " + n / NODES % NODES * h + " " + n / NODES / NODES * h + "\n");
        }
        text.append("$EndNodes\n$Elements\n" + CELLS * CELLS * CELLS + "\n");
        for (int cell = 0; cell < CELLS * CELLS * CELLS; cell++) {
            int i = cell % CELLS;
            int j = cell / CELLS % CELLS;
            int k = cell / CELLS / CELLS;
            double fromAxis = Math.max(Math.abs(i - 2.5), Math.abs(j - 2.5));
            int region = k == 1 && fromAxis < 2 ? 1 : k == 3 && fromAxis == 1.5 ? 2 : 3;
            text.append((cell + 1) + " 5 2 " + region + " " + region);
            for (int layer = k; layer <= k + 1; layer++) {
                int first = 1 + i + NODES * (j + NODES * layer);
                text.append(" " + first + " " + (first + 1) + " " + (first + 1 + NODES) + " " + (first + NODES));
            }
            text.append("\n");
        }
        Files.writeString(file, text + "$EndElements\n");
    }
}

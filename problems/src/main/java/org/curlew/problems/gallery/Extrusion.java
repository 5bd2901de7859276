package org.curlew.problems.gallery;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Tabulate;

/** Stacks prisms on triangles, and cuts each into three tetrahedra. */
final class Extrusion {
    private Extrusion() {}

    /** A mesh of triangles, repeated at each of the heights. */
    static Mesh of(Mesh section, double[] heights) {
        int n = section.nodeCount();
        double[] xyz = Tabulate.doubles(
                3 * n * heights.length, k -> k % 3 == 2 ? heights[k / 3 / n] : section.coordinate(k / 3 % n, k % 3));
        IntStream.Builder corners = IntStream.builder();
        for (int cell = 0; cell < section.cellCount(); cell++) {
            int[] triangle = {section.cellNode(cell, 0), section.cellNode(cell, 1), section.cellNode(cell, 2)};
            stack(triangle, heights.length - 1, (node, plane) -> plane * n + node, corners);
        }
        return Mesh.of(CellType.TETRAHEDRON, xyz, corners.build().toArray());
    }

    /**
     * Gives the corners of the tetrahedra on one triangle. Where a node has the same copy in two planes, the prism
     * between them is a wedge, with fewer tetrahedra.
     */
    static void stack(int[] triangle, int layers, IntBinaryOperator copyInPlane, IntConsumer corners) {
        // Raising the nodes in the order of their numbers makes neighbours cut their common side alike.
        int[] nodes = Arrays.stream(triangle).sorted().toArray();
        int[] roof = Arrays.stream(nodes)
                .map(node -> copyInPlane.applyAsInt(node, 0))
                .toArray();
        for (int plane = 1; plane <= layers; plane++) {
            for (int k = 0; k < 3; k++) {
                int raised = copyInPlane.applyAsInt(nodes[k], plane);
                if (raised != roof[k]) {
                    Arrays.stream(roof).forEach(corners);
                    corners.accept(raised);
                    roof[k] = raised;
                }
            }
        }
    }
}

package org.curlew.fem;

import java.util.stream.IntStream;
import org.curlew.mesh.CellType;

/**
 * An element whose edge from a to b has the function {@code phi_a grad S_b - phi_b grad S_a}. S_b is the sum of phi over the
 * {@linkplain CellType#side side} that the edge runs into at b. So a pyramid's functions match a tetrahedron's on its triangles, and a
 * hexahedron's on its base.
 */
final class SidedElement implements Element {
    private final int[][] sides;
    private final int edgeCount;
    private final CellType type;

    SidedElement(CellType type) {
        this.type = type;
        sides = IntStream.range(0, 2 * type.edgeCount())
                .mapToObj(k -> type.side(type.edgeNode(k / 2, 1 - k % 2), type.edgeNode(k / 2, k % 2)))
                .toArray(int[][]::new);
        edgeCount = type.edgeCount();
    }

    int[] side(int edge, int end) {
        return sides[2 * edge + end];
    }

    @Override
    public void values(CellMap cell, double[] values) {
        for (int e = 0; e < edgeCount; e++) {
            int a = type.edgeNode(e, 0);
            int b = type.edgeNode(e, 1);
            for (int i = 0; i < 3; i++) {
                values[3 * e + i] = (cell.tail(e) == a ? 1 : -1)
                        * (cell.phi(a) * gradS(cell, e, 1, i) - cell.phi(b) * gradS(cell, e, 0, i));
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        for (int e = 0; e < edgeCount; e++) {
            int a = type.edgeNode(e, 0);
            int b = type.edgeNode(e, 1);
            for (int i = 0; i < 3; i++) {
                curls[3 * e + i] = (cell.tail(e) == a ? 1 : -1) * (cross(cell, a, e, 1, i) - cross(cell, b, e, 0, i));
            }
        }
    }

    /** One component of grad phi x grad S. */
    private double cross(CellMap cell, int corner, int edge, int end, int i) {
        int j = (i + 1) % 3;
        int k = (i + 2) % 3;
        return cell.gradPhi(corner, j) * gradS(cell, edge, end, k)
                - cell.gradPhi(corner, k) * gradS(cell, edge, end, j);
    }

    private double gradS(CellMap cell, int edge, int end, int component) {
        double sum = 0;
        for (int corner : side(edge, end)) {
            sum += cell.gradPhi(corner, component);
        }
        return sum;
    }
}

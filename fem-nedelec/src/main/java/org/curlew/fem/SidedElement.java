package org.curlew.fem;

import java.util.Arrays;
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
        Arrays.fill(values, 0, 3 * edgeCount, 0);
        for (int k = 0; k < sides.length; k++) {
            int corner = type.edgeNode(k / 2, 1 - k % 2);
            double factor = (cell.tail(k / 2) == corner ? 1 : -1) * cell.phi(corner);
            for (int other : sides[k]) {
                for (int i = 0; i < 3; i++) {
                    values[3 * (k / 2) + i] += factor * cell.gradPhi(other, i);
                }
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        Arrays.fill(curls, 0, 3 * edgeCount, 0);
        for (int k = 0; k < sides.length; k++) {
            int corner = type.edgeNode(k / 2, 1 - k % 2);
            int sign = cell.tail(k / 2) == corner ? 1 : -1;
            double x = 0;
            double y = 0;
            double z = 0;
            for (int other : sides[k]) {
                x += cell.gradPhi(other, 0);
                y += cell.gradPhi(other, 1);
                z += cell.gradPhi(other, 2);
            }
            int at = 3 * (k / 2);
            curls[at] += sign * (cell.gradPhi(corner, 1) * z - cell.gradPhi(corner, 2) * y);
            curls[at + 1] += sign * (cell.gradPhi(corner, 2) * x - cell.gradPhi(corner, 0) * z);
            curls[at + 2] += sign * (cell.gradPhi(corner, 0) * y - cell.gradPhi(corner, 1) * x);
        }
    }
}

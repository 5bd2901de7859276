package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;

/**
 * An element whose edge from a to b has the function {@code phi_a grad S_b - phi_b grad S_a}. S_b is the sum of phi over the
 * <em>side</em> of the cell that the edge runs into at b. In a simplex that is b alone, which gives Whitney's functions.
 */
final class SidedElement implements Element {
    private final int[][] sides;
    private final int edgeCount;
    private final CellType type;

    /** The sides have two words for each edge of the type: the corners at its first end, and those at its second. */
    SidedElement(CellType type, String sides) {
        this.type = type;
        this.sides = Arrays.stream(sides.split("[ ,]+", -1))
                .map(word -> word.chars().map(digit -> digit - '0').toArray())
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

package org.curlew.mesh;

import java.util.Arrays;
import org.curlew.sparse.indices.Indices;

/**
 * Structured meshes of the unit square and cube, with nodes in row order: x runs fastest. Triangles cut each square
 * from lower left to upper right; tetrahedra cut each cube into Kuhn's six round the matching diagonal. Prisms stand on those
 * triangles. Three pyramids fill each cube, which is the mirror image of its neighbours.
 */
public final class Grids {
    private Grids() {}

    /** The unit square or cube with n divisions along each side. */
    public static Mesh unit(CellType type, int n) {
        return box(type, Indices.filled(type.dimension(), n));
    }

    /** The unit square or cube with the given number of divisions along each axis. */
    public static Mesh box(CellType type, int... divisions) {
        int d = type.dimension();
        if (divisions.length != d || Arrays.stream(divisions).anyMatch(n -> n < 1)) {
            throw new IllegalArgumentException("expected " + d + " positive counts: " + Arrays.toString(divisions));
        }
        int[] stride = new int[d + 1];
        stride[0] = 1;
        int boxes = 1;
        for (int axis = 0; axis < d; axis++) {
            stride[axis + 1] = Math.multiplyExact(stride[axis], divisions[axis] + 1);
            boxes *= divisions[axis];
        }
        // Corners of the cells of one square or cube, with x, y and z as bits 0, 1 and 2.
        int[] pattern = switch (type) {
            case TRIANGLE -> new int[] {0, 1, 3, 0, 3, 2};
            case QUADRILATERAL -> new int[] {0, 1, 3, 2};
            case TETRAHEDRON -> new int[] {0, 1, 3, 7, 0, 1, 5, 7, 0, 2, 3, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 4, 6, 7};
            case HEXAHEDRON -> new int[] {0, 1, 3, 2, 4, 5, 7, 6};
            case PRISM -> new int[] {0, 1, 3, 4, 5, 7, 0, 3, 2, 4, 7, 6};
            case PYRAMID -> new int[] {0, 1, 3, 2, 7, 0, 4, 5, 1, 7, 0, 2, 6, 4, 7};
        };
        double[] coordinates = new double[Math.multiplyExact(d, stride[d])];
        int[] corners = new int[Math.multiplyExact(boxes, pattern.length)];
        int at = 0;
        for (int node = 0; node < stride[d]; node++) {
            boolean startsBox = true;
            int mirrors = 0;
            for (int axis = 0; axis < d; axis++) {
                int step = node / stride[axis] % (divisions[axis] + 1);
                coordinates[d * node + axis] = (double) step / divisions[axis];
                startsBox &= step < divisions[axis];
                mirrors |= type == CellType.PYRAMID ? (step & 1) << axis : 0;
            }
            for (int k = 0; startsBox && k < pattern.length; k++) {
                int corner = pattern[k] ^ mirrors;
                corners[at++] = node + (corner & 1) + (corner >> 1 & 1) * stride[1] + (corner >> 2) * stride[2];
            }
        }
        return Mesh.unchecked(coordinates, new Cells(type, corners), null);
    }

    /**
     * The mesh {@code unit(type, n << refinements)}, up to the order of its cells, as a chain of {@linkplain
     * Mesh#refinement() refinements} of {@code unit(type, n)} with nodes in row order on every level. Pyramids
     * differ, since their children include tetrahedra.
     */
    public static Mesh nested(CellType type, int n, int refinements) {
        Mesh mesh = unit(type, n);
        for (int level = 1; level <= refinements; level++) {
            mesh = inRowOrder(mesh.refined(), n << level);
        }
        return mesh;
    }

    private static Mesh inRowOrder(Mesh mesh, int n) {
        int[] order = new int[mesh.nodeCount()];
        for (int node = 0; node < order.length; node++) {
            int place = 0;
            for (int axis = mesh.dimension() - 1; axis >= 0; axis--) {
                place = (n + 1) * place + (int) Math.round(n * mesh.coordinate(node, axis));
            }
            order[place] = node;
        }
        return mesh.renumbered(order);
    }
}

package org.curlew.mesh;

import org.curlew.sparse.indices.Tabulate;

/**
 * The corners of all cells, at a fixed stride.
 *
 * @param widest the type with the most corners; a cell with fewer has -1 for the rest
 * @param nodes the corners
 */
record Cells(CellType widest, int[] nodes) {
    int count() {
        return nodes.length / widest.nodeCount();
    }

    CellType type(int cell) {
        int stride = widest.nodeCount();
        if (widest.isSimplex() || nodes[stride * cell + stride - 1] >= 0) {
            return widest;
        }
        if (widest == CellType.QUADRILATERAL) {
            return CellType.TRIANGLE;
        }
        int corners = stride - 1;
        while (corners > 4 && nodes[stride * cell + corners - 1] < 0) {
            corners--;
        }
        // The checks refuse a hexahedron with 7 corners.

        return switch (corners) {
            case 4 -> CellType.TETRAHEDRON;
            case 5 -> CellType.PYRAMID;
            case 6 -> CellType.PRISM;
            default -> CellType.HEXAHEDRON;
        };
    }

    int node(int cell, int corner) {
        return nodes[widest.nodeCount() * cell + corner];
    }

    Cells renumbered(int[] newNumber) {
        int[] renumbered = Tabulate.ints(nodes.length, k -> nodes[k] < 0 ? -1 : newNumber[nodes[k]]);
        return new Cells(widest, renumbered);
    }
}

package org.curlew.mesh;

/**
 * The corners of all cells, at a fixed stride.
 *
 * @param widest the type with the most corners; among quadrilaterals, a triangle has -1 as its fourth
 * @param nodes the corners
 */
record Cells(CellType widest, int[] nodes) {
    int count() {
        return nodes.length / widest.nodeCount();
    }

    CellType type(int cell) {
        return widest == CellType.QUADRILATERAL && nodes[4 * cell + 3] < 0 ? CellType.TRIANGLE : widest;
    }

    int node(int cell, int corner) {
        return nodes[widest.nodeCount() * cell + corner];
    }

    Cells renumbered(int[] newNumber) {
        int[] renumbered = new int[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            renumbered[k] = nodes[k] < 0 ? -1 : newNumber[nodes[k]];
        }
        return new Cells(widest, renumbered);
    }
}

package org.curlew.fem;

/**
 * Nedelec's functions on a quadrilateral or a hexahedron. The edge from a to b has {@code (phi_a + phi_b) grad xi}, where xi is the
 * reference coordinate that runs from a to b. Its curl is {@code grad(phi_a + phi_b) x grad xi}.
 */
record BoxElement(int edgeCount) implements Element {
    /** The reference axis that each edge lies along. A quadrilateral has the first four. */
    private static final int[] AXIS = {0, 1, 0, 1, 0, 1, 0, 1, 2, 2, 2, 2};

    /** The corner that each edge reaches as its axis rises. */
    private static final int[] UPPER_END = {1, 2, 2, 3, 5, 6, 6, 7, 4, 5, 6, 7};

    @Override
    public void values(CellMap cell, double[] values) {
        for (int e = 0; e < edgeCount; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            int sign = b == UPPER_END[e] ? 1 : -1;
            for (int i = 0; i < 3; i++) {
                values[3 * e + i] = sign * (cell.phi(a) + cell.phi(b)) * cell.gradXi(AXIS[e], i);
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        for (int e = 0; e < edgeCount; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            int sign = b == UPPER_END[e] ? 1 : -1;
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3;
                int k = (i + 2) % 3;
                double dj = cell.gradPhi(a, j) + cell.gradPhi(b, j);
                double dk = cell.gradPhi(a, k) + cell.gradPhi(b, k);
                curls[3 * e + i] = sign * (dj * cell.gradXi(AXIS[e], k) - dk * cell.gradXi(AXIS[e], j));
            }
        }
    }
}

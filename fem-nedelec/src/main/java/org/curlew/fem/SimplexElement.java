package org.curlew.fem;

/**
 * Whitney's functions on a triangle or a tetrahedron. The edge from a to b has {@code phi_a grad phi_b - phi_b grad phi_a}, whose curl is
 * {@code 2 grad phi_a x grad phi_b}.
 */
record SimplexElement(int edgeCount) implements Element {
    @Override
    public void values(CellMap cell, double[] values) {
        for (int e = 0; e < edgeCount; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            for (int i = 0; i < 3; i++) {
                values[3 * e + i] = cell.phi(a) * cell.gradPhi(b, i) - cell.phi(b) * cell.gradPhi(a, i);
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        for (int e = 0; e < edgeCount; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            for (int i = 0; i < 3; i++) {
                int j = (i + 1) % 3;
                int k = (i + 2) % 3;
                curls[3 * e + i] =
                        2 * (cell.gradPhi(a, j) * cell.gradPhi(b, k) - cell.gradPhi(a, k) * cell.gradPhi(b, j));
            }
        }
    }
}

package org.curlew.fem;

import static org.curlew.mesh.CellType.TRIANGLE;

/**
 * Whitney's functions on a triangle. The edge from a to b has {@code phi_a grad phi_b - phi_b grad phi_a}, whose curl is
 * {@code 2 grad phi_a x grad phi_b}.
 */
final class Triangle implements Element {
    static final Element ELEMENT = new Triangle();

    private static final int EDGES = TRIANGLE.edgeCount();

    @Override
    public double referenceVolume() {
        return 1.0 / 2;
    }

    @Override
    public boolean hasConstantDerivatives() {
        return true;
    }

    @Override
    public void values(CellMap cell, double[] values) {
        for (int e = 0; e < EDGES; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            for (int i = 0; i < 2; i++) {
                values[3 * e + i] = cell.phi(a) * cell.gradPhi(b, i) - cell.phi(b) * cell.gradPhi(a, i);
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        for (int e = 0; e < EDGES; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            curls[3 * e + 2] = 2 * (cell.gradPhi(a, 0) * cell.gradPhi(b, 1) - cell.gradPhi(a, 1) * cell.gradPhi(b, 0));
        }
    }
}

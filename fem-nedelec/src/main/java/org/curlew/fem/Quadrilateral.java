package org.curlew.fem;

import static org.curlew.mesh.CellType.QUADRILATERAL;

/**
 * Nedelec's functions on a quadrilateral. The edge from a to b has {@code (phi_a + phi_b) grad xi}, where xi is the
 * reference coordinate that runs from a to b. Its curl is {@code grad(phi_a + phi_b) x grad xi}.
 */
final class Quadrilateral implements Element {
    static final Element ELEMENT = new Quadrilateral();

    private static final int EDGES = QUADRILATERAL.edgeCount();

    /** The reference axis that each edge lies along. */
    private static final int[] AXIS = {0, 1, 0, 1};

    /** The corner that each edge reaches as its axis rises. */
    private static final int[] UPPER_END = {1, 2, 2, 3};

    @Override
    public double referenceVolume() {
        return 1;
    }

    @Override
    public boolean hasConstantDerivatives() {
        return false;
    }

    @Override
    public void values(CellMap cell, double[] values) {
        for (int e = 0; e < EDGES; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            int sign = b == UPPER_END[e] ? 1 : -1;
            for (int i = 0; i < 2; i++) {
                values[3 * e + i] = sign * (cell.phi(a) + cell.phi(b)) * cell.gradXi(AXIS[e], i);
            }
        }
    }

    @Override
    public void curls(CellMap cell, double[] curls) {
        for (int e = 0; e < EDGES; e++) {
            int a = cell.tail(e);
            int b = cell.head(e);
            int sign = b == UPPER_END[e] ? 1 : -1;
            double dx = cell.gradPhi(a, 0) + cell.gradPhi(b, 0);
            double dy = cell.gradPhi(a, 1) + cell.gradPhi(b, 1);
            curls[3 * e + 2] = sign * (dx * cell.gradXi(AXIS[e], 1) - dy * cell.gradXi(AXIS[e], 0));
        }
    }
}

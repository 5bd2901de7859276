package org.curlew.fem;

import java.util.List;

/** The functions inside a triangle, and on each triangular face of a tetrahedron or a prism. With Whitney's function w, each side has
 * {@code phi_c w_ab}. Those three add up to zero; the two that are taken are at right angles on an equilateral triangle. */
record TriangleFunctions() implements QuadraticElement.Family {
    @Override
    public int count() {
        return 2;
    }

    @Override
    public List<VectorJet> at(CellBasis cell, int[] corners) {
        int a = corners[0];
        int b = corners[1];
        int c = corners[2];
        return List.of(
                cell.edge(a, b).times(cell.rise(a, c)),
                cell.edge(b, c).times(cell.rise(b, a)).minus(cell.edge(c, a).times(cell.rise(c, b))));
    }
}

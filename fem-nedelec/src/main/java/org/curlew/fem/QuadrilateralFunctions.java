package org.curlew.fem;

import java.util.List;

/** The functions inside a quadrilateral, and on each such face of a prism or a hexahedron. With {@code b(t) = t (1 - t)}, they are
 * {@code b(y) grad x}, {@code b(x) grad y} and {@code b(y) grad b(x) - b(x) grad b(y)}. With a plus, the last is the bubble's gradient. */
record QuadrilateralFunctions() implements QuadraticElement.Family {
    @Override
    public int count() {
        return 3;
    }

    @Override
    public List<VectorJet> at(CellBasis cell, int[] corners) {
        int origin = corners[0];
        int x = corners[1];
        int y = corners[3];
        VectorJet alongX = cell.edge(origin, x).times(cell.rise(origin, y));
        VectorJet alongY = cell.edge(origin, y).times(cell.rise(origin, x));
        return List.of(alongX, alongY, alongX.times(cell.tilt(origin, x)).minus(alongY.times(cell.tilt(origin, y))));
    }
}

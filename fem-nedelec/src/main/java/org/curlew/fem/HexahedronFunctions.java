package org.curlew.fem;

import java.util.List;

/** The functions inside a hexahedron. With {@code b(t) = t (1 - t)}, they are {@code b(y) b(z) grad x} and its like, and two differences
 * of {@code b(y) b(z) grad b(x)} and its like. The sum of those three is the bubble's gradient. */
record HexahedronFunctions() implements QuadraticElement.Family {
    @Override
    public int count() {
        return 5;
    }

    @Override
    public List<VectorJet> at(CellBasis cell, int[] corners) {
        int origin = corners[0];
        int x = corners[1];
        int y = corners[3];
        int z = corners[4];
        VectorJet alongX = cell.edge(origin, x).times(cell.rise(origin, y)).times(cell.rise(origin, z));
        VectorJet alongY = cell.edge(origin, y).times(cell.rise(origin, z)).times(cell.rise(origin, x));
        VectorJet alongZ = cell.edge(origin, z).times(cell.rise(origin, x)).times(cell.rise(origin, y));
        VectorJet tiltedY = alongY.times(cell.tilt(origin, y));
        return List.of(
                alongX,
                alongY,
                alongZ,
                alongX.times(cell.tilt(origin, x)).minus(tiltedY),
                alongZ.times(cell.tilt(origin, z)).minus(tiltedY));
    }
}

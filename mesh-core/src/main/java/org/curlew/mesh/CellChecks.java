package org.curlew.mesh;

import org.curlew.io.InputException;

/** Refuses cells on which no element can be built. */
final class CellChecks {
    /** A Jacobian below this share of its longest column's power is rounding. */
    private static final double FLAT = 1e-12;

    private final double[] coordinates;
    private final Cells cells;
    private final int dimension;
    private final double[][] points;
    private final double[] jacobian = {0, 0, 0, 0, 0, 0, 0, 0, 1};

    private CellChecks(double[] coordinates, Cells cells) {
        this.coordinates = coordinates;
        this.cells = cells;
        this.dimension = cells.widest().dimension();
        this.points = cells.widest().quadraturePoints();
    }

    static void check(double[] coordinates, Cells cells) {
        var checks = new CellChecks(coordinates, cells);
        if (coordinates.length % checks.dimension != 0
                || cells.nodes().length % cells.widest().nodeCount() != 0) {
            throw new InputException("a mesh of this type needs " + checks.dimension + " coordinates for each node and "
                    + cells.widest().nodeCount() + " corners for each cell");
        }
        for (int k = 0; k < coordinates.length; k++) {
            if (!Double.isFinite(coordinates[k])) {
                throw new InputException("node " + (k / checks.dimension + 1) + " has a coordinate that is not finite");
            }
        }
        for (int cell = 0; cell < cells.count(); cell++) {
            checks.checkCorners(cell);
            checks.checkShape(cell);
        }
    }

    private void checkCorners(int cell) {
        for (int k = 0; k < cells.type(cell).nodeCount(); k++) {
            int node = cells.node(cell, k);
            if (node < 0 || node >= coordinates.length / dimension) {
                throw new BadCellException(cell, "has a corner that is not a node of the mesh");
            }
            for (int earlier = 0; earlier < k; earlier++) {
                if (cells.node(cell, earlier) == node) {
                    throw new BadCellException(
                            cell, "has the same node twice, and so a side of zero size; remove it or mesh again");
                }
            }
        }
    }

    private void checkShape(int cell) {
        double firstSign = 0;
        for (int q = 0; q < (cells.type(cell).isSimplex() ? 1 : points.length); q++) {
            double determinant = scaledDeterminant(cell, points[q]);
            if (!(Math.abs(determinant) > FLAT)) {
                throw new BadCellException(cell, "has zero size; remove it or mesh again");
            }
            if (determinant * firstSign < 0) {
                throw new BadCellException(cell, "is folded over itself; check the order of its corners");
            }
            firstSign = Math.signum(determinant);
        }
    }

    private double scaledDeterminant(int cell, double[] point) {
        CellType type = cells.type(cell);
        int origin = dimension * cells.node(cell, 0);
        double longest = 0;
        for (int along = 0; along < dimension; along++) {
            for (int axis = 0; axis < dimension; axis++) {
                jacobian[3 * along + axis] = 0;
            }
            for (int k = 1; k < type.nodeCount(); k++) {
                double slope = type.shapeDerivative(k, point, along);
                int at = dimension * cells.node(cell, k);
                for (int axis = 0; axis < dimension; axis++) {
                    jacobian[3 * along + axis] += slope * (coordinates[at + axis] - coordinates[origin + axis]);
                }
            }
            for (int axis = 0; axis < dimension; axis++) {
                longest = Math.max(longest, Math.abs(jacobian[3 * along + axis]));
            }
        }
        double[] j = jacobian;
        double determinant = j[0] * (j[4] * j[8] - j[5] * j[7])
                - j[1] * (j[3] * j[8] - j[5] * j[6])
                + j[2] * (j[3] * j[7] - j[4] * j[6]);
        return determinant / (longest * longest * (dimension == 3 ? longest : 1));
    }
}

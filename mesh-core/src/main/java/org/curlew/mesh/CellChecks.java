package org.curlew.mesh;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.curlew.io.InputException;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Tabulate;

/** Refuses cells on which no element can be built. */
final class CellChecks {
    /** An area or volume below this share of the cell's width squared or cubed is rounding. */
    private static final double FLAT = 1e-13;

    private final double[] coordinates;
    private final Cells cells;
    private final int dimension;
    private final Map<CellType, double[][]> slopesByType = new EnumMap<>(CellType.class);
    private final double[] offsets = new double[3 * 7];
    private final double[] jacobian = new double[9];

    private CellChecks(double[] coordinates, Cells cells) {
        this.coordinates = coordinates;
        this.cells = cells;
        this.dimension = cells.widest().dimension();
    }

    private static double[][] slopes(CellType type) {
        return Arrays.stream(type.quadraturePoints())
                .map(point -> Tabulate.doubles(
                        3 * type.nodeCount(),
                        i -> i % 3 < type.dimension() ? type.shapeDerivative(i / 3, point, i % 3) : 0))
                .toArray(double[][]::new);
    }

    static void check(double[] coordinates, Cells cells) {
        int dimension = cells.widest().dimension();
        if (coordinates.length % dimension != 0
                || cells.nodes().length % cells.widest().nodeCount() != 0) {
            throw new InputException("a mesh of this type needs " + dimension + " coordinates for each node and "
                    + cells.widest().nodeCount() + " corners for each cell");
        }
        for (int k = 0; k < coordinates.length; k++) {
            if (!Double.isFinite(coordinates[k])) {
                throw new InputException("node " + (k / dimension + 1) + " has a coordinate that is not finite");
            }
        }
        Ranges.over(cells.count()).forEach((from, to) -> new CellChecks(coordinates, cells).checkCells(from, to));
    }

    private void checkCells(int from, int to) {
        for (int cell = from; cell < to; cell++) {
            checkCorners(cell);
            checkShape(cell);
        }
    }

    private void checkCorners(int cell) {
        for (int k = 0; k < cells.type(cell).nodeCount(); k++) {
            int node = cells.node(cell, k);
            if (node < 0 || node >= coordinates.length / dimension) {
                throw new BadCellException(
                        cell, "has a corner that is not a node of the mesh; number the nodes from 0");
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
        CellType type = cells.type(cell);
        int origin = dimension * cells.node(cell, 0);
        for (int k = 1; k < type.nodeCount(); k++) {
            int at = dimension * cells.node(cell, k);
            offsets[3 * k - 3] = coordinates[at] - coordinates[origin];
            offsets[3 * k - 2] = coordinates[at + 1] - coordinates[origin + 1];
            offsets[3 * k - 1] = dimension == 2 ? 0 : coordinates[at + 2] - coordinates[origin + 2];
        }
        if (type.isSimplex()) {
            orientation(cell, offsets);
            return;
        }
        double[][] slopes = slopesByType.computeIfAbsent(type, CellChecks::slopes);
        double sum = 0;
        for (double[] atPoint : slopes) {
            for (int i = 0; i < 3 * dimension; i++) {
                jacobian[i] = 0;
                for (int k = 1; k < type.nodeCount(); k++) {
                    jacobian[i] += atPoint[3 * k + i / 3] * offsets[3 * k - 3 + i % 3];
                }
            }
            sum += orientation(cell, jacobian);
        }
        if (Math.abs(sum) != slopes.length) {
            throw new BadCellException(cell, "is folded over itself; check the order of its corners");
        }
    }

    /** The sign of the determinant of 2 or 3 tangents, each of which has 3 components. */
    private double orientation(int cell, double[] t) {
        double squares = 0;
        for (int i = 0; i < 3 * dimension; i++) {
            squares += t[i] * t[i];
        }
        double relative = dimension == 2
                ? (t[0] * t[4] - t[1] * t[3]) / squares
                : determinant(t) / (squares * Math.sqrt(squares));
        if (!(Math.abs(relative) > FLAT)) {
            throw new BadCellException(cell, "has zero size; remove it or mesh again");
        }
        return Math.signum(relative);
    }

    static double determinant(double[] t) {
        return t[6] * (t[1] * t[5] - t[2] * t[4])
                + t[7] * (t[2] * t[3] - t[0] * t[5])
                + t[8] * (t[0] * t[4] - t[1] * t[3]);
    }
}

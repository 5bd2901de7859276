package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;

/**
 * The shape functions of a reference cell, tabulated at points of equal weight.
 *
 * @param weight each point's share of the reference cell's volume
 * @param shapes for each point, each corner's shape function
 * @param slopes for each point, each corner's 3 derivatives
 */
record Quadrature(double weight, double[][] shapes, double[][] slopes) {
    private static final Quadrature[] BY_TYPE =
            Arrays.stream(CellType.values()).map(Quadrature::tabulate).toArray(Quadrature[]::new);

    @SuppressWarnings("EnumOrdinal") // looked up for every cell
    static Quadrature of(CellType type) {
        return BY_TYPE[type.ordinal()];
    }

    private static Quadrature tabulate(CellType type) {
        double[][] points = type.quadraturePoints();
        double[][] shapes = new double[points.length][type.nodeCount()];
        double[][] slopes = new double[points.length][3 * type.nodeCount()];
        for (int q = 0; q < points.length; q++) {
            for (int node = 0; node < type.nodeCount(); node++) {
                shapes[q][node] = type.shape(node, points[q]);
                for (int axis = 0; axis < type.dimension(); axis++) {
                    slopes[q][3 * node + axis] = type.shapeDerivative(node, points[q], axis);
                }
            }
        }
        return new Quadrature(Element.of(type).referenceVolume() / points.length, shapes, slopes);
    }
}

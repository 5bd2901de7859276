package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;

/**
 * The reference cell of a type: its edge element, and its shape functions, tabulated at points of equal weight.
 *
 * @param weight each point's share of the reference cell's volume
 * @param shapes for each point, each corner's shape function
 * @param slopes for each point, each corner's 3 derivatives
 */
record ReferenceCell(Element element, double weight, double[][] shapes, double[][] slopes) {
    // A triangle's edge runs between two upright edges, and an upright one between the triangles.
    private static final String PRISM_SIDES = "03 14, 14 25, 25 03, 03 14, 14 25, 25 03, 012 345, 012 345, 012 345";
    // An edge of the base runs between the two beside it, and one to the apex has Whitney's function. So the
    // functions match a tetrahedron's on the triangles and a hexahedron's on the base.
    private static final String PYRAMID_SIDES = "03 12, 01 23, 12 03, 23 01, 0 4, 1 4, 2 4, 3 4";
    private static final ReferenceCell[] BY_TYPE =
            Arrays.stream(CellType.values()).map(ReferenceCell::define).toArray(ReferenceCell[]::new);

    @SuppressWarnings("EnumOrdinal") // looked up for every cell
    static ReferenceCell of(CellType type) {
        return BY_TYPE[type.ordinal()];
    }

    private static ReferenceCell define(CellType type) {
        return switch (type) {
            case TRIANGLE -> tabulate(type, 1.0 / 2, new SimplexElement(type.edgeCount()));
            case TETRAHEDRON -> tabulate(type, 1.0 / 6, new SimplexElement(type.edgeCount()));
            case QUADRILATERAL, HEXAHEDRON -> tabulate(type, 1, new BoxElement(type.edgeCount()));
            case PRISM -> tabulate(type, 1.0 / 2, new SidedElement(type, PRISM_SIDES));
            case PYRAMID -> tabulate(type, 1, new SidedElement(type, PYRAMID_SIDES));
        };
    }

    private static ReferenceCell tabulate(CellType type, double volume, Element element) {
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
        return new ReferenceCell(element, volume / points.length, shapes, slopes);
    }
}

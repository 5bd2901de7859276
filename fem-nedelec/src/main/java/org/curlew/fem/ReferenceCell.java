package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.QuadraticShapes;

/**
 * The reference cell of a type: its edge element, and its {@link QuadraticShapes} at the points of a rule.
 *
 * @param shapes for each point, each function
 * @param slopes for each point, each function's 3 derivatives
 */
record ReferenceCell(Element element, double[] weights, double[][] shapes, double[][] slopes) {
    private static final ReferenceCell[] TABLES = Arrays.stream(CellType.values())
            .flatMap(type ->
                    Stream.of(Quadrature.coarse(type), Quadrature.fine(type)).map(rule -> tabulate(type, rule)))
            .toArray(ReferenceCell[]::new);

    @SuppressWarnings("EnumOrdinal") // looked up for every cell
    static ReferenceCell of(CellType type, boolean fine) {
        return TABLES[2 * type.ordinal() + (fine ? 1 : 0)];
    }

    private static ReferenceCell tabulate(CellType type, Quadrature rule) {
        Element element = switch (type) {
            case TRIANGLE, TETRAHEDRON -> new SimplexElement(type.edgeCount());
            case QUADRILATERAL, HEXAHEDRON -> new BoxElement(type.edgeCount());
            case PRISM, PYRAMID -> new SidedElement(type);
        };
        QuadraticShapes functions = QuadraticShapes.of(type);
        return new ReferenceCell(
                element,
                rule.weights(),
                Arrays.stream(rule.points()).map(functions::values).toArray(double[][]::new),
                Arrays.stream(rule.points()).map(functions::slopes).toArray(double[][]::new));
    }
}

package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.QuadraticShapes;

/**
 * The vector functions of one cell at one point, in the order of {@link EdgeFunctions}. It is moved over a mesh, and reuses its arrays.
 */
final class CellBasis extends CellMap {
    private static final int MOST_FUNCTIONS = 54 + CubicPotentials.MOST;

    /** Each function, for its edge's or face's direction in the mesh. */
    final double[] values = new double[3 * MOST_FUNCTIONS];
    /** The curl of each. */
    final double[] curls = new double[3 * MOST_FUNCTIONS];

    /** Each one's number on the mesh, or -1 if it is left out. */
    final int[] numbers = new int[MOST_FUNCTIONS];

    private final EdgeFunctions functions;
    private final List<int[]> frames = new ArrayList<>();
    private ReferenceCell reference = ReferenceCell.of(CellType.TRIANGLE, false);
    private QuadraticElement quadratic = QuadraticElement.of(CellType.TRIANGLE);
    private int count;
    private int bubbles;
    private int point;

    CellBasis(EdgeFunctions functions) {
        super(functions.mesh);
        this.functions = functions;
    }

    /** That of the lowest order. */
    CellBasis(Mesh mesh) {
        this(EdgeFunctions.lowest(mesh));
    }

    /** Moves over the quadrature points of some cells. */
    void forEachPoint(IntStream cells, ObjIntConsumer<CellBasis> visitor) {
        cells.forEach(cell -> {
            setCell(cell);
            for (int point = 0; point < pointCount(); point++) {
                setPoint(point);
                visitor.accept(this, cell);
            }
        });
    }

    @Override
    void setCell(int cell) {
        super.setCell(cell);
        reference = functions.reference(cell);
        bubbles = functions.bubbleCount(cell);
        count = functions.count(cell);
        for (int k = 0; k < count; k++) {
            numbers[k] = functions.vector(cell, k);
        }
        frames.clear();
        if (functions.order == 2) {
            quadratic = QuadraticElement.of(type());
            quadratic.parts().forEach(part -> frames.add(functions.frame(cell, part)));
        }
        // One point then gives the corners' gradients and the edges' curls for all.
        if (isAffine()) {
            differentiate(reference.slopes()[0]);
            reference.element().curls(this, curls);
        }
    }

    /** Moves to a quadrature point. */
    void setPoint(int point) {
        this.point = point;
        evaluate(reference.shapes()[point], reference.slopes()[point]);
    }

    /** Moves to any point of the reference cell, which has no weight. */
    void setPoint(double[] xi) {
        QuadraticShapes shapes = QuadraticShapes.of(type());
        evaluate(shapes.values(xi), shapes.slopes(xi));
    }

    private void evaluate(double[] shapes, double[] slopes) {
        setShapes(shapes, type().nodeCount() + bubbles);
        if (!isAffine()) {
            differentiate(slopes);
            reference.element().curls(this, curls);
        }
        reference.element().values(this, values);
        if (bubbles == 0) {
            return;
        }
        int corners = type().nodeCount();
        int next = type().edgeCount();
        findGradients(slopes, corners, corners + bubbles);
        copyGradients(corners, next, bubbles);
        next += bubbles;
        for (int k = 0; k < frames.size(); k++) {
            for (VectorJet function : quadratic.parts().get(k).family().at(this, frames.get(k))) {
                function.copyTo(values, curls, next++);
            }
        }
        for (int k = 0; next + k < count; k++) {
            setShape(corners + bubbles + k, CubicPotentials.at(this, k));
        }
        copyGradients(corners + bubbles, next, count - next);
    }

    private void copyGradients(int firstShape, int firstFunction, int number) {
        System.arraycopy(gradients, 3 * firstShape, values, 3 * firstFunction, 3 * number);
        Arrays.fill(curls, 3 * firstFunction, 3 * (firstFunction + number), 0);
    }

    /** The number of functions. */
    int count() {
        return count;
    }

    int point() {
        return point;
    }

    int pointCount() {
        return reference.weights().length;
    }

    /** The volume that the quadrature point stands for. */
    double weight() {
        return reference.weights()[point] * stretch();
    }

    /** The lowest-order function of the edge from one corner to another. */
    VectorJet edge(int from, int to) {
        int edge = quadratic.edge(from, to);
        return VectorJet.of(tail(edge) == from ? 1 : -1, values, curls, edge);
    }

    /** The function that rises from 0 to 1 along that edge. */
    ScalarJet rise(int from, int to) {
        double value = 0;
        double x = 0;
        double y = 0;
        double z = 0;
        for (int k : quadratic.side(from, to)) {
            value += phi(k);
            x += gradPhi(k, 0);
            y += gradPhi(k, 1);
            z += gradPhi(k, 2);
        }
        return new ScalarJet(value, x, y, z);
    }

    /** The one that falls from 1 to -1. */
    ScalarJet tilt(int from, int to) {
        return rise(to, from).minus(rise(from, to));
    }
}

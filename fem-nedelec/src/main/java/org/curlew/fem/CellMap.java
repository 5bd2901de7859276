package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.QuadraticShapes;
import org.curlew.mesh.geometry.Triples;

/**
 * The map from the reference cell, with coordinates xi, to one cell of a mesh, and the {@link QuadraticShapes} at one point: the
 * corners' nodal functions phi, and then the bubbles. A 2D cell is taken as a prism of height 1, so that all vectors have 3 components.
 */
sealed class CellMap permits CellBasis {
    private static final int MAX_EDGES = 12;
    private static final int MAX_SHAPES = 27 + CubicPotentials.MOST;

    /** The gradient of each shape function that is in use. */
    final double[] gradients = new double[3 * MAX_SHAPES];

    private final Mesh mesh;
    // The corners, and then any bulges.
    private final double[] coefficients = new double[3 * MAX_SHAPES];
    private final int[] tails = new int[MAX_EDGES];
    private final int[] heads = new int[MAX_EDGES];
    private final double[] tangents = new double[9];
    private final double[] axisGradients = new double[9];
    private final double[] normal = new double[3];
    private CellType type = CellType.TRIANGLE;
    private final double[] shapes = new double[MAX_SHAPES];
    private int terms;
    private double stretch;

    CellMap(Mesh mesh) {
        this.mesh = mesh;
    }

    void setCell(int cell) {
        type = mesh.cellType(cell);
        int corners = type.nodeCount();
        terms = corners + (mesh.isCurved(cell) ? QuadraticShapes.of(type).bubbleCount() : 0);
        for (int k = 0; k < terms; k++) {
            for (int axis = 0; axis < type.dimension(); axis++) {
                coefficients[3 * k + axis] = k < corners
                        ? mesh.coordinate(mesh.cellNode(cell, k), axis)
                        : mesh.bulge(cell, k - corners, axis);
            }
        }
        for (int e = 0; e < type.edgeCount(); e++) {
            int a = type.edgeNode(e, 0);
            int b = type.edgeNode(e, 1);
            boolean ascends = mesh.cellNode(cell, a) < mesh.cellNode(cell, b);
            tails[e] = ascends ? a : b;
            heads[e] = ascends ? b : a;
        }
    }

    /** Moves the shape functions and the position to a point. The gradients wait for {@link #differentiate}. */
    void setShapes(double[] values, int count) {
        System.arraycopy(values, 0, shapes, 0, Math.max(count, terms));
    }

    /** Lists a further function after those. */
    void setShape(int k, ScalarJet function) {
        shapes[k] = function.value();
        gradients[3 * k] = function.dx();
        gradients[3 * k + 1] = function.dy();
        gradients[3 * k + 2] = function.dz();
    }

    ScalarJet shape(int k) {
        return new ScalarJet(shapes[k], gradients[3 * k], gradients[3 * k + 1], gradients[3 * k + 2]);
    }

    /** Finds the map's derivative, from the shape functions' slopes. */
    void differentiate(double[] slopes) {
        findTangents(slopes);
        Triples.cross(1, tangents, 1, tangents, 2, normal, 0);
        double determinant = Triples.dot(tangents, normal);
        for (int axis = 0; axis < 3; axis++) {
            Triples.cross(1 / determinant, tangents, (axis + 1) % 3, tangents, (axis + 2) % 3, axisGradients, axis);
        }
        stretch = Math.abs(determinant);
        findGradients(slopes, 0, type.nodeCount());
    }

    /** Those of a run of the shape functions. {@link #differentiate} has found the corners'. */
    void findGradients(double[] slopes, int from, int to) {
        for (int k = from; k < to; k++) {
            for (int i = 0; i < 3; i++) {
                gradients[3 * k + i] = slopes[3 * k] * axisGradients[i]
                        + slopes[3 * k + 1] * axisGradients[3 + i]
                        + slopes[3 * k + 2] * axisGradients[6 + i];
            }
        }
    }

    CellType type() {
        return type;
    }

    /** Whether the map has the same derivative throughout. */
    boolean isAffine() {
        return type.isSimplex() && terms == type.nodeCount();
    }

    /** A volume at the point, over that in the reference cell. */
    double stretch() {
        return stretch;
    }

    /** The corner at which an edge starts, for its direction in the mesh. */
    int tail(int edge) {
        return tails[edge];
    }

    int head(int edge) {
        return heads[edge];
    }

    double phi(int shape) {
        return shapes[shape];
    }

    double gradPhi(int shape, int component) {
        return gradients[3 * shape + component];
    }

    double gradXi(int axis, int component) {
        return axisGradients[3 * axis + component];
    }

    /** The derivative of the position along a reference axis. */
    double[] tangent(int axis) {
        return Triples.at(tangents, axis);
    }

    double[] position() {
        double[] position = new double[3];
        for (int k = 0; k < 3 * terms; k++) {
            position[k % 3] += phi(k / 3) * coefficients[k];
        }
        return position;
    }

    private void findTangents(double[] slopes) {
        Arrays.fill(tangents, 0);
        tangents[8] = type.dimension() == 2 ? 1 : 0;
        for (int k = 1; k < terms; k++) {
            for (int i = 0; i < 3; i++) {
                // Differences keep their digits on a small cell far from the origin.
                double offset = coefficients[3 * k + i] - (k < type.nodeCount() ? coefficients[i] : 0);
                tangents[i] += slopes[3 * k] * offset;
                tangents[3 + i] += slopes[3 * k + 1] * offset;
                tangents[6 + i] += slopes[3 * k + 2] * offset;
            }
        }
    }
}

package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;

/**
 * The map from the reference cell, with coordinates xi, to one cell of a mesh, and the corners' nodal functions phi, at
 * one quadrature point. A 2D cell is taken as a prism of height 1, so that all vectors have 3 components.
 */
sealed class CellMap permits CellBasis {
    static final int MAX_EDGES = 12;
    private static final int MAX_NODES = 8;

    /** The gradient of each corner's nodal function. */
    final double[] gradients = new double[3 * MAX_NODES];

    private final Mesh mesh;
    private final double[] corners = new double[3 * MAX_NODES];
    private final int[] tails = new int[MAX_EDGES];
    private final int[] heads = new int[MAX_EDGES];
    private final double[] tangents = new double[9];
    private final double[] axisGradients = new double[9];
    private final double[] normal = new double[3];
    private CellType type = CellType.TRIANGLE;
    private ReferenceCell reference = ReferenceCell.of(type);
    private double[] shapes = reference.shapes()[0];
    private double weight;

    CellMap(Mesh mesh) {
        this.mesh = mesh;
    }

    void setCell(int cell) {
        type = mesh.cellType(cell);
        reference = ReferenceCell.of(type);
        for (int k = 0; k < type.nodeCount(); k++) {
            for (int axis = 0; axis < type.dimension(); axis++) {
                corners[3 * k + axis] = mesh.coordinate(mesh.cellNode(cell, k), axis);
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

    /** Moves phi and the position to a point. The gradients and the weight wait for {@link #differentiateAt}. */
    void setPoint(int point) {
        shapes = reference.shapes()[point];
    }

    void differentiateAt(int point) {
        double[] slopes = reference.slopes()[point];
        findTangents(slopes);
        Triples.cross(1, tangents, 1, tangents, 2, normal, 0);
        double determinant = Triples.dot(tangents, 0, normal, 0);
        for (int axis = 0; axis < 3; axis++) {
            Triples.cross(1 / determinant, tangents, (axis + 1) % 3, tangents, (axis + 2) % 3, axisGradients, axis);
        }
        weight = reference.weight() * Math.abs(determinant);
        for (int k = 0; k < type.nodeCount(); k++) {
            for (int i = 0; i < 3; i++) {
                gradients[3 * k + i] = slopes[3 * k] * axisGradients[i]
                        + slopes[3 * k + 1] * axisGradients[3 + i]
                        + slopes[3 * k + 2] * axisGradients[6 + i];
            }
        }
    }

    Element element() {
        return reference.element();
    }

    CellType type() {
        return type;
    }

    int pointCount() {
        return reference.shapes().length;
    }

    /** The volume that the point stands for. */
    double weight() {
        return weight;
    }

    /** The corner at which an edge starts, for its direction in the mesh. */
    int tail(int edge) {
        return tails[edge];
    }

    int head(int edge) {
        return heads[edge];
    }

    double phi(int corner) {
        return shapes[corner];
    }

    double gradPhi(int corner, int component) {
        return gradients[3 * corner + component];
    }

    double gradXi(int axis, int component) {
        return axisGradients[3 * axis + component];
    }

    double[] position() {
        double[] position = new double[3];
        for (int k = 0; k < 3 * type.nodeCount(); k++) {
            position[k % 3] += phi(k / 3) * corners[k];
        }
        return position;
    }

    private void findTangents(double[] slopes) {
        Arrays.fill(tangents, 0);
        tangents[8] = type.dimension() == 2 ? 1 : 0;
        for (int k = 1; k < type.nodeCount(); k++) {
            for (int i = 0; i < 3; i++) {
                // Differences keep their digits on a small cell far from the origin.
                double offset = corners[3 * k + i] - corners[i];
                tangents[i] += slopes[3 * k] * offset;
                tangents[3 + i] += slopes[3 * k + 1] * offset;
                tangents[6 + i] += slopes[3 * k + 2] * offset;
            }
        }
    }
}

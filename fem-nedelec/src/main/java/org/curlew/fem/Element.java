package org.curlew.fem;

import java.util.Arrays;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;

/**
 * The basis functions of one cell at one quadrature point. A 2D cell is taken as a prism of height 1, so that all
 * vectors have 3 components and a plane field's curl is along z.
 *
 * <p>With nodal functions phi, the function of the edge from a to b is {@code phi_a grad phi_b - phi_b grad phi_a} on
 * a simplex. On a quadrilateral or hexahedron it is {@code (phi_a + phi_b) grad xi}, where xi is the reference
 * coordinate that runs from a to b.
 */
final class Element {
    static final int MAX_EDGES = 12;

    /** The gradient of each corner's nodal function. */
    final double[] gradients = new double[3 * 8];

    /** Each edge's function, for the edge's direction in the mesh. */
    final double[] values = new double[3 * MAX_EDGES];

    /** The curl of each edge's function. */
    final double[] curls = new double[3 * MAX_EDGES];

    private final Mesh mesh;
    private final double[] corners = new double[3 * 8];
    private final int[] tails = new int[MAX_EDGES];
    private final int[] heads = new int[MAX_EDGES];
    private final double[] tangents = new double[9];
    private final double[] axisGradients = new double[9];
    private final double[] sum = new double[3];
    private CellType type = CellType.TRIANGLE;
    private Quadrature rule = Quadrature.of(type);
    private int point;
    private double weight;

    Element(Mesh mesh) {
        this.mesh = mesh;
    }

    void setCell(int cell) {
        type = mesh.cellType(cell);
        rule = Quadrature.of(type);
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
        if (type.isSimplex()) {
            mapGradients(rule.slopes()[0]);
            for (int e = 0; e < type.edgeCount(); e++) {
                cross(2, gradients, tails[e], gradients, heads[e], curls, e);
            }
        }
    }

    void setPoint(int q) {
        point = q;
        double[] phi = rule.shapes()[q];
        if (type.isSimplex()) {
            for (int e = 0; e < type.edgeCount(); e++) {
                int a = tails[e];
                int b = heads[e];
                for (int i = 0; i < 3; i++) {
                    values[3 * e + i] = phi[a] * gradients[3 * b + i] - phi[b] * gradients[3 * a + i];
                }
            }
            return;
        }
        mapGradients(rule.slopes()[q]);
        for (int e = 0; e < type.edgeCount(); e++) {
            int a = tails[e];
            int b = heads[e];
            int axis = 0;
            while (type.referenceCoordinate(a, axis) == type.referenceCoordinate(b, axis)) {
                axis++;
            }
            int direction = type.referenceCoordinate(b, axis) - type.referenceCoordinate(a, axis);
            for (int i = 0; i < 3; i++) {
                values[3 * e + i] = direction * (phi[a] + phi[b]) * axisGradients[3 * axis + i];
                sum[i] = gradients[3 * a + i] + gradients[3 * b + i];
            }
            cross(direction, sum, 0, axisGradients, axis, curls, e);
        }
    }

    int edgeCount() {
        return type.edgeCount();
    }

    int nodeCount() {
        return type.nodeCount();
    }

    int pointCount() {
        return rule.shapes().length;
    }

    /** The volume that the point stands for. */
    double weight() {
        return weight;
    }

    double shape(int node) {
        return rule.shapes()[point][node];
    }

    double[] position() {
        double[] position = new double[3];
        for (int k = 0; k < 3 * type.nodeCount(); k++) {
            position[k % 3] += shape(k / 3) * corners[k];
        }
        return position;
    }

    /** The inner product of the p-th vector of u and the q-th of v. */
    static double dot(double[] u, int p, double[] v, int q) {
        return u[3 * p] * v[3 * q] + u[3 * p + 1] * v[3 * q + 1] + u[3 * p + 2] * v[3 * q + 2];
    }

    private void mapGradients(double[] slopes) {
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
        cross(1, tangents, 1, tangents, 2, sum, 0);
        double determinant = dot(tangents, 0, sum, 0);
        for (int axis = 0; axis < 3; axis++) {
            cross(1 / determinant, tangents, (axis + 1) % 3, tangents, (axis + 2) % 3, axisGradients, axis);
        }
        weight = rule.weight() * Math.abs(determinant);
        for (int k = 0; k < type.nodeCount(); k++) {
            for (int i = 0; i < 3; i++) {
                gradients[3 * k + i] = slopes[3 * k] * axisGradients[i]
                        + slopes[3 * k + 1] * axisGradients[3 + i]
                        + slopes[3 * k + 2] * axisGradients[6 + i];
            }
        }
    }

    private static void cross(double factor, double[] u, int p, double[] v, int q, double[] result, int r) {
        result[3 * r] = factor * (u[3 * p + 1] * v[3 * q + 2] - u[3 * p + 2] * v[3 * q + 1]);
        result[3 * r + 1] = factor * (u[3 * p + 2] * v[3 * q] - u[3 * p] * v[3 * q + 2]);
        result[3 * r + 2] = factor * (u[3 * p] * v[3 * q + 1] - u[3 * p + 1] * v[3 * q]);
    }
}

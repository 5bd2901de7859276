package org.curlew.fem;

import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/** Products of vectors with 3 components, which lie one after another in flat arrays. */
final class Triples {
    private Triples() {}

    /** The inner product of the p-th vector of u and the q-th of v. */
    static double dot(double[] u, int p, double[] v, int q) {
        return u[3 * p] * v[3 * q] + u[3 * p + 1] * v[3 * q + 1] + u[3 * p + 2] * v[3 * q + 2];
    }

    /** Sets the r-th vector of the result to a multiple of the cross product of the p-th of u and the q-th of v. */
    static void cross(double factor, double[] u, int p, double[] v, int q, double[] result, int r) {
        result[3 * r] = factor * (u[3 * p + 1] * v[3 * q + 2] - u[3 * p + 2] * v[3 * q + 1]);
        result[3 * r + 1] = factor * (u[3 * p + 2] * v[3 * q] - u[3 * p] * v[3 * q + 2]);
        result[3 * r + 2] = factor * (u[3 * p] * v[3 * q + 1] - u[3 * p + 1] * v[3 * q]);
    }

    static double[] cross(double[] u, double[] v) {
        double[] product = new double[3];
        cross(1, u, 0, v, 0, product, 0);
        return product;
    }

    static double[] minus(double[] u, double[] v) {
        return new double[] {u[0] - v[0], u[1] - v[1], u[2] - v[2]};
    }

    static double[] plus(double[] u, double factor, double[] v) {
        return new double[] {u[0] + factor * v[0], u[1] + factor * v[1], u[2] + factor * v[2]};
    }

    static double[] times(double factor, double[] v) {
        return plus(new double[3], factor, v);
    }

    /** Zero stays zero. */
    static double[] unit(double[] v) {
        double length = Vectors.norm(v);
        return times(length > 0 ? 1 / length : 0, v);
    }

    /** The part of v at right angles to a unit vector. */
    static double[] across(double[] v, double[] unit) {
        return plus(v, -dot(v, 0, unit, 0), unit);
    }

    /** The vector from one node to another. */
    static double[] span(Mesh mesh, int from, int to) {
        return minus(node(mesh, to), node(mesh, from));
    }

    static double[] edge(Mesh mesh, int edge) {
        return span(mesh, mesh.edgeTail(edge), mesh.edgeHead(edge));
    }

    /** A node's position, with z = 0 in 2D. */
    static double[] node(Mesh mesh, int node) {
        return new double[] {
            mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.dimension() == 2 ? 0 : mesh.coordinate(node, 2)
        };
    }
}

package org.curlew.mesh.geometry;

import java.util.Arrays;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/** Vectors with 3 components: single ones, or several in turn in a flat array. */
public final class Triples {
    private Triples() {}

    /** The inner product of the p-th vector of u and the q-th of v. */
    public static double dot(double[] u, int p, double[] v, int q) {
        return u[3 * p] * v[3 * q] + u[3 * p + 1] * v[3 * q + 1] + u[3 * p + 2] * v[3 * q + 2];
    }

    public static double dot(double[] u, double[] v) {
        return dot(u, 0, v, 0);
    }

    public static double length(double[] u) {
        return Math.sqrt(dot(u, u));
    }

    public static int largestComponent(double[] u) {
        int better = Math.abs(u[1]) > Math.abs(u[0]) ? 1 : 0;
        return Math.abs(u[2]) > Math.abs(u[better]) ? 2 : better;
    }

    /** Sets the r-th vector of the result to a multiple of the cross product of the p-th of u and the q-th of v. */
    public static void cross(double factor, double[] u, int p, double[] v, int q, double[] result, int r) {
        result[3 * r] = factor * (u[3 * p + 1] * v[3 * q + 2] - u[3 * p + 2] * v[3 * q + 1]);
        result[3 * r + 1] = factor * (u[3 * p + 2] * v[3 * q] - u[3 * p] * v[3 * q + 2]);
        result[3 * r + 2] = factor * (u[3 * p] * v[3 * q + 1] - u[3 * p + 1] * v[3 * q]);
    }

    public static double[] cross(double[] u, double[] v) {
        double[] product = new double[3];
        cross(1, u, 0, v, 0, product, 0);
        return product;
    }

    public static double[] minus(double[] u, double[] v) {
        return new double[] {u[0] - v[0], u[1] - v[1], u[2] - v[2]};
    }

    public static double[] plus(double[] u, double factor, double[] v) {
        return new double[] {u[0] + factor * v[0], u[1] + factor * v[1], u[2] + factor * v[2]};
    }

    public static double[] times(double factor, double[] v) {
        return plus(new double[3], factor, v);
    }

    public static double[] divided(double[] u, double divisor) {
        return new double[] {u[0] / divisor, u[1] / divisor, u[2] / divisor};
    }

    /** The unit vector along an axis. */
    public static double[] axis(int axis) {
        return new double[] {axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0};
    }

    /** A copy of the k-th. */
    public static double[] at(double[] all, int k) {
        return Arrays.copyOfRange(all, 3 * k, 3 * k + 3);
    }

    /** Zero stays zero. */
    public static double[] unit(double[] v) {
        double length = Vectors.norm(v);
        return times(length > 0 ? 1 / length : 0, v);
    }

    /** The part of v at right angles to a unit vector. */
    public static double[] across(double[] v, double[] unit) {
        return plus(v, -dot(v, 0, unit, 0), unit);
    }

    /** The vector from one node to another. */
    public static double[] span(Mesh mesh, int from, int to) {
        return minus(node(mesh, to), node(mesh, from));
    }

    public static double[] edge(Mesh mesh, int edge) {
        return span(mesh, mesh.edgeTail(edge), mesh.edgeHead(edge));
    }

    /** A node's position, with z = 0 in 2D. */
    public static double[] node(Mesh mesh, int node) {
        return new double[] {
            mesh.coordinate(node, 0), mesh.coordinate(node, 1), mesh.dimension() == 2 ? 0 : mesh.coordinate(node, 2)
        };
    }
}

package org.curlew.fem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.indices.Indices;

/**
 * The eigenvalues and eigenvectors of a symmetric 3 x 3 matrix, by Jacobi's rotations. Formulas in the determinant
 * would lose the small values of a strongly anisotropic material.
 *
 * @param values the eigenvalues, descending
 * @param directions the unit eigenvectors, of either sign
 */
record PrincipalAxes(double[] values, double[][] directions) {
    /** Convergence is quadratic, and takes about four. */
    private static final int SWEEPS = 8;

    static PrincipalAxes of(double[] entries) {
        double[] a = entries.clone();
        double[] directions = {1, 0, 0, 0, 1, 0, 0, 0, 1};
        for (int step = 0; step < 3 * SWEEPS; step++) {
            int p = step % 3;
            int q = (p + 1) % 3;
            if (a[3 * p + q] != 0) {
                double cotangent = (a[4 * q] - a[4 * p]) / a[3 * p + q] / 2;
                double tangent = 1 / (cotangent + Math.copySign(Math.sqrt(1 + cotangent * cotangent), cotangent));
                rotate(a, 3 * p, 3 * q, 1, tangent);
                rotate(a, p, q, 3, tangent);
                rotate(directions, 3 * p, 3 * q, 1, tangent);
                a[3 * p + q] = 0;
                a[3 * q + p] = 0;
            }
        }
        List<Integer> order = Stream.of(0, 1, 2)
                .sorted(Comparator.comparingDouble(k -> -a[4 * k]))
                .toList();
        return new PrincipalAxes(
                order.stream().mapToDouble(k -> a[4 * k]).toArray(),
                order.stream().map(k -> Triples.at(directions, k)).toArray(double[][]::new));
    }

    /** How some vectors spread: a value is the mean square of their components along its axis. */
    static PrincipalAxes of(List<double[]> vectors) {
        double[] mean = new double[9];
        for (double[] vector : vectors) {
            Arrays.setAll(mean, k -> mean[k] + vector[k / 3] * vector[k % 3] / vectors.size());
        }
        return of(mean);
    }

    double[] axis(int k) {
        return directions[k];
    }

    /** The number of axes along which the root mean square is above a bound. */
    int rank(double bound) {
        return Indices.where(3, k -> values[k] > bound * bound).length;
    }

    /** The root mean square of the vectors' components along a unit vector. */
    double reach(double[] unit) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(k -> Math.abs(values[k]) * Math.pow(Triples.dot(axis(k), unit), 2))
                .sum());
    }

    /** The matrix with the same axes and a function of each value, by rows. */
    double[] with(DoubleUnaryOperator function) {
        double[] matrix = new double[9];
        for (int k = 0; k < 9; k++) {
            for (int axis = 0; axis < 3; axis++) {
                matrix[k] += directions[axis][k / 3] * directions[axis][k % 3] * function.applyAsDouble(values[axis]);
            }
        }
        return matrix;
    }

    /** Turns two rows (stride 1) or columns (stride 3), given by their first entries. */
    private static void rotate(double[] matrix, int first, int second, int stride, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        for (int k = 0; k < 3 * stride; k += stride) {
            double u = matrix[first + k];
            double v = matrix[second + k];
            matrix[first + k] = cosine * (u - tangent * v);
            matrix[second + k] = cosine * (v + tangent * u);
        }
    }
}

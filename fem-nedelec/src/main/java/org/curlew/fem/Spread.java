package org.curlew.fem;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.sparse.Vectors;

/** The principal axes of some vectors, from the one along which they reach furthest. */
final class Spread {
    private final PrincipalAxes axes;
    private final int[] order;

    Spread(List<double[]> vectors) {
        double[] mean = new double[9];
        for (double[] vector : vectors) {
            Arrays.setAll(mean, k -> mean[k] + vector[k / 3] * vector[k % 3] / vectors.size());
        }
        axes = PrincipalAxes.of(mean);
        order = IntStream.range(0, 3)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -axes.values()[k]))
                .mapToInt(k -> k)
                .toArray();
    }

    /** A unit vector, of either sign. */
    double[] axis(int k) {
        return Arrays.copyOfRange(axes.directions(), 3 * order[k], 3 * order[k] + 3);
    }

    /** The mean square of the vectors' components along an axis. */
    double meanSquare(int k) {
        return axes.values()[order[k]];
    }

    /** The number of axes along which the root mean square is above a bound. */
    int rank(double bound) {
        return (int) Arrays.stream(axes.values())
                .filter(value -> value > bound * bound)
                .count();
    }

    /** The root mean square of the vectors' components along a unit vector. */
    double reach(double[] unit) {
        return Math.sqrt(IntStream.range(0, 3)
                .mapToDouble(k -> Math.abs(meanSquare(k)) * Math.pow(Vectors.dot(axis(k), unit), 2))
                .sum());
    }
}

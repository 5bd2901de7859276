package org.curlew.fem;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.sparse.indices.Tabulate;

/**
 * Points of a reference cell, and the volumes that they stand for.
 */
record Quadrature(double[][] points, double[] weights) {
    /** Gauss's rule of three points on the unit interval. */
    static final Quadrature LINE = new Quadrature(
            new double[][] {{0.5 - Math.sqrt(0.15)}, {0.5}, {0.5 + Math.sqrt(0.15)}},
            new double[] {5.0 / 18, 8.0 / 18, 5.0 / 18});

    /** Exact to degree 2, which serves the lowest order on a straight cell. */
    static Quadrature coarse(CellType type) {
        double[][] points = type.quadraturePoints();
        double[] weights = new double[points.length];
        Arrays.fill(weights, type.referenceVolume() / points.length);
        return new Quadrature(points, weights);
    }

    /** Exact to degree 5: Radon's seven points on a triangle, fourteen on a tetrahedron, and products with Gauss's rule. */
    static Quadrature fine(CellType type) {
        double root = Math.sqrt(15);
        return switch (type) {
            case TRIANGLE ->
                new Quadrature(new double[][] {{1.0 / 3, 1.0 / 3}}, new double[] {9.0 / 80})
                        .with(towardsCorners(2, (6 - root) / 21), (155 - root) / 2400)
                        .with(towardsCorners(2, (6 + root) / 21), (155 + root) / 2400);
            case TETRAHEDRON ->
                new Quadrature(new double[0][], new double[0])
                        .with(towardsCorners(3, 0.3108859192633006), 0.01878132095300264)
                        .with(towardsCorners(3, 0.09273525031089123), 0.01224884051939366)
                        .with(towardsEdges(0.04550370412564965), 0.007091003462846911);
            case QUADRILATERAL -> LINE.extruded();
            case PRISM -> fine(CellType.TRIANGLE).extruded();
            case HEXAHEDRON, PYRAMID -> LINE.extruded().extruded();
        };
    }

    /** The points of a simplex at which all barycentric coordinates but one have a value. */
    private static double[][] towardsCorners(int dimension, double value) {
        return IntStream.rangeClosed(0, dimension)
                .mapToObj(corner -> Tabulate.doubles(dimension, axis -> axis == corner ? 1 - dimension * value : value))
                .toArray(double[][]::new);
    }

    /** Those of a tetrahedron at which two have it, and the other two are equal. */
    private static double[][] towardsEdges(double a) {
        double b = 0.5 - a;
        return new double[][] {{a, a, b}, {a, b, a}, {b, a, a}, {a, b, b}, {b, a, b}, {b, b, a}};
    }

    private Quadrature with(double[][] more, double weight) {
        return new Quadrature(
                Stream.of(points, more).flatMap(Arrays::stream).toArray(double[][]::new),
                DoubleStream.concat(Arrays.stream(weights), Arrays.stream(more).mapToDouble(point -> weight))
                        .toArray());
    }

    private Quadrature extruded() {
        var product = new Quadrature(new double[3 * points.length][], new double[3 * points.length]);
        for (int k = 0; k < product.points.length; k++) {
            product.points[k] = DoubleStream.concat(Arrays.stream(points[k / 3]), Arrays.stream(LINE.points[k % 3]))
                    .toArray();
            product.weights[k] = weights[k / 3] * LINE.weights[k % 3];
        }
        return product;
    }
}

package org.curlew.problems.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.tinfour.common.Vertex;
import org.tinfour.standard.IncrementalTin;
import org.tinfour.utils.HilbertSort;
import org.tinfour.utils.TriangleCollector;

/**
 * Delaunay meshes of plane domains. Curves get their points first, and the rest keep away from those, so the triangles
 * follow every curve that the spacing resolves.
 */
final class PlaneMesher {
    /** Edges in an area of one spacing squared, as measured. */
    private static final double EDGE_DENSITY = 1.96;

    /** Points on a curve are this many spacings apart, which is about as far as those inside. */
    private static final double CURVE_STEP = 1.25;

    private static final int CURVE_SAMPLES = 256;

    private final PointCloud cloud;
    private final double smallestSpacing;

    /** A mesher for the square from {@code low} to 1, with a spacing in proportion to a grading of at least 1. */
    PlaneMesher(double low, double smallestSpacing, ToDoubleFunction<double[]> grading) {
        this.smallestSpacing = smallestSpacing;
        cloud = new PointCloud(2, low, smallestSpacing, p -> smallestSpacing * grading.applyAsDouble(p));
    }

    /** The spacing that gives an area about this many edges. */
    static double spacingFor(double edges, double area) {
        return Math.sqrt(EDGE_DENSITY * area / edges);
    }

    /** A mesher that has the outline of the unit square. */
    static PlaneMesher unitSquare(double spacing) {
        var mesher = new PlaneMesher(0, Math.min(spacing, 0.3), p -> 1);
        mesher.addCurve(t -> new double[] {t, 0});
        mesher.addCurve(t -> new double[] {1, t});
        mesher.addCurve(t -> new double[] {1 - t, 1});
        mesher.addCurve(t -> new double[] {0, 1 - t});
        return mesher;
    }

    static boolean inUnitSquare(double[] p) {
        return p[0] > 0 && p[0] < 1 && p[1] > 0 && p[1] < 1;
    }

    /** Spreads points along a curve, whose parameter runs from 0 to 1. */
    void addCurve(DoubleFunction<double[]> curve) {
        double[] steps = new double[CURVE_SAMPLES + 1];
        for (int k = 1; k <= CURVE_SAMPLES; k++) {
            double[] from = curve.apply((k - 1.0) / CURVE_SAMPLES);
            double[] to = curve.apply((double) k / CURVE_SAMPLES);
            double length = StrictMath.hypot(to[0] - from[0], to[1] - from[1]);
            steps[k] = steps[k - 1] + length / (CURVE_STEP * cloud.spacingAt(to));
        }
        int pieces = (int) Math.ceil(steps[CURVE_SAMPLES]);
        cloud.offer(curve.apply(1), 0.6);
        for (int piece = 0, k = 0; piece < pieces; piece++) {
            double goal = steps[CURVE_SAMPLES] * piece / pieces;
            while (steps[k + 1] < goal) {
                k++;
            }
            cloud.offer(curve.apply((k + (goal - steps[k]) / (steps[k + 1] - steps[k])) / CURVE_SAMPLES), 0.6);
        }
    }

    /** Fills the domain with points, and keeps the triangles whose centroids are in it. */
    Mesh mesh(Predicate<double[]> domain) {
        cloud.grow(domain, -1);
        double[] xy = cloud.coordinates();
        List<Vertex> vertices = new ArrayList<>();
        for (int i = 0; i < xy.length / 2; i++) {
            vertices.add(new Vertex(xy[2 * i], xy[2 * i + 1], 0, i));
        }
        new HilbertSort().sort(vertices);
        var tin = new IncrementalTin(smallestSpacing);
        tin.add(vertices, null);
        IntStream.Builder corners = IntStream.builder();
        TriangleCollector.visitTriangles(tin, t -> {
            double x = (t[0].getX() + t[1].getX() + t[2].getX()) / 3;
            double y = (t[0].getY() + t[1].getY() + t[2].getY()) / 3;
            if (domain.test(new double[] {x, y})) {
                corners.add(t[0].getIndex()).add(t[1].getIndex()).add(t[2].getIndex());
            }
        });
        tin.dispose();
        return Shaping.onUsedNodes(CellType.TRIANGLE, xy, corners.build().toArray());
    }
}

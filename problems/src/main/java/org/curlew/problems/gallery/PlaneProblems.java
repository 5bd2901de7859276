package org.curlew.problems.gallery;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log1p;
import static java.lang.StrictMath.sin;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.curlew.mesh.Mesh;

/** Problems on the unit square whose finest mesh is unstructured. Level L has as many unknowns as {@code uniform:L}. */
final class PlaneProblems {
    static final double UNKNOWNS_AT_LEVEL_ZERO = 3;

    /** What is left of the square round the nine shapes. */
    private static final double AREA_ROUND_HOLES = 0.7;

    /** The share of the edges that joining triangles in pairs leaves. */
    private static final double EDGES_LEFT_BY_JOINING = 0.77;

    /** A closed curve whose radius varies at random with the angle. */
    private record Blob(double x, double y, double meanRadius, double[] phases) {
        private static final double RIPPLE = 0.11;

        double radius(double angle) {
            double relative = 1;
            for (int k = 0; k < phases.length; k++) {
                relative += RIPPLE * cos((k + 2) * angle + phases[k]);
            }
            return meanRadius * relative;
        }

        double[] point(double turn) {
            double angle = 2 * PI * turn;
            return new double[] {x + radius(angle) * cos(angle), y + radius(angle) * sin(angle)};
        }

        boolean contains(double[] p) {
            double distance = Math.sqrt((p[0] - x) * (p[0] - x) + (p[1] - y) * (p[1] - y));
            return distance < meanRadius * (1 + RIPPLE * phases.length) && distance < radius(atan2(p[1] - y, p[0] - x));
        }
    }

    /** One in each ninth of the square. */
    private static final List<Blob> BLOBS = blobs();

    private PlaneProblems() {}

    static Mesh square(Size size) {
        return square(spacing(size, 1));
    }

    static Model mixed(Size size) {
        return Model.uniform(Shaping.withPairsJoined(square(spacing(size, EDGES_LEFT_BY_JOINING))));
    }

    static Model inclusions(Size size, double muContrast, double betaContrast) {
        double high = Math.sqrt(muContrast);
        return Material.fill(
                withBlobs(spacing(size, 1)).mesh(PlaneMesher::inUnitSquare),
                List.of(
                        new Material("background", 1 / high, Model.BETA),
                        new Material("inclusions", high, Model.BETA * betaContrast)),
                p -> inBlob(p) ? 1 : 0);
    }

    static Model holes(Size size) {
        // Any coarser, and the holes would run into each other.
        double spacing = Math.min(0.06, spacing(size, AREA_ROUND_HOLES));
        return Model.uniform(withBlobs(spacing).mesh(p -> PlaneMesher.inUnitSquare(p) && !inBlob(p)));
    }

    /** Towards the wall y = 0 the cells thin out geometrically, to about a sixtieth of their width. */
    static Model boundaryLayer(Size size) {
        double spacing = spacing(size, 1);
        // A map that bends too much within one cell would turn cells over.
        double rate = Math.min(12, 0.5 / spacing);
        DoubleUnaryOperator height = y -> log1p(0.01 * exp(rate * y)) - log1p(0.01);
        double top = height.applyAsDouble(1);
        return Model.uniform(square(spacing).moved(p -> new double[] {p[0], height.applyAsDouble(p[1]) / top}));
    }

    static Mesh square(double spacing) {
        return PlaneMesher.unitSquare(spacing).mesh(PlaneMesher::inUnitSquare);
    }

    private static double spacing(Size size, double area) {
        return PlaneMesher.spacingFor(size.unknowns(2, UNKNOWNS_AT_LEVEL_ZERO), area);
    }

    private static PlaneMesher withBlobs(double spacing) {
        PlaneMesher mesher = PlaneMesher.unitSquare(spacing);
        BLOBS.forEach(blob -> mesher.addCurve(blob::point));
        return mesher;
    }

    private static boolean inBlob(double[] p) {
        return BLOBS.get(Math.min(2, (int) (3 * p[0])) + 3 * Math.min(2, (int) (3 * p[1])))
                .contains(p);
    }

    private static List<Blob> blobs() {
        var random = new SplittableRandom(1);
        return IntStream.range(0, 9)
                .mapToObj(k -> new Blob(
                        (k % 3 + 0.5) / 3,
                        (Math.floorDiv(k, 3) + 0.5) / 3,
                        random.nextDouble(0.095, 0.115),
                        random.doubles(3, 0, 2 * PI).toArray()))
                .toList();
    }
}

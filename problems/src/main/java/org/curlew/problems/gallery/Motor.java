package org.curlew.problems.gallery;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.atan2;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;

import java.util.List;

/** The section of a permanent-magnet motor with 8 poles and 24 slots. Cells grow tenfold away from the air gap. */
final class Motor {
    private static final List<Material> MATERIALS = List.of(
            new Material("air", 1, Model.BETA),
            new Material("iron", 1000, Model.BETA),
            new Material("coil", 1, Model.BETA),
            new Material("magnet", 1.05, Model.BETA));
    private static final int AIR = 0;
    private static final int IRON = 1;
    private static final int COIL = 2;
    private static final int MAGNET = 3;
    private static final double GROWTH = 18;

    /** The integral of grading^-2 over the unit disc. */
    private static final double GRADED_AREA = PI / (1 + GROWTH / 2);

    /** Equal sectors between two radii, spread evenly round the axis. */
    private record Sectors(int count, double width, double inner, double outer, int material) {
        boolean contains(double radius, double angle) {
            double pitch = 2 * PI / count;
            return radius > inner && radius < outer && Math.abs((angle + 2 * PI) % pitch - pitch / 2) <= width / 2;
        }

        void outline(PlaneMesher mesher) {
            for (int k = 0; k < count; k++) {
                double start = 2 * PI * (k + 0.5) / count - width / 2;
                for (int side = 0; side < 2; side++) {
                    double radius = side == 0 ? inner : outer;
                    double angle = start + side * width;
                    if (count > 1) {
                        mesher.addCurve(t -> polar(inner + t * (outer - inner), angle));
                    }
                    mesher.addCurve(t -> polar(radius, start + t * width));
                }
            }
        }
    }

    /** An earlier part covers a later one; the rest is air. */
    private static final List<Sectors> PARTS = List.of(
            new Sectors(24, 0.05, 0.51, 0.54, AIR),
            new Sectors(24, 0.14, 0.54, 0.74, COIL),
            new Sectors(8, 0.55, 0.39, 0.45, MAGNET),
            new Sectors(1, 2 * PI, 0.51, 0.9, IRON),
            new Sectors(1, 2 * PI, 0.12, 0.49, IRON));

    private Motor() {}

    static Model model(Size size) {
        double edges = size.unknowns(2, PlaneProblems.UNKNOWNS_AT_LEVEL_ZERO);
        // Any coarser, and the outline would no longer be round.
        double spacing = Math.min(0.03, PlaneMesher.spacingFor(edges, GRADED_AREA));
        var mesher = new PlaneMesher(-1, spacing, p -> 1 + GROWTH * Math.abs(radius(p) - 0.5));
        mesher.addCurve(t -> polar(1, 2 * PI * t));
        PARTS.forEach(part -> part.outline(mesher));
        return Material.fill(mesher.mesh(p -> radius(p) < 1), MATERIALS, Motor::materialAt);
    }

    private static int materialAt(double[] p) {
        double angle = atan2(p[1], p[0]);
        for (Sectors part : PARTS) {
            if (part.contains(radius(p), angle)) {
                return part.material;
            }
        }
        return AIR;
    }

    private static double radius(double[] p) {
        return Math.sqrt(p[0] * p[0] + p[1] * p[1]);
    }

    private static double[] polar(double radius, double angle) {
        return new double[] {radius * cos(angle), radius * sin(angle)};
    }
}

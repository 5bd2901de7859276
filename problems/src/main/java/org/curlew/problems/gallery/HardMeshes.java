package org.curlew.problems.gallery;

import static java.lang.Math.PI;
import static java.lang.StrictMath.cos;
import static java.lang.StrictMath.sin;
import static org.curlew.fem.MagneticProblem.MU_0;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Tensor;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;

/** The hard problems on random points. Each states its unknowns at {@linkplain Size#scale scale} 1. */
final class HardMeshes {
    private static final double FIN_REACH = 1.5;
    private static final double FIN_HALF_WIDTH = 0.08;

    /** The fins' section is meshed in this unit, in which it fits the mesher's square. */
    private static final double FIN_UNIT = 2;

    private HardMeshes() {}

    /** Three fins that cross at 60 degrees. */
    static Model thinPart(Size size) {
        // Any coarser, and the outline would lose the fins' tips.
        double spacing = Math.min(0.12, 0.062 / size.scale(3, 12_500, 3.25));
        var mesher = new PlaneMesher(-1, spacing / FIN_UNIT, p -> 1);
        double root = FIN_HALF_WIDTH * Math.sqrt(3);
        for (int arm = 0; arm < 6; arm++) {
            double angle = arm * PI / 3;
            mesher.addCurve(t -> onArm(angle, root + t * (FIN_REACH - root), -FIN_HALF_WIDTH));
            mesher.addCurve(t -> onArm(angle, FIN_REACH, (2 * t - 1) * FIN_HALF_WIDTH));
            mesher.addCurve(t -> onArm(angle, FIN_REACH - t * (FIN_REACH - root), FIN_HALF_WIDTH));
        }
        Mesh section = mesher.mesh(HardMeshes::isInFin).moved(p -> new double[] {FIN_UNIT * p[0], FIN_UNIT * p[1]});
        Mesh mesh = Extrusion.of(section, Axes.even(0.62 / spacing, 0, 0.5));
        return Material.body(WallShapes.rest(WallShapes.across(mesh, 2), "sides"), Model.BETA);
    }

    static Model bar(Size size) {
        double scale = size.scale(3, 14_500);
        Mesh section = PlaneProblems.square(0.06 / scale);
        return Material.body(WallShapes.ofBox(Extrusion.of(section, Axes.even(12 * scale, 0, 100))), Model.BETA);
    }

    /** A ball of radius 30 mm, in a cube of air whose cells grow away from it. */
    static Model laminated(Size size) {
        double side = 0.32;
        double radius = 0.03;
        // Any coarser, and the ball would be a few cells.
        double fineness = Math.max(0.4, size.scale(3, 13_100)) * side;
        Mesh cube = new CubeMesher(0.0045 / fineness, p -> {
                    double distance = side * Triples.length(new double[] {p[0] - 0.5, p[1] - 0.5, p[2] - 0.5});
                    return (0.0045 + 0.35 * Math.max(0, distance - radius)) / fineness;
                })
                .mesh();
        Coefficient stacked = Tensor.diagonal(2000 * MU_0, 2000 * MU_0, 2 * MU_0);
        return Material.fill(
                WallShapes.ofBox(cube.moved(
                        p -> Arrays.stream(p).map(x -> side * (x - 0.5)).toArray())),
                List.of(new Material("air", MU_0, 1e3), new Material("core", stacked, Coefficient.constant(1e3))),
                p -> Triples.length(p) < radius ? 1 : 0);
    }

    static Model ribbon(Size size) {
        Mesh mesh = PlaneProblems.square(size).moved(p -> new double[] {p[0], 1e3 * p[1]});
        return Material.body(WallShapes.ofBox(mesh), 1);
    }

    private static double[] onArm(double angle, double along, double across) {
        return new double[] {
            (along * cos(angle) - across * sin(angle)) / FIN_UNIT, (along * sin(angle) + across * cos(angle)) / FIN_UNIT
        };
    }

    private static boolean isInFin(double[] p) {
        // Rounding leaves triangles without area along a slanted outline.
        double unit = FIN_UNIT * (1 + 1e-9);
        return IntStream.range(0, 3)
                .mapToDouble(fin -> fin * PI / 3)
                .anyMatch(angle -> unit * Math.abs(p[0] * cos(angle) + p[1] * sin(angle)) < FIN_REACH
                        && unit * Math.abs(p[1] * cos(angle) - p[0] * sin(angle)) < FIN_HALF_WIDTH);
    }
}

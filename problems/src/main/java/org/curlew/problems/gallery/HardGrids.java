package org.curlew.problems.gallery;

import static org.curlew.fem.MagneticProblem.MU_0;
import static org.curlew.problems.gallery.Axes.even;
import static org.curlew.problems.gallery.Axes.subdivided;

import java.util.Arrays;
import java.util.List;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Tensor;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.Vectors;

/** The hard problems on grids. Each states its unknowns at {@linkplain Size#scale scale} 1. */
final class HardGrids {
    private HardGrids() {}

    /** A strip close above a ground plane, in a shield with open ends. */
    static Model stripline(Size size) {
        double scale = size.scale(3, 11_851);
        double height = 0.3;
        // The section cannot get coarser than at scale 1, so the length makes up for it.
        double cellsAlong = 40 * Math.min(scale, scale * scale * scale);
        Mesh box = box(
                subdivided(scale, -8, -4, -2, -1, -0.5, 0, 0.5, 1, 2, 4, 8),
                even(cellsAlong, 0, 60),
                subdivided(scale, 0, height, 0.6, 1.2, 2.5, 5));
        Mesh mesh = WallShapes.onNodes(
                box, "strip", node -> Math.abs(box.coordinate(node, 0)) <= 1 && box.coordinate(node, 2) == height);
        return Material.body(mesh, 1e-4).withWalls("left", "right", "bottom", "top", "strip");
    }

    static Model needles(Size size) {
        double n = 13 * size.scale(3, 13_897);
        return Material.body(box(even(n, 0, 1), even(n, 0, 1), even(n, 0, 100)), Model.BETA);
    }

    /** One cell up to 0.001, and from there to 1 a geometric series. */
    static Model graded(Size size) {
        double[] exponents = even(12 * size.scale(3, 10_836) - 1, -3, 0);
        double[] axis = Axes.joined(
                new double[] {0},
                Arrays.stream(exponents).map(e -> StrictMath.pow(10, e)).toArray());
        return Material.body(box(axis, axis, axis), 1);
    }

    static Model shell(Size size) {
        double scale = size.scale(3, 15_722);
        double[] through = even(2 * scale, 0, 1e-3);
        // The layers are few, so the other axes make up for their rounding.
        double[] along = even(30 * Math.sqrt(scale * scale * scale * 2.5 / (through.length - 0.5)), 0, 1);
        return Material.body(box(along, along, through), 1).withWalls();
    }

    /** Three square turns round the post of a ferrite plate, at 100 kHz. The axes are in millimetres. */
    static Model windings(Size size) {
        double scale = size.scale(3, 33_640);
        // Below scale 1 only the middle gets coarser; with under 7 cells, the turns would touch the post.
        double middle = scale < 1 ? Math.max(7, 18 * scale * Math.sqrt(scale) - 4) : 14 * scale;
        double[] across =
                Axes.joined(subdivided(scale, -20, -14, -10), even(middle, -10, 10), subdivided(scale, 10, 14, 20));
        double[] up = subdivided(scale, -15, -8, -4, -2, -1, -0.3, 0, 0.07, 0.27, 0.34, 0.54, 0.61, 1, 2, 4, 8, 15);
        double omega = 2e5 * Math.PI;
        return Material.fill(
                box(across, across, up).moved(p -> new double[] {p[0] / 1e3, p[1] / 1e3, p[2] / 1e3}),
                List.of(
                        new Material("air", MU_0, omega),
                        new Material("copper", MU_0, 5.8e7 * omega),
                        new Material("ferrite", 2000 * MU_0, omega)),
                p -> {
                    double r = 1e3 * Math.max(Math.abs(p[0]), Math.abs(p[1]));
                    double z = 1e3 * p[2];
                    if (r > 4.3 && r < 8.6 && z > 0 && z < 0.61 && z % 0.27 < 0.07) {
                        return 1;
                    }
                    return z > -4 && ((r < 10 && z < -1) || (r < 2.9 && z < 2)) ? 2 : 0;
                });
    }

    static Model voxels(Size size) {
        double[] axis = even(16 * size.scale(3, 26_416), 0, 1);
        var noise = new SmoothNoise(axis.length - 1);
        return Material.fill(
                box(axis, axis, axis),
                List.of(new Material("background", 1, Model.BETA), new Material("grains", 1e4, Model.BETA)),
                p -> noise.at(p) > 0.04 ? 1 : 0);
    }

    static Model tapes(Size size) {
        double[] axis = even(14 * size.scale(3, 17_486), 0, 1);
        double[] along = {1, -2, 2.5};
        double[][] beta = new double[3][3];
        for (int k = 0; k < 9; k++) {
            beta[k / 3][k % 3] =
                    (k / 3 == k % 3 ? 1 : 0) + 1e6 * along[k / 3] * along[k % 3] / Vectors.dot(along, along);
        }
        return Material.fill(
                box(axis, axis, axis),
                List.of(
                        new Material("background", 1, 1),
                        new Material("core", Coefficient.constant(1), Tensor.of(beta))),
                p -> Arrays.stream(p).allMatch(x -> Math.abs(x - 0.5) < 0.29) ? 1 : 0);
    }

    /** A hole in each block of 6 x 6 squares, so that a larger problem has more holes. */
    static Model perforated(Size size) {
        long blocks = Math.max(1, Math.round(20 * size.scale(2, 27_760)));
        double[] axis = even(6.0 * blocks, 0, 1);
        Mesh plate = Shaping.part(
                Axes.grid(axis, axis), p -> Arrays.stream(p).anyMatch(x -> Math.abs(x * blocks % 1 - 0.5) >= 0.25));
        return Material.body(WallShapes.rest(WallShapes.ofBox(plate), "rims"), Model.BETA);
    }

    private static Mesh box(double[] x, double[] y, double[] z) {
        return WallShapes.ofBox(Axes.grid(x, y, z));
    }
}

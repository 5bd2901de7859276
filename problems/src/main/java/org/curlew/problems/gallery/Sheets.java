package org.curlew.problems.gallery;

import static org.curlew.fem.MagneticProblem.MU_0;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.indices.Tabulate;

/**
 * Four steel sheets in air, each one flat cell thick at any size, in SI units. Delaunay cells would not follow such
 * layers. So the air above is meshed in the unit cube, its floor is dented to make room, the air below is its mirror
 * image, and the layers are stacked between the two. Round the sheets they close up in wedges.
 */
final class Sheets {
    private static final double BOX = 0.32;
    private static final double HALF_WIDTH = 0.03;
    private static final double HALF_HEIGHT = 1.3e-3;
    private static final double[] PLANES = {-HALF_HEIGHT, -8e-4, -6e-4, -1e-4, 1e-4, 6e-4, 8e-4, HALF_HEIGHT};
    private static final int TOP = PLANES.length - 1;
    private static final double WEDGE_LENGTH = 5e-3;
    private static final double SPACING = 5e-3;
    private static final int DENT_STEPS = 8;

    private final double spacing;
    private final Mesh air;
    private final double[] xyz;

    /** For each node of the air, the share of the stack's height that is made room for below it. */
    private final double[] dent;

    private Sheets(double scale) {
        spacing = SPACING / scale;
        var mesher = new CubeMesher(spacing / BOX, p -> {
            double x = overhang(p[0]);
            double y = overhang(p[1]);
            return (SPACING / BOX + 0.4 * Math.sqrt((x * x + y * y) / (BOX * BOX) + p[2] * p[2])) / scale;
        });
        addOutline(mesher);
        air = mesher.mesh();
        xyz = Shaping.coordinates(air);
        dent = Tabulate.doubles(air.nodeCount(), this::dentAt);
    }

    static Model model(Size size) {
        // Any coarser, and a sheet would be a few cells.
        var sheets = new Sheets(Math.max(0.4, size.scale(3, 9_800, 2.65)));
        return Material.fill(
                WallShapes.ofBox(sheets.mesh()),
                List.of(new Material("air", MU_0, 1e3), new Material("steel", 2000 * MU_0, 2e9)),
                p -> isSteel(p) ? 1 : 0);
    }

    private static boolean isSteel(double[] p) {
        long planesBelow = Arrays.stream(PLANES).filter(z -> z < p[2]).count();
        return planesBelow % 2 == 1 && Math.max(Math.abs(p[0]), Math.abs(p[1])) < HALF_WIDTH;
    }

    /** How far a coordinate of the unit cube is outside the sheets, in metres. */
    private static double overhang(double coordinate) {
        return Math.max(0, BOX * Math.abs(coordinate - 0.5) - HALF_WIDTH);
    }

    private void addOutline(CubeMesher mesher) {
        var random = new SplittableRandom(1);
        // With points this close, no other can come between two of them.
        int pieces = (int) Math.ceil(2 * HALF_WIDTH / (1.15 * spacing));
        for (int side = 0; side < 4; side++) {
            double half = (side < 2 ? HALF_WIDTH : -HALF_WIDTH) / BOX;
            for (int k = 0; k < pieces; k++) {
                // Even steps would put four points on a circle.
                double along = half * (2 * (k == 0 ? 0 : k + random.nextDouble(-0.1, 0.1)) / pieces - 1);
                mesher.pin(
                        side % 2 == 0
                                ? new double[] {0.5 + along, 0.5 - half, 0}
                                : new double[] {0.5 + half, 0.5 + along, 0});
            }
        }
    }

    private double dentAt(int node) {
        double outside = Math.max(overhang(air.coordinate(node, 0)), overhang(air.coordinate(node, 1)));
        // A node at the very tip of the wedges would get layers of almost no height.
        boolean nearTip = outside > Math.max(WEDGE_LENGTH - spacing / 2, spacing / 100);
        return nearTip ? 0 : 1 - outside / WEDGE_LENGTH;
    }

    private Mesh mesh() {
        int[] upper = Tabulate.ints(4 * air.cellCount(), k -> air.cellNode(k / 4, k % 4));
        dentFloor(upper);
        int n = air.nodeCount();
        IntBinaryOperator copyInPlane = (node, plane) -> isOnFloor(node) && dent[node] == 0 ? node : plane * n + node;
        IntStream.Builder corners = IntStream.builder();
        Arrays.stream(upper).forEach(node -> corners.add(copyInPlane.applyAsInt(node, 0)));
        for (int facet : air.boundary().members()) {
            if (Arrays.stream(air.facetNodes(facet)).allMatch(this::isOnFloor)) {
                Extrusion.stack(air.facetNodes(facet), TOP, copyInPlane, corners);
            }
        }
        Arrays.stream(upper).forEach(node -> corners.add(copyInPlane.applyAsInt(node, TOP)));
        double[] copies = Tabulate.doubles(PLANES.length * xyz.length, k -> {
            double coordinate = xyz[k % xyz.length];
            return BOX * (k % 3 < 2 ? coordinate - 0.5 : coordinate * PLANES[k / xyz.length] / HALF_HEIGHT);
        });
        return Shaping.onUsedNodes(CellType.TETRAHEDRON, copies, corners.build().toArray());
    }

    /** In steps, and mending the cells after each, since all at once would turn the flattest over. */
    private void dentFloor(int[] corners) {
        for (int step = 0; step < DENT_STEPS; step++) {
            for (int node = 0; node < dent.length; node++) {
                xyz[3 * node + 2] += dent[node] * (1 - air.coordinate(node, 2)) * HALF_HEIGHT / BOX / DENT_STEPS;
            }
            SliverRemoval.apply(xyz, corners, this::isOnFloor);
        }
    }

    private boolean isOnFloor(int node) {
        return air.coordinate(node, 2) == 0;
    }
}

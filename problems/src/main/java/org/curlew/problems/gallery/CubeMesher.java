package org.curlew.problems.gallery;

import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;

/** Unstructured tetrahedra in the unit cube: well-spaced random points on its edges, walls and inside, in that order. */
final class CubeMesher {
    // As measured, a spacing h leaves EDGE_DENSITY (1/h - WALL_LOSS)^3 edges inside.
    private static final double EDGE_DENSITY = 4.55;
    private static final double WALL_LOSS = 0.42;
    private static final double LARGEST_SPACING = 0.3;

    private final PointCloud cloud;
    private final int firstPinned;

    /** A mesher whose spacing varies slowly with position. */
    CubeMesher(double smallestSpacing, ToDoubleFunction<double[]> spacing) {
        cloud = new PointCloud(3, 0, smallestSpacing, p -> Math.min(LARGEST_SPACING, spacing.applyAsDouble(p)));
        for (int corner = 0; corner < 8; corner++) {
            cloud.offer(new double[] {corner & 1, corner >> 1 & 1, corner >> 2}, 0);
        }
        addEdges();
        firstPinned = cloud.size();
    }

    /** A mesh with about this many edges inside. */
    static Mesh mesh(double edges) {
        double spacing = Math.min(LARGEST_SPACING, 1 / (StrictMath.cbrt(edges / EDGE_DENSITY) + WALL_LOSS));
        return new CubeMesher(spacing, p -> spacing).mesh();
    }

    /** Adds a node that stays where it is. */
    void pin(double[] point) {
        cloud.offer(point, 0);
    }

    /** Fills the cube with points, and joins them. */
    Mesh mesh() {
        int afterPinned = cloud.size();
        for (int axis = 0; axis < 3; axis++) {
            int normal = axis;
            cloud.grow(
                    p -> !isInside(p[normal]) && isInside(p[(normal + 1) % 3]) && isInside(p[(normal + 2) % 3]), axis);
        }
        // A point very near a wall could only have flat cells towards it.
        cloud.grow(
                p -> Math.max(Math.abs(p[0] - 0.5), Math.max(Math.abs(p[1] - 0.5), Math.abs(p[2] - 0.5)))
                        < 0.5 - cloud.spacingAt(p) / 2,
                -1);
        double[] xyz = cloud.coordinates();
        int[] corners = Delaunay3d.tetrahedra(xyz);
        SliverRemoval.apply(xyz, corners, node -> node >= firstPinned && node < afterPinned);
        return Mesh.of(CellType.TETRAHEDRON, xyz, corners);
    }

    private void addEdges() {
        var random = new SplittableRandom(1);
        for (int edge = 0; edge < 12; edge++) {
            int axis = edge / 4;
            double[] point = new double[3];
            point[axis] = 0.5;
            point[(axis + 1) % 3] = edge & 1;
            point[(axis + 2) % 3] = edge >> 1 & 1;
            int pieces = (int) Math.ceil(1 / (1.3 * cloud.spacingAt(point)));
            for (int k = 1; k < pieces; k++) {
                // Even steps would put four points on a circle.
                point[axis] = (k + random.nextDouble(-0.1, 0.1)) / pieces;
                cloud.offer(point, 0);
            }
        }
    }

    private static boolean isInside(double coordinate) {
        return coordinate > 0 && coordinate < 1;
    }
}

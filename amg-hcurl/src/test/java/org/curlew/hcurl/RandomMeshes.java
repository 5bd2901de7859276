package org.curlew.hcurl;

import java.util.SplittableRandom;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;

/** Seeded small problems for property tests. */
public final class RandomMeshes {
    private RandomMeshes() {}

    /** A grid of the given cells with every node moved a little, and the nodes shuffled. */
    public static Mesh jittered(CellType type, int n, long seed) {
        var random = new SplittableRandom(seed);
        return Grids.unit(type, n)
                .moved(point -> {
                    double[] moved = point.clone();
                    for (int axis = 0; axis < moved.length; axis++) {
                        moved[axis] += random.nextDouble(-0.15, 0.15) / n;
                    }
                    return moved;
                })
                .shuffled(seed);
    }

    /** Squares that are each cut by a random diagonal, so that nodes have from four to eight edges. */
    public static Mesh triangles(int n, long seed) {
        var random = new SplittableRandom(seed);
        double[] coordinates = new double[2 * (n + 1) * (n + 1)];
        for (int node = 0; node < (n + 1) * (n + 1); node++) {
            coordinates[2 * node] = (node % (n + 1) + random.nextDouble(-0.2, 0.2)) / n;
            coordinates[2 * node + 1] = (node / (n + 1) + random.nextDouble(-0.2, 0.2)) / n;
        }
        int[] corners = new int[6 * n * n];
        for (int square = 0; square < n * n; square++) {
            int low = square + square / n;
            int high = low + n + 1;
            int[] pair = random.nextBoolean()
                    ? new int[] {low, low + 1, high + 1, low, high + 1, high}
                    : new int[] {low, low + 1, high, low + 1, high + 1, high};
            System.arraycopy(pair, 0, corners, 6 * square, 6);
        }
        return Mesh.of(CellType.TRIANGLE, coordinates, corners).shuffled(seed);
    }

    /** The problem with mu = 1 and Dirichlet walls. */
    public static Discretisation dirichlet(Mesh mesh, double beta) {
        return Discretisation.of(EdgeSpace.dirichlet(mesh), Coefficient.constant(1), Coefficient.constant(beta));
    }
}

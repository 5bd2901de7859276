package org.curlew.hcurl;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Seam;

/** Meshes whose opposite sides are joined. */
public final class PeriodicMeshes {
    private PeriodicMeshes() {}

    /** The cube, whose sides across the given axes are seams. */
    public static Mesh cube(CellType type, int n, int... axes) {
        Mesh grid = Grids.unit(type, n);
        return grid.withSeams(Arrays.stream(axes)
                .mapToObj(axis -> new Seam(
                        "axis " + axis,
                        IntStream.range(0, grid.nodeCount())
                                .map(node ->
                                        grid.coordinate(node, axis) == 0 ? node + n * (int) Math.pow(n + 1, axis) : -1)
                                .toArray()))
                .toList());
    }
}

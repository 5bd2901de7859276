package org.curlew.fem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;

/** The unit cube in all four kinds of solid. */
public final class MixedMeshes {
    private MixedMeshes() {}

    /** Layers of hexahedra, prisms lying on their sides, and cubes cut from their centres into pyramids and tetrahedra. */
    public static Mesh cube(int n) {
        Mesh grid = Grids.unit(CellType.HEXAHEDRON, n);
        List<double[]> points = new ArrayList<>(IntStream.range(0, grid.nodeCount())
                .mapToObj(node -> Triples.node(grid, node))
                .toList());
        List<int[]> cells = new ArrayList<>();
        for (int cell = 0; cell < grid.cellCount(); cell++) {
            int own = cell;
            int[] c = IntStream.range(0, 8).map(k -> grid.cellNode(own, k)).toArray();
            int layer = cell / (n * n) % 4;
            if (layer == 0) {
                cells.add(c);
            } else if (layer == 1) {
                cells.addAll(List.of(
                        new int[] {c[0], c[1], c[5], c[3], c[2], c[6]},
                        new int[] {c[0], c[5], c[4], c[3], c[6], c[7]}));
            } else {
                int centre = points.size();
                points.add(grid.centroid(cell));
                for (int face = 0; face < 6; face++) {
                    int side = face;
                    int[] f = IntStream.range(0, 4)
                            .map(k -> c[CellType.HEXAHEDRON.facetNode(side, k)])
                            .toArray();
                    boolean cut = face == (layer == 2 ? 1 : 0);
                    cells.addAll(
                            cut
                                    ? List.of(
                                            new int[] {f[0], f[1], f[2], centre}, new int[] {f[0], f[2], f[3], centre})
                                    : List.of(new int[] {f[0], f[1], f[2], f[3], centre}));
                }
            }
        }
        return Mesh.of(
                CellType.HEXAHEDRON,
                points.stream().flatMapToDouble(Arrays::stream).toArray(),
                cells.stream()
                        .flatMapToInt(c -> IntStream.range(0, 8).map(k -> k < c.length ? c[k] : -1))
                        .toArray());
    }
}

package org.curlew.fem;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.junit.jupiter.api.Named;

/** Distorted and shuffled meshes of the unit square and cube, of every cell type. */
final class TestMeshes {
    private TestMeshes() {}

    static Stream<Named<Mesh>> all() {
        return Stream.concat(
                Stream.of(CellType.values())
                        .map(type -> Named.of(type.name(), distorted(Grids.unit(type, type.dimension() == 2 ? 4 : 2)))),
                Stream.of(Named.of("mixed", distorted(mixed()))));
    }

    private static Mesh distorted(Mesh mesh) {
        var random = new SplittableRandom(11);
        return mesh.moved(p -> {
                    for (int axis = 0; axis < p.length; axis++) {
                        p[axis] += p[axis] > 0 && p[axis] < 1 ? random.nextDouble(-0.07, 0.07) : 0;
                    }
                    return p;
                })
                .shuffled(7);
    }

    /** Every third square is cut in two, with one half clockwise. */
    private static Mesh mixed() {
        Mesh grid = Grids.unit(CellType.QUADRILATERAL, 4);
        int[] whole = {0, 1, 2, 3};
        int[] halves = {0, 1, 2, -1, 0, 3, 2, -1};
        return Mesh.of(
                CellType.QUADRILATERAL,
                IntStream.range(0, 2 * grid.nodeCount())
                        .mapToDouble(k -> grid.coordinate(k / 2, k % 2))
                        .toArray(),
                IntStream.range(0, grid.cellCount())
                        .flatMap(c ->
                                IntStream.of(c % 3 == 0 ? halves : whole).map(k -> k < 0 ? k : grid.cellNode(c, k)))
                        .toArray());
    }
}

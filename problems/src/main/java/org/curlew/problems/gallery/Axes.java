package org.curlew.problems.gallery;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;

/** The ascending positions of a grid's planes along one axis, and the grid that such axes span. */
final class Axes {
    private Axes() {}

    /** Triangles or tetrahedra, cut as in {@link Grids}. */
    static Mesh grid(double[]... axes) {
        int[] divisions = Arrays.stream(axes).mapToInt(axis -> axis.length - 1).toArray();
        return Grids.box(axes.length == 2 ? CellType.TRIANGLE : CellType.TETRAHEDRON, divisions)
                .moved(p -> {
                    Arrays.setAll(p, k -> axes[k][(int) Math.round(p[k] * divisions[k])]);
                    return p;
                });
    }

    /** The nearest number of equal cells, and at least two. */
    static double[] even(double cells, double from, double to) {
        int count = (int) Math.max(2, Math.round(cells));
        return IntStream.rangeClosed(0, count)
                .mapToDouble(k -> from + (to - from) * k / count)
                .toArray();
    }

    /** Cuts each interval into {@code scale} cells on average. Every break stays, since interfaces lie there. */
    static double[] subdivided(double scale, double... breaks) {
        DoubleStream.Builder planes = DoubleStream.builder();
        for (int k = 0; k + 1 < breaks.length; k++) {
            long cells = Math.max(1, Math.round((k + 1) * scale) - Math.round(k * scale));
            for (int cell = 0; cell < cells; cell++) {
                planes.add(breaks[k] + (breaks[k + 1] - breaks[k]) * cell / cells);
            }
        }
        return planes.add(breaks[breaks.length - 1]).build().toArray();
    }

    /** Axes end to end; each starts exactly where the last one ends. */
    static double[] joined(double[]... parts) {
        return Arrays.stream(parts).flatMapToDouble(Arrays::stream).distinct().toArray();
    }
}

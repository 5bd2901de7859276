package org.curlew.hcurl.smoothing.steps;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/** The fields that are constant in space, on a level with coordinates. */
public final class ConstantFields {
    private static final double ROUND_OFF = 1e-12;
    // Cells ten times longer than wide.
    private static final double STRETCHED_SHARE = 0.99;

    private ConstantFields() {}

    /** The circulation of a unit vector along each edge; 0 where that is round-off, or an end's position is not known. */
    public static double[] circulations(EdgeLevel level, double[] direction) {
        double[][] axes = level.coordinates().orElseThrow();
        Walls walls = level.walls();
        double[] circulations = new double[level.edgeCount()];
        for (int e = 0; e < circulations.length; e++) {
            int tail = walls.tail(e);
            int head = walls.head(e);
            double along = 0;
            double noise = 0;
            for (int axis = 0; axis < axes.length && tail >= 0 && Math.max(tail, head) < axes[0].length; axis++) {
                double extent = axes[axis][head] - axes[axis][tail];
                along += direction[axis] * extent;
                noise += ROUND_OFF * Math.abs(extent);
            }
            circulations[e] = Math.abs(along) > noise ? along : 0;
        }
        return circulations;
    }

    /**
     * Directions at right angles: the coordinate axes, but turned so that one follows the cells if those are all
     * stretched one way. The fields along it are the soft ones, and a mixture of two axes would hide them.
     */
    public static double[][] directions(EdgeLevel level, LevelPart part) {
        double[][] axes = axes(level);
        stretch(level, part).ifPresent(along -> {
            // The reflection that takes the first axis to that direction.
            double[] normal = along.clone();
            normal[0] += Math.copySign(1, along[0]);
            for (double[] axis : axes) {
                Vectors.addScaled(-2 * Vectors.dot(normal, axis) / Vectors.dot(normal, normal), normal, axis);
            }
        });
        return axes;
    }

    /** The direction of the cells if they have one, and otherwise the axes. */
    public static double[][] softDirections(EdgeLevel level, LevelPart part) {
        return stretch(level, part).map(along -> new double[][] {along}).orElseGet(() -> axes(level));
    }

    private static double[][] axes(EdgeLevel level) {
        int dimension = level.coordinates().orElseThrow().length;
        double[][] axes = new double[dimension][dimension];
        IntStream.range(0, dimension).forEach(axis -> axes[axis][axis] = 1);
        return axes;
    }

    private static Optional<double[]> stretch(EdgeLevel level, LevelPart part) {
        int[] edges = Indices.where(level.edgeCount(), part::ownsEdge);
        double[][] extents = Arrays.stream(axes(level))
                .map(axis -> Indices.pick(circulations(level, axis), edges))
                .toArray(double[][]::new);
        double[][] moments = new double[extents.length][extents.length];
        int longest = 0;
        double total = 0;
        for (int axis = 0; axis < extents.length; axis++) {
            double[] own = extents[axis];
            Arrays.setAll(moments[axis], other -> part.ranks().sum(Vectors.dot(own, extents[other])));
            longest = moments[axis][axis] > moments[longest][longest] ? axis : longest;
            total += moments[axis][axis];
        }
        // Where one direction dominates, two steps of the power method find it.
        double[] column = moments[longest];
        double[] along = Arrays.stream(moments)
                .mapToDouble(row -> Vectors.dot(row, column))
                .toArray();
        if (!(Vectors.norm(along) > STRETCHED_SHARE * total * Vectors.norm(column))) {
            return Optional.empty();
        }
        Vectors.scale(1 / Vectors.norm(along), along);
        return Optional.of(along);
    }
}

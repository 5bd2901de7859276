package org.curlew.hcurl.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.symptoms.StiffFaces;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;

/**
 * Where a level's slowest errors lie. Each is interpolated to the finest level, and an edge counts with its square times A's
 * diagonal, which no scaling changes.
 *
 * @param place the part of the mesh
 * @param errorShare its mean share of those errors
 * @param edgeShare its share of the finest edges
 */
public record Whereabouts(Place place, double errorShare, double edgeShare) {
    // The odds of lying there must be this many times higher for the error than for an edge.
    private static final double CROWDED = 4;

    /** The parts of a mesh that a matrix tells apart. */
    public enum Place {
        /** The edges from wall to wall, and those that are nearly copies of a neighbour, as in flat or stretched cells. */
        THIN_LAYER,
        /** The edges with an end on a Dirichlet wall. */
        WALLS
    }

    /** The first place that holds most of the errors on a minority of the edges. */
    static Optional<Whereabouts> of(CurlSolver solver, int depth, List<SlowMode> modes) {
        EdgeLevel finest = solver.levels().get(0);
        if (!finest.hasGradient() || modes.isEmpty()) {
            return Optional.empty();
        }
        double[] diagonal = finest.matrix().diagonal();
        double[] shares = new double[diagonal.length];
        for (SlowMode mode : modes) {
            double[] error = solver.hierarchy().toFinest(depth, mode.vector());
            Arrays.setAll(error, e -> diagonal[e] * error[e] * error[e]);
            Vectors.addScaled(1 / Arrays.stream(error).sum() / modes.size(), error, shares);
        }
        var faces = new StiffFaces(finest);
        return Stream.of(
                        on(Place.THIN_LAYER, shares, e -> faces.isNearCopy(e) || finest.tail(e) == finest.head(e)),
                        on(Place.WALLS, shares, e -> finest.gradient().rowLength(e) < 2))
                .filter(found -> found.errorShare > 0.5
                        && found.edgeShare < 0.5
                        && found.errorShare * (1 - found.edgeShare)
                                >= CROWDED * found.edgeShare * (1 - found.errorShare))
                .findFirst();
    }

    private static Whereabouts on(Place place, double[] shares, IntPredicate holds) {
        int[] edges = Indices.where(shares.length, holds);
        return new Whereabouts(
                place,
                Math.min(1, Arrays.stream(Indices.pick(shares, edges)).sum()),
                (double) edges.length / shares.length);
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "The slowest errors lie %s: %.0f%% of them, on %.0f%% of the unknowns.",
                place == Place.WALLS ? "at the walls" : "in a thin layer of flat cells or stiff material",
                100 * errorShare,
                100 * edgeShare);
    }
}

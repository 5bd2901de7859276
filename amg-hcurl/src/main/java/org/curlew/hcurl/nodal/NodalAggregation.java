package org.curlew.hcurl.nodal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.aggregation.Stars;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Plain aggregation for a nodal matrix. Its P is piecewise constant, so a coarse matrix is a summation; a W-cycle and an
 * over-correction make up for what that P lacks. Smoothed aggregation and classical multigrid take about as many iterations,
 * for a dearer set-up.
 */
public record NodalAggregation(double threshold) implements Coarsening {
    /** The factor on each coarse correction. */
    public static final double OVER_CORRECTION = 1.85;
    /** Two visits to under this share of a level keep the whole cycle's work bounded. */
    public static final double CHEAP_TO_REVISIT = 0.35;
    /** The threshold for a potential. It keeps clear of a half, which is the ratio of the couplings in a cube. */
    public static final double STRONG_FOR_POTENTIAL = 0.6;
    /** That for a field, whose cycle costs three times as much, and so gets the larger aggregates. */
    public static final double STRONG_FOR_FIELD = 0.35;

    // A level that keeps more is not worth its cost.
    private static final double MOST_KEPT = 0.8;
    private static final int COARSEST_SIZE = 60;
    private static final int MOST_LEVELS = 30;

    // Where coarsening stalls, the mass term dominates, and a sweep does as well as a dearer factor.
    private static final double OPERATIONS_FOR_EACH_ENTRY = 100;

    /** The levels, where a coupling is strong at a share of the strongest at both of its nodes. */
    public static Hierarchy levels(CsrMatrix nodal, double threshold) {
        return Hierarchy.build(nodal, new NodalAggregation(threshold), COARSEST_SIZE, MOST_LEVELS);
    }

    /** A constant potential has no energy, so a level on which one aggregate holds it all is left with rounding, of either sign. */
    public static Multigrid cycle(Hierarchy levels, Lanes lanes) {
        try {
            Multigrid cycle =
                    cycle(levels, lanes, OPERATIONS_FOR_EACH_ENTRY * levels.entryCount(0) + Math.pow(COARSEST_SIZE, 3));
            IntStream.range(0, levels.levelCount())
                    .forEach(depth -> levels.tuned(depth).letRowsGo());
            return cycle;
        } catch (InputException notDefinite) {
            return levels.levelCount() == 1 ? cycle(levels, lanes, 0) : cycle(levels.withoutCoarsest(), lanes);
        }
    }

    private static Multigrid cycle(Hierarchy levels, Lanes lanes, double mostOperations) {
        return Multigrid.of(
                levels,
                depth -> new GaussSeidel(levels.tuned(depth).triangle(), lanes),
                depth -> levels.entryCount(depth + 1) < CHEAP_TO_REVISIT * levels.entryCount(depth) ? 2 : 1,
                mostOperations,
                lanes);
    }

    /** The aggregate of each row, or -1. Columns past the rows' own are other ranks', and join none. */
    public static int[] aggregates(CsrMatrix rows, double[] diagonalOfColumns, double threshold) {
        double[] scales = Vectors.invertRoots(diagonalOfColumns);
        return Stars.of(rows.map((i, j, value) -> -value * scales[i] * scales[j]), threshold);
    }

    @Override
    public Optional<Step> coarsen(CsrMatrix a) {
        int[] labels = aggregates(a, a.diagonal(), threshold);
        int count = Arrays.stream(labels).max().orElse(-1) + 1;
        if (count > MOST_KEPT * labels.length) {
            return Optional.empty();
        }
        CsrMatrix p = Patterns.ofLabels(labels, count);
        return Optional.of(new Step(CoarseSpace.of(p).withOverCorrection(OVER_CORRECTION), this));
    }
}

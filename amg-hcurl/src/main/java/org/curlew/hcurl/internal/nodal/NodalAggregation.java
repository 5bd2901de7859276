package org.curlew.hcurl.internal.nodal;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.curlew.gamg.aggregation.Stars;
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
final class NodalAggregation implements Coarsening {
    private static final double OVER_CORRECTION = 1.85;

    // A level that keeps more is not worth its cost.
    private static final double MOST_KEPT = 0.8;
    // Two visits to under this share of the entries keep the whole cycle's work bounded.
    private static final double CHEAP_TO_REVISIT = 0.35;
    private static final int COARSEST_SIZE = 60;
    private static final int MOST_LEVELS = 30;

    // Where coarsening stalls, the mass term dominates, and a sweep does as well as a dearer factor.
    private static final double OPERATIONS_FOR_EACH_ENTRY = 100;

    private final double threshold;

    private NodalAggregation(double threshold) {
        this.threshold = threshold;
    }

    /** The levels, where a coupling is strong at a share of the strongest at both of its nodes. */
    static Hierarchy levels(CsrMatrix nodal, double threshold) {
        return Hierarchy.build(nodal, new NodalAggregation(threshold), COARSEST_SIZE, MOST_LEVELS);
    }

    /** A constant potential has no energy, so a level on which one aggregate holds it all is left with rounding, of either sign. */
    static Multigrid cycle(Hierarchy levels, Lanes lanes) {
        try {
            Multigrid cycle = cycleDownToCoarsest(levels, lanes);
            IntStream.range(0, levels.levelCount())
                    .forEach(depth -> levels.tuned(depth).letRowsGo());
            return cycle;
        } catch (InputException notDefinite) {
            if (levels.levelCount() == 1) {
                throw notDefinite;
            }
            return cycle(levels.withoutCoarsest(), lanes);
        }
    }

    private static Multigrid cycleDownToCoarsest(Hierarchy levels, Lanes lanes) {
        return Multigrid.of(
                levels,
                depth -> new GaussSeidel(levels.tuned(depth).triangle(), lanes),
                depth -> levels.entryCount(depth + 1) < CHEAP_TO_REVISIT * levels.entryCount(depth) ? 2 : 1,
                OPERATIONS_FOR_EACH_ENTRY * levels.entryCount(0) + Math.pow(COARSEST_SIZE, 3),
                lanes);
    }

    @Override
    public Optional<Step> coarsen(CsrMatrix a) {
        double[] scales = Vectors.invertRoots(a.diagonal());
        int[] labels = Stars.of(a.map((i, j, value) -> -value * scales[i] * scales[j]), threshold);
        int count = Arrays.stream(labels).max().orElse(-1) + 1;
        if (count > MOST_KEPT * labels.length) {
            return Optional.empty();
        }
        int[] starts = new int[labels.length + 1];
        int[] columns = new int[labels.length];
        for (int i = 0; i < labels.length; i++) {
            columns[starts[i]] = labels[i];
            starts[i + 1] = starts[i] + (labels[i] < 0 ? 0 : 1);
        }
        double[] ones = new double[labels.length];
        Arrays.fill(ones, 1);
        CsrMatrix p = CsrMatrix.wrap(labels.length, count, starts, columns, ones);
        return Optional.of(new Step(CoarseSpace.of(p).withOverCorrection(OVER_CORRECTION), this));
    }
}

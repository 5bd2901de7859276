package org.curlew.hcurl.aggregation;

import java.util.Optional;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;

/**
 * Coarsens any edge-element system from A and G alone. Strongly coupled nodes form aggregates, one coarse edge joins
 * each pair of adjacent aggregates, and P0 holds &plusmn;1 for the fine edges between them, so that P0 G_c = G P_n
 * exactly. There is no R/S splitting.
 */
public final class Aggregation implements EdgeCoarsening {
    private final boolean smoothed;

    private Aggregation(boolean smoothed) {
        this.smoothed = smoothed;
    }

    /**
     * P = (I - 2 D<sup>-1</sup> A) P0, with D the absolute row sums. Since AG has only the size of the mass term,
     * gradients stay gradients up to that size.
     */
    public static Aggregation smoothed() {
        return new Aggregation(true);
    }

    /** P = P0: the method of Reitzinger and Sch&ouml;berl, as a baseline. */
    public static Aggregation reitzinger() {
        return new Aggregation(false);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        var edges = new CoarseEdges(level, new NodeAggregates(level));
        CoarseSpace space = smoothed
                ? CoarseSpace.of(level.matrix(), edges::smoothedProlongation)
                : CoarseSpace.of(edges.tentativeProlongation());
        return Optional.of(new Step(space, edges.gradient(), this));
    }

    @Override
    public String toString() {
        return smoothed ? "aggregation" : "reitzinger";
    }
}

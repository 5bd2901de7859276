package org.curlew.hcurl;

import java.util.Optional;
import org.curlew.gamg.aggregation.SmoothedAggregation;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.hcurl.symptoms.Symptoms;
import org.curlew.io.InputException;

/**
 * The default: {@link Agglomeration} where the faces of a 2D mesh can be recovered, and otherwise {@link Merging}. That
 * also serves, as the cheaper one, where the smoother's vector nodal space does most of the work. A matrix without G
 * gets {@link RugeStueben}, or with a near-kernel {@link SmoothedAggregation}.
 *
 * <p>A solver whose other choices are left open too takes {@link org.curlew.hcurl.auxiliary.HiptmairXu} in place of these, where there are
 * coordinates in 3D and the cells allow.
 */
public final class AutomaticCoarsening implements EdgeCoarsening {
    private final EdgeCoarsening withoutGradient;

    /** The coarsening; it chooses when it meets the finest level. */
    public AutomaticCoarsening() {
        this(EdgeCoarsening.of(new RugeStueben(), "classical"));
    }

    private AutomaticCoarsening(EdgeCoarsening withoutGradient) {
        this.withoutGradient = withoutGradient;
    }

    /** Smoothed aggregation as {@code auto} takes it. Its aggregates are large, so it advises a sweep in each direction. */
    public static EdgeCoarsening smoothedAggregation(double threshold) {
        String name = "smoothed-aggregation";
        EdgeSmoother symmetric = EdgeSmoothers.twice(EdgeSmoothers.gaussSeidel());
        return EdgeCoarsening.of(new SmoothedAggregation(threshold), name)
                .andThen(
                        name,
                        (level, step) -> new Step(
                                step.space().withAdvice(EdgeSmoother.class, symmetric),
                                step.coarseGradient(),
                                step.next()));
    }

    @Override
    public EdgeCoarsening withNearKernel(double[][] vectors) {
        return new AutomaticCoarsening(smoothedAggregation(0).withNearKernel(vectors));
    }

    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        if (!finest.hasGradient()) {
            return withoutGradient.adaptedTo(finest, renumbering);
        }
        if (finest.dimension() == 3 || new Symptoms(finest).callsForVectorSpace()) {
            return new Merging();
        }
        try {
            return new Agglomeration().adaptedTo(finest, renumbering);
        } catch (InputException notTwoDimensional) {
            return new Merging();
        }
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return adaptedTo(level, Renumbering.identity(level)).coarsen(level);
    }

    @Override
    public String toString() {
        return "auto";
    }
}

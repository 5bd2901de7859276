package org.curlew.hcurl.coarsening;

import java.util.Optional;
import java.util.function.BiFunction;
import org.curlew.io.InputException;

/** See {@link EdgeCoarsening#andThen}. */
record ChangedCoarsening(
        EdgeCoarsening inner, String name, BiFunction<EdgeLevel, EdgeCoarsening.Step, EdgeCoarsening.Step> change)
        implements EdgeCoarsening {
    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        return inner.adaptedTo(finest, renumbering).andThen(name, change);
    }

    @Override
    public EdgeCoarsening withNearKernel(double[][] vectors) {
        return inner.withNearKernel(vectors).andThen(name, change);
    }

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return inner.coarsen(level)
                .map(step -> Optional.ofNullable(change.apply(level, step))
                        .orElseThrow(() -> new InputException(
                                "on level " + level.depth() + " " + name + " returned null; return a step")))
                .map(step -> new Step(
                        step.space(), step.coarseGradient(), step.next().andThen(name, change)));
    }

    @Override
    public String toString() {
        return name;
    }
}

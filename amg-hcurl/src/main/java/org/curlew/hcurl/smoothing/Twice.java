package org.curlew.hcurl.smoothing;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/** {@link EdgeSmoothers#twice}. This is not for users. */
public record Twice(EdgeSmoother once) implements EdgeSmoother {
    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        return new Twice(once.adaptedTo(finest));
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        Smoother step = once.setUp(level);
        return Smoothers.sequence(step, Smoothers.transposed(step));
    }

    @Override
    public String toString() {
        return once + "+twice";
    }
}

package org.curlew.hcurl.smoothing;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;

/** Sets up the smoother of one level. Reports show it by its {@code toString}. */
@FunctionalInterface
public interface EdgeSmoother {
    /** The smoother for this level's A and G. */
    Smoother setUp(EdgeLevel level);

    /** Called once, before any level is set up; the result does the work. An automatic choice is made here. */
    default EdgeSmoother adaptedTo(EdgeLevel finest) {
        return this;
    }
}

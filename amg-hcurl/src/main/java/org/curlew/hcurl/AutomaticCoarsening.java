package org.curlew.hcurl;

import java.util.Optional;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.InputException;

/** The default: {@link Agglomeration} where the faces of a 2D mesh can be recovered, and otherwise {@link Aggregation}. */
public final class AutomaticCoarsening implements EdgeCoarsening {
    /** The coarsening; it chooses when it meets the finest level. */
    public AutomaticCoarsening() {}

    @Override
    public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        try {
            return new Agglomeration().adaptedTo(finest, renumbering);
        } catch (InputException notTwoDimensional) {
            return Aggregation.smoothed();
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

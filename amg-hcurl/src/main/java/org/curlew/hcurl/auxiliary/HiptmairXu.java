package org.curlew.hcurl.auxiliary;

import java.util.Optional;
import java.util.function.BiFunction;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.merging.Merging;
import org.curlew.io.InputException;

/**
 * The auxiliary-space method of Hiptmair and Xu, on which hypre's AMS is built too. It needs the nodes' coordinates, best
 * with those on the walls.
 *
 * <p>It coarsens no edges. Between a forward and a backward sweep on the edges, it adds two corrections for one residual: the
 * gradient of a nodal potential, and a nodal vector field. Each takes a cycle of plain aggregation.
 *
 * <p>A solver that is given this runs that cycle. Whoever asks for edge levels gets those of {@link Merging}.
 */
public final class HiptmairXu implements EdgeCoarsening {
    /** The note for whoever also shapes the levels. */
    public static final String NO_EDGE_LEVELS =
            "the cycle's shape and the limits on levels are for edge levels, which hiptmair-xu does not have; for those, take merging";

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return new Merging().coarsen(level);
    }

    @Override
    public String toString() {
        return "hiptmair-xu";
    }

    @Override
    public EdgeCoarsening andThen(String name, BiFunction<EdgeLevel, Step, Step> change) {
        throw new InputException(
                "hiptmair-xu has no edge levels, and so no step to change; wrap merging, or another coarsening");
    }
}

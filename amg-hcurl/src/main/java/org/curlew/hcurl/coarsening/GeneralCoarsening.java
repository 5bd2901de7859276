package org.curlew.hcurl.coarsening;

import java.util.Optional;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.sparse.Triplets;

/** See {@link EdgeCoarsening#of}. */
record GeneralCoarsening(Coarsening general, String name) implements EdgeCoarsening {
    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        return general.coarsen(level.matrix())
                .map(step -> new Step(
                        step.space(),
                        new Triplets(step.space().restriction().numRows(), 0).toMatrix(),
                        new GeneralCoarsening(step.next(), name)));
    }

    @Override
    public String toString() {
        return name;
    }
}

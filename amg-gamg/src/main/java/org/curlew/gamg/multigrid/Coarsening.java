package org.curlew.gamg.multigrid;

import java.util.Optional;
import org.curlew.sparse.CsrMatrix;

/** Chooses the coarse space of one level. */
@FunctionalInterface
public interface Coarsening {
    /**
     * One level's result.
     *
     * @param space the coarse space
     * @param next the coarsening for the level below, which carries whatever must pass down
     */
    record Step(CoarseSpace space, Coarsening next) {}

    /** Coarsens a symmetric positive definite matrix, or returns nothing to make it the coarsest level. */
    Optional<Step> coarsen(CsrMatrix a);

    /** This coarsening for a finest matrix with these near-kernel vectors, if it has a use for them. */
    default Coarsening withNearKernel(double[][] vectors) {
        return this;
    }
}

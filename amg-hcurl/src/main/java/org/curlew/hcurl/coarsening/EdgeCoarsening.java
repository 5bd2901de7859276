package org.curlew.hcurl.coarsening;

import java.util.Optional;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.sparse.CsrMatrix;

/**
 * Chooses the coarse edges of one level. A good choice lets P carry coarse gradients to fine ones: P G_c = G P_n for
 * some nodal P_n, up to the size of the mass term. Reports show a coarsening by its {@code toString}.
 *
 * <p>A step may say more through its space's {@linkplain CoarseSpace#withAdvice advice}: the next level's {@link Walls},
 * its {@link Aggregates}, and the {@code EdgeSmoother} that the automatic one is to stand for.
 */
@FunctionalInterface
public interface EdgeCoarsening {
    /**
     * One level's result.
     *
     * @param space P, and the R/S splitting if the method has one
     * @param coarseGradient G_c, with a row for each column of P
     * @param next the coarsening for the level below, which carries whatever must pass down
     */
    record Step(CoarseSpace space, CsrMatrix coarseGradient, EdgeCoarsening next) {}

    /** Coarsens a level, or returns nothing to make it the coarsest. */
    Optional<Step> coarsen(EdgeLevel level);

    /**
     * Called once, before the finest level is coarsened; the result does the work. A coarsening that knows the mesh
     * learns the numbering here.
     */
    default EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
        return this;
    }

    /** A coarsening that sees only A, under a name. The gradients of its coarse levels have no columns. */
    static EdgeCoarsening of(Coarsening general, String name) {
        return new GeneralCoarsening(general, name);
    }
}

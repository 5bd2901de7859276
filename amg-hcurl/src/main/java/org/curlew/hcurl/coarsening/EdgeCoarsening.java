package org.curlew.hcurl.coarsening;

import java.util.Optional;
import java.util.function.BiFunction;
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
    record Step(CoarseSpace space, CsrMatrix coarseGradient, EdgeCoarsening next) {
        /** A step with the very gradient of an earlier one inherits the advice and the over-correction that its own space lacks. */
        public Step {
            space = Inheritance.completed(space, coarseGradient);
        }

        /** A copy of each node's aggregate; none if the coarsening names no {@link Aggregates}. */
        public int[] aggregates() {
            return space.advice(Aggregates.class)
                    .map(named -> named.labels().clone())
                    .orElse(new int[0]);
        }

        /** This step with another P for the same coarse edges. It keeps the splitting if RP is still the identity. */
        public Step withProlongation(CsrMatrix p) {
            return new Step(space.withProlongation(p), coarseGradient, next);
        }
    }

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
        return new GeneralCoarsening(general, name, new double[0][]);
    }

    /** This coarsening with the near-kernel vectors of a matrix without G, in the rows of the user's A, if it has a use for them. */
    default EdgeCoarsening withNearKernel(double[][] vectors) {
        return this;
    }

    /**
     * A method of your own, under a name, that changes each step of this one. What the change does not state, such as the walls, the
     * smoother and the over-correction, stays as this one has it.
     */
    default EdgeCoarsening andThen(String name, BiFunction<EdgeLevel, Step, Step> change) {
        return new ChangedCoarsening(this, name, change);
    }
}

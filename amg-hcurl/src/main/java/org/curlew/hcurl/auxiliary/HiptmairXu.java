package org.curlew.hcurl.auxiliary;

import java.util.Optional;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.internal.nullspace.WallPotentials;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/**
 * The auxiliary-space method of Hiptmair and Xu, on which hypre's AMS is built. It needs the nodes' coordinates, best
 * with those on the walls.
 *
 * <p>It coarsens no edges. The coarse space is the gradients, and classical multigrid on G'AG goes on from there. The
 * smoother that it names is a symmetric Gauss-Seidel sweep, and then a classical cycle for the nodal fields along each
 * axis. The matrices of those cycles are the smoother's, so the hierarchy's complexity leaves them out.
 */
public final class HiptmairXu implements EdgeCoarsening {
    private static final EdgeSmoother SWEEPS = new EdgeSmoother() {
        @Override
        public Smoother setUp(EdgeLevel level) {
            Smoother sweep = level.gaussSeidel();
            return Smoothers.sequence(sweep, Smoothers.transposed(sweep));
        }

        @Override
        public String toString() {
            return "symmetric-gauss-seidel";
        }
    };

    /** The method; without coordinates it is refused when it meets the finest level. */
    public HiptmairXu() {}

    @Override
    public Optional<Step> coarsen(EdgeLevel level) {
        level.requireGradient("hiptmair-xu");
        CsrMatrix gradients =
                level.gradient().selectColumns(level.independentNodes()).beside(WallPotentials.of(level));
        CoarseSpace space =
                CoarseSpace.of(gradients).withAdvice(EdgeSmoother.class, EdgeSmoothers.withVectorCycles(SWEEPS));
        // The coarse unknowns are nodal values, which have no gradient.
        CsrMatrix none = new Triplets(gradients.numColumns(), 0).toMatrix();
        return Optional.of(new Step(space, none, EdgeCoarsening.of(new RugeStueben(), "classical")));
    }

    @Override
    public String toString() {
        return "hiptmair-xu";
    }
}

package org.curlew.experiments.paper;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;

/**
 * OSS-l1 as the paper ran it: a forward and a backward Schwarz sweep, then one l1-Jacobi step. There is one patch for
 * each column of G, so an edge between two boundary nodes is in none. The library's smoother covers those too.
 */
final class PaperSmoother {
    private PaperSmoother() {}

    /** Mirrored after the coarse correction, as conjugate gradients needs. */
    static Smoother mirrored(EdgeLevel level) {
        Smoother sweep = Smoothers.schwarz(level.matrix(), level.edgesAtNodes());
        return Smoothers.sequence(sweep, Smoothers.transposed(sweep), Smoothers.l1Jacobi(level.matrix()));
    }

    /** The same order before and after, which gives the paper's stand-alone counts. That cycle is not symmetric. */
    record Repeated(Smoother steps) implements Smoother {
        @Override
        public void presmooth(double[] b, double[] x) {
            steps.presmooth(b, x);
        }

        @Override
        public void postsmooth(double[] b, double[] x) {
            steps.presmooth(b, x);
        }

        @Override
        public Smoother fork() {
            return new Repeated(steps.fork());
        }
    }
}

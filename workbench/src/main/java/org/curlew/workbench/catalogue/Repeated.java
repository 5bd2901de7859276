package org.curlew.workbench.catalogue;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.sparse.CsrMatrix;

/** A smoother's steps in the same order before and after the coarse correction, as in the paper's stand-alone cycles. That is not symmetric. */
public record Repeated(Smoother steps) implements Smoother {
    @Override
    public void presmooth(double[] b, double[] x) {
        steps.presmooth(b, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        steps.presmooth(b, x);
    }

    @Override
    public double work(CsrMatrix a) {
        return steps.work(a);
    }

    @Override
    public Smoother fork() {
        return new Repeated(steps.fork());
    }

    record OnEveryLevel(EdgeSmoother mirrored) implements EdgeSmoother {
        @Override
        public EdgeSmoother adaptedTo(EdgeLevel finest) {
            return new OnEveryLevel(mirrored.adaptedTo(finest));
        }

        @Override
        public Smoother setUp(EdgeLevel level) {
            return new Repeated(mirrored.setUp(level));
        }

        @Override
        public String toString() {
            return mirrored.toString();
        }
    }
}

package org.curlew.hcurl.smoothing.steps;

import java.util.function.Supplier;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

/** A smoother that acts only before the coarse correction, or only after. The two cycles are each other's transposes. */
record OneWay(Smoother smoother, boolean before) implements Smoother {
    @Override
    public void presmooth(double[] b, double[] x) {
        if (before) {
            smoother.presmooth(b, x);
        }
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        if (!before) {
            smoother.postsmooth(b, x);
        }
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        if (before) {
            smoother.presmoothWithResidual(matrix, b, x, r);
        }
    }

    @Override
    public void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        if (before) {
            smoother.presmoothFromZero(matrix, b, x, r);
        } else {
            Smoother.super.presmoothFromZero(matrix, b, x, r);
        }
    }

    @Override
    public double work(CsrMatrix matrix) {
        return smoother.work(matrix) / 2;
    }

    @Override
    public Smoother fork() {
        return new OneWay(smoother.fork(), before);
    }
}

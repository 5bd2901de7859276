package org.curlew.gamg.kernels;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

/** A plain smoother in a cycle. */
final class Untuned implements Relaxation {
    private final Smoother smoother;
    private final CsrMatrix a;
    private final Lanes lanes;
    private final double[] oneB;
    private final double[] oneX;
    private final double[] oneR;

    Untuned(Smoother smoother, CsrMatrix a, Lanes lanes) {
        this.smoother = smoother;
        this.a = a;
        this.lanes = lanes;
        oneB = new double[lanes == Lanes.ONE ? 0 : a.numRows()];
        oneX = oneB.clone();
        oneR = oneB.clone();
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        for (int lane = 0; lane < lanes.count; lane++) {
            smoother.presmooth(take(b, lane, oneB), take(x, lane, oneX));
            lanes.put(oneX, x, lane);
        }
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        for (int lane = 0; lane < lanes.count; lane++) {
            smoother.postsmooth(take(b, lane, oneB), take(x, lane, oneX));
            lanes.put(oneX, x, lane);
        }
    }

    @Override
    public void onResidual(double[] b, double[] x, double[] r) {
        for (int lane = 0; lane < lanes.count; lane++) {
            smoother.presmoothWithResidual(a, take(b, lane, oneB), take(x, lane, oneX), take(r, lane, oneR));
            lanes.put(oneX, x, lane);
            lanes.put(oneR, r, lane);
        }
    }

    @Override
    public double work() {
        return smoother.work(a);
    }

    @Override
    public Relaxation fork(Lanes width) {
        return new Untuned(smoother.fork(), a, width);
    }

    /** A single vector is worked on where it is, and its empty copy puts nothing back. */
    private double[] take(double[] block, int lane, double[] copy) {
        return lanes == Lanes.ONE ? block : lanes.take(block, lane, copy);
    }
}

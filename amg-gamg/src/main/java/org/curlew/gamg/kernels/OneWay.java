package org.curlew.gamg.kernels;

/** A smoother that acts only before the coarse correction, or only after. The two cycles are each other's transposes. */
public record OneWay(Relaxation smoother, boolean before) implements Relaxation {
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
    public void onResidual(double[] b, double[] x, double[] r) {
        if (before) {
            smoother.onResidual(b, x, r);
        }
    }

    @Override
    public void fromZero(double[] b, double[] x, double[] r) {
        if (before) {
            smoother.fromZero(b, x, r);
        } else {
            Relaxation.super.fromZero(b, x, r);
        }
    }

    @Override
    public double work() {
        return smoother.work() / 2;
    }

    @Override
    public Relaxation fork(Lanes lanes) {
        return new OneWay(smoother.fork(lanes), before);
    }
}

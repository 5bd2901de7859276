package org.curlew.mpi.internal.levels;

import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.multigrid.Recursion;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.mpi.internal.smoothing.SharedSmoother;

/** A rank's share of a level in one cycle. */
public final class Visit implements Recursion.Level {
    private final Smoother smoother;
    private final Residual residual;
    private final Transfer prolongation;
    private final double overCorrection;
    private final double[] r;

    /** Sets r = b - A x. */
    public interface Residual {
        void set(double[] b, double[] x, double[] r);
    }

    public Visit(Smoother smoother, Residual residual, SharedMatrix p, Lanes lanes, double overCorrection) {
        this.smoother = smoother;
        this.residual = residual;
        this.overCorrection = overCorrection;
        prolongation = new Transfer(p, lanes);
        r = lanes.vector(p.rows());
    }

    @Override
    public int coarseLength() {
        return prolongation.length();
    }

    @Override
    public double overCorrection() {
        return overCorrection;
    }

    @Override
    public void descend(boolean fromZero, double[] b, double[] x, double[] coarseB) {
        if (fromZero) {
            smoother.presmoothFromZero(SharedSmoother.NO_MATRIX, b, x, r);
        } else {
            residual.set(b, x, r);
            smoother.presmoothWithResidual(SharedSmoother.NO_MATRIX, b, x, r);
        }
        prolongation.restrict(r, coarseB);
    }

    @Override
    public void ascend(double[] b, double[] x, double[] coarseX) {
        prolongation.add(coarseX, x);
        smoother.postsmooth(b, x);
    }
}

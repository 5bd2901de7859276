package org.curlew.hcurl.smoothing;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.SweepSchedule;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.Vectors;

/**
 * Gauss-Seidel on G'AG, carried out on the edges: each node in turn adds the multiple of its gradient that lowers the
 * error most. That needs only G'A, and updates the edge residual at the price of that matrix and not of A.
 */
final class NodalSweep implements Smoother {
    private final CsrMatrix stars;
    private final CsrMatrix couplings;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    NodalSweep(EdgeLevel level) {
        stars = level.edgesAtNodes();
        couplings = level.gradientCouplings();
        inverseDiagonal = Vectors.invertPositive(NodalMatrix.reliableDiagonal(level));
        schedule = SweepSchedule.ofRows(couplings);
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        schedule.forward(ascending, b, x, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        schedule.backward(descending, b, x, x);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix a, double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int node = from; node < to; node++) {
            relax(node, stars.rowTimes(node, b) - couplings.rowTimes(node, x), x);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int node = to - 1; node >= from; node--) {
            relax(node, stars.rowTimesBackwards(node, b) - couplings.rowTimesBackwards(node, x), x);
        }
    }

    private void relax(int node, double residual, double[] x) {
        stars.addRowTo(node, inverseDiagonal[node] * residual, x);
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        for (int node = from; node < to; node++) {
            double step = inverseDiagonal[node] * stars.rowTimes(node, r);
            stars.addRowTo(node, step, x);
            couplings.addRowTo(node, -step, r);
        }
    }
}

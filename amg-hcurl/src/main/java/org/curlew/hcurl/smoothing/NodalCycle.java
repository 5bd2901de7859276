package org.curlew.hcurl.smoothing;

import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Scatter;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;

/** x += G B G'(b - A x), where B is a classical V-cycle on G'AG. */
final class NodalCycle implements Smoother {
    private final EdgeLevel level;
    private final CsrMatrix couplings;
    private final ApproximateInverse cycle;
    private final Scatter residualUpdate;
    private final double[] nodalResidual;
    private final double[] potential;

    NodalCycle(EdgeLevel level) {
        this(level, RugeStueben.cycleFor(NodalMatrix.reliable(level)), new Scatter(-1, level.gradientCouplings()));
    }

    private NodalCycle(EdgeLevel level, ApproximateInverse cycle, Scatter residualUpdate) {
        this.level = level;
        this.cycle = cycle;
        this.residualUpdate = residualUpdate;
        couplings = level.gradientCouplings();
        nodalResidual = new double[level.nodeCount()];
        potential = new double[level.nodeCount()];
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        level.edgesAtNodes().multiply(b, nodalResidual);
        couplings.residual(nodalResidual, x, nodalResidual);
        correct(x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        presmooth(b, x);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix a, double[] b, double[] x, double[] r) {
        level.edgesAtNodes().multiply(r, nodalResidual);
        correct(x);
        residualUpdate.add(potential, r);
    }

    @Override
    public Smoother fork() {
        return new NodalCycle(level, cycle, residualUpdate);
    }

    private void correct(double[] x) {
        cycle.apply(nodalResidual, potential);
        level.gradient().multiplyAdd(potential, x);
    }
}

package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import java.util.function.Function;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Ranges;

/** x += G B G'(b - A x), where B approximates the inverse of G'AG. */
final class NodalCorrection implements Smoother {
    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    private final EdgeLevel level;
    private final ApproximateInverse before;
    private final ApproximateInverse after;
    private final double[] residual;
    private final double[] nodalResidual;
    private final double[] potential;

    private NodalCorrection(EdgeLevel level, ApproximateInverse before, ApproximateInverse after) {
        this.level = level;
        this.before = before;
        this.after = after;
        residual = new double[level.edgeCount()];
        nodalResidual = new double[level.nodeCount()];
        potential = new double[level.nodeCount()];
    }

    /** B is one Gauss-Seidel sweep. */
    static Smoother bySweep(EdgeLevel level) {
        Smoother sweep = Smoothers.gaussSeidel(withoutRoundOff(level));
        return new NodalCorrection(
                level,
                (r, z) -> {
                    Arrays.fill(z, 0);
                    sweep.presmooth(r, z);
                },
                (r, z) -> {
                    Arrays.fill(z, 0);
                    sweep.postsmooth(r, z);
                });
    }

    /** B is a symmetric cycle. */
    static Smoother byCycle(EdgeLevel level, Function<CsrMatrix, ApproximateInverse> setUp) {
        ApproximateInverse cycle = setUp.apply(withoutRoundOff(level));
        return new NodalCorrection(level, cycle, cycle);
    }

    /**
     * G'AG, but a node whose diagonal is lost in the rounding of the curl-curl term is cut loose and given that term's
     * size as its diagonal, so that relaxing it does next to nothing.
     */
    static CsrMatrix withoutRoundOff(EdgeLevel level) {
        CsrMatrix nodal = level.nodalMatrix();
        CsrMatrix stars = level.edgesAtNodes();
        double[] edgeDiagonal = level.matrix().diagonal();
        double[] nodalDiagonal = nodal.diagonal();
        double[] replacement = new double[level.nodeCount()];
        double lost = Ranges.sum(level.nodeCount(), (from, to) -> {
            int count = 0;
            for (int node = from; node < to; node++) {
                double size = 0;
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    size += stars.value(k) * stars.value(k) * edgeDiagonal[stars.column(k)];
                }
                if (nodalDiagonal[node] <= ROUND_OFF * size) {
                    replacement[node] = size > 0 ? size : 1;
                    count++;
                }
            }
            return count;
        });
        if (lost == 0) {
            return nodal;
        }
        return CsrMatrix.fromRows(nodal.numRows(), nodal.numRows(), (i, row) -> {
            row.add(i, replacement[i]);
            for (int k = nodal.rowStart(i); replacement[i] == 0 && k < nodal.rowEnd(i); k++) {
                if (replacement[nodal.column(k)] == 0) {
                    row.add(nodal.column(k), nodal.value(k));
                }
            }
        });
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        correct(before, b, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        correct(after, b, x);
    }

    @Override
    public Smoother fork() {
        return new NodalCorrection(level, before, after);
    }

    private void correct(ApproximateInverse inverse, double[] b, double[] x) {
        level.matrix().residual(b, x, residual);
        level.edgesAtNodes().multiply(residual, nodalResidual);
        inverse.apply(nodalResidual, potential);
        level.gradient().multiplyAdd(potential, x);
    }
}

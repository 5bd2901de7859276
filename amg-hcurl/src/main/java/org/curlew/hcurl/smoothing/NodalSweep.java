package org.curlew.hcurl.smoothing;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.internal.tuned.PaddedRows;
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
    private static final double ROUND_OFF = 16 * Math.ulp(1.0);

    // For each range of the schedule, its rows of G', and of G'A over the diagonal of G'AG.
    private final PaddedRows[] stars;
    private final PaddedRows[] couplings;
    private final double[] inverseDiagonal;
    private final SweepSchedule schedule;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    NodalSweep(EdgeLevel level) {
        inverseDiagonal = Vectors.invertPositive(reliableDiagonal(level));
        schedule = SweepSchedule.ofPatches(level.matrix(), level.edgesAtNodes());
        stars = new PaddedRows[schedule.rangeCount()];
        couplings = new PaddedRows[stars.length];
        schedule.ranges().forEachWithScratch(() -> {
            var packer = new PaddedRows.Packer(level.edgeCount());
            return (from, to) -> {
                int range = schedule.rangeOf(from);
                stars[range] = PaddedRows.of(level.edgesAtNodes(), from, to);
                couplings[range] = packer.product(stars[range], level.matrix(), inverseDiagonal, from);
            };
        });
    }

    /** The diagonal of G'AG, with 0 where it is lost in the rounding of the curl-curl term: relaxing would add noise. */
    static double[] reliableDiagonal(EdgeLevel level) {
        double[] diagonal = level.nodalDiagonal();
        double[] scales = level.nodalScales();
        Arrays.setAll(diagonal, node -> diagonal[node] > ROUND_OFF * scales[node] ? diagonal[node] : 0);
        return diagonal;
    }

    @Override
    public double work(CsrMatrix a) {
        return IntStream.range(0, stars.length)
                .mapToDouble(k -> 2.0 * stars[k].entryCount() + couplings[k].entryCount())
                .sum();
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
        int range = schedule.rangeOf(from);
        for (int node = from; node < to; node++) {
            relax(stars[range], couplings[range], node - from, inverseDiagonal[node], b, x);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int node = to - 1; node >= from; node--) {
            relax(stars[range], couplings[range], node - from, inverseDiagonal[node], b, x);
        }
    }

    private static void relax(PaddedRows star, PaddedRows coupling, int row, double inverse, double[] b, double[] x) {
        star.addRowTo(row, inverse * star.rowTimesBackwards(row, b) - coupling.rowTimesBackwards(row, x), x);
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        PaddedRows star = stars[schedule.rangeOf(from)];
        PaddedRows coupling = couplings[schedule.rangeOf(from)];
        for (int row = 0; row < to - from; row++) {
            double residual = star.rowTimesBackwards(row, r);
            star.addRowTo(row, inverseDiagonal[from + row] * residual, x);
            coupling.addRowTo(row, -residual, r);
        }
    }
}

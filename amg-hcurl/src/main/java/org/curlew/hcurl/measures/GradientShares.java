package org.curlew.hcurl.measures;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.measures.SlowMode;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** How much of an error's energy is that of a gradient, and so would yield to an exact solve on G'AG. */
final class GradientShares {
    // A smaller share of a node's curl-curl terms is their rounding, and no mass.
    private static final double LEAST_MASS = 1e-14;
    private static final Stopping ROUGHLY =
            Stopping.standard().withTolerance(1e-4).withMaxIterations(100);

    private GradientShares() {}

    static double[] of(EdgeLevel level, List<SlowMode> modes) {
        double[] masses = level.nodalDiagonal();
        double[] scales = level.nodalScales();
        int[] nodes = Arrays.stream(level.independentNodes())
                .filter(node -> masses[node] > LEAST_MASS * scales[node])
                .toArray();
        if (nodes.length == 0 || modes.isEmpty()) {
            return new double[modes.size()];
        }
        CsrMatrix a = level.matrix();
        CsrMatrix divergence = level.gradient().selectColumns(nodes).transposed();
        CsrMatrix nodal = level.nodalMatrix().permuted(nodes);
        Multigrid cycle = RugeStueben.cycleFor(nodal);
        return modes.stream()
                .mapToDouble(mode -> {
                    double[] image = a.times(mode.vector());
                    double[] load = divergence.times(image);
                    try {
                        double[] potential = KrylovMethod.PCG
                                .solve(nodal, cycle, load, new double[load.length], ROUGHLY)
                                .x();
                        return Math.max(
                                0, Math.min(1, Vectors.dot(potential, load) / Vectors.dot(mode.vector(), image)));
                    } catch (InputException lostInRounding) {
                        return Double.NaN;
                    }
                })
                .toArray();
    }
}

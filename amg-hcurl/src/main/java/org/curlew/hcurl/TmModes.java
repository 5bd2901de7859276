package org.curlew.hcurl;

import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.CrossSection;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.eigen.Lobpcg;
import org.curlew.gamg.eigen.LowestModes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.internal.systems.Pencil;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** Finds the TM modes of a waveguide's cross-section. A {@link ModeSolver} on the same mesh finds the TE modes. */
public final class TmModes {
    private TmModes() {}

    /** The lowest modes above zero: as many as are asked for, or all if a coarse mesh has fewer. */
    public static Modes lowest(CrossSection section, int count, Stopping rule) {
        if (count < 1) {
            throw new InputException("the count of modes must be at least 1, not " + count);
        }
        CsrMatrix a = section.curlCurl();
        CsrMatrix m = section.mass();
        CsrMatrix constants = section.constants();
        int possible = Math.min(count, a.numRows() - constants.numColumns());
        if (possible == 0) {
            return new Modes(List.of(), Status.CONVERGED, 0, rule.tolerance(), List.of());
        }
        double shift = Pencil.smallShift(a, m, IntStream.range(0, a.numRows()).toArray());
        ApproximateInverse cycle = RugeStueben.cycleFor(a.plus(shift, m), section.nodeCount());
        CsrMatrix weights = constants.transposed().times(m);
        double[] sizes = weights.times(constants).diagonal();
        CsrMatrix means = weights.map((i, j, value) -> value / sizes[i]);
        var search = new Lobpcg(a, m, cycle, (x, share) -> Vectors.addScaled(-1, constants.times(means.times(x)), x));
        return ModeSolver.collect(new LowestModes(search, possible, rule), possible, rule, a, 0, double[]::clone);
    }
}

package org.curlew.hcurl;

import java.util.List;
import java.util.Optional;
import org.curlew.fem.CrossSection;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.eigen.Lobpcg;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.projection.MatrixBasis;
import org.curlew.hcurl.internal.systems.Pencil;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Finds the TM modes of a waveguide's cross-section. A {@link ModeSolver} on the same mesh finds the TE modes. */
public final class TmModes {
    private TmModes() {}

    /** The lowest modes above zero: as many as are asked for, or all if a coarse mesh has fewer. */
    public static Modes lowest(CrossSection section, int count, Stopping rule) {
        return find(section, Wanted.lowest(count), rule);
    }

    /** The same for any modes, such as those near a frequency. */
    public static Modes find(CrossSection section, Wanted wanted, Stopping rule) {
        if (wanted.count() < 1) {
            throw new InputException("the count of modes must be at least 1, not " + wanted.count());
        }
        ComplexMatrix k = section.complexCurlCurl();
        ComplexMatrix mass = section.complexMass();
        CsrMatrix a = Pencil.size(k);
        CsrMatrix m = Pencil.size(mass);
        CsrMatrix constants = section.constants();
        int possible = Math.min(wanted.count(), a.numRows() - constants.numColumns());
        if (possible == 0) {
            return new Modes(List.of(), 0, Status.CONVERGED, 0, rule.tolerance(), List.of());
        }
        double shift = Pencil.smallShift(a, m, Indices.identity(a.numRows()));
        ApproximateInverse cycle = RugeStueben.cycleFor(a.plus(shift, m), section.nodeCount());
        Optional<MatrixBasis> fields = constants.numColumns() == 0
                ? Optional.empty()
                : Optional.of(new MatrixBasis(constants, m.times(constants), true));
        var search = new Lobpcg(k, mass, cycle, ModeSolver.projection(fields, mass, !(k.isReal() && mass.isReal())));
        return ModeSolver.collect(wanted.search(search, possible, 0, rule), rule, a, 0, double[]::clone);
    }
}

package org.curlew.hcurl;

import java.util.List;
import org.curlew.fem.MagneticFields;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.io.Note;
import org.curlew.io.Noted;

/**
 * What a {@link MagneticSolver} found.
 *
 * @param fields B, the eddy currents, the energy and the loss, for all sources together
 * @param inductance in henries for one turn: entry (i, j) is the flux through coil i in phase with an ampere in coil j. It is NaN for
 *     a coil whose current has a way back only through the others
 * @param resistance likewise in ohms: what the eddy currents add to the coils' own
 * @param outcomes the solves: one for each unknown voltage, one for each coil by itself, and last one for all sources
 *     together, which starts from their sum
 * @param findings what the user should know
 */
public record MagneticSolution(
        MagneticFields fields,
        double[][] inductance,
        double[][] resistance,
        List<Outcome> outcomes,
        List<Note> findings)
        implements Noted {
    /** Whether every solve met its tolerance, and every loss has settled. */
    public boolean converged() {
        return outcomes.stream().allMatch(Outcome::converged);
    }
}

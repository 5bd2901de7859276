package org.curlew.hcurl;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.fem.MagneticFields;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Solution;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.sparse.ComplexVector;

/**
 * What a {@link MagneticSolver} found. Entries for a coil whose current has a way back only through the others are NaN.
 *
 * @param fields B, the currents, the energy, the losses and the forces, for all sources together
 * @param fluxLinkage in webers, that of one turn of each coil
 * @param inductance in henries for one turn: entry (i, j) is the flux through coil i in phase with an ampere in coil j. Under B-H curves it
 *     is the apparent one, with each permeability frozen at B/H
 * @param differentialInductance the derivative of that flux by that current; without B-H curves, the same
 * @param resistance likewise in ohms: what eddy currents and core loss add to a stranded coil's own, and the whole of a solid conductor's
 * @param outcomes the linear solves: one for each unknown voltage, one for each coil by itself, and last one for all sources together, which
 *     starts from their sum. Under B-H curves, those for the inductances
 * @param newton under B-H curves the nonlinear solve, with a residual for each step
 * @param findings what the user should know
 */
public record MagneticSolution(
        MagneticFields fields,
        ComplexVector fluxLinkage,
        double[][] inductance,
        double[][] differentialInductance,
        double[][] resistance,
        List<Outcome> outcomes,
        Optional<Solution> newton,
        List<Note> findings)
        implements Noted {
    /** Whether every solve met its tolerance, and every loss has settled. */
    public boolean converged() {
        return Stream.concat(outcomes.stream(), newton.stream()).allMatch(Outcome::converged);
    }
}

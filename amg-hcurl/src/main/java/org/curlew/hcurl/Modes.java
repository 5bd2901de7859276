package org.curlew.hcurl;

import java.util.List;
import org.curlew.gamg.krylov.Status;
import org.curlew.io.Note;
import org.curlew.io.Noted;

/**
 * The lowest modes of a cavity, as a {@link ModeSolver} found them. A multiple eigenvalue appears once for each of its modes.
 *
 * @param modes by ascending eigenvalue
 * @param status how the search ended; whatever it is, the residuals are true ones
 * @param iterations the steps of the whole block
 * @param tolerance the one asked for, or a higher one if the standard rule gave way to rounding
 * @param findings what the user should know
 */
public record Modes(List<Mode> modes, Status status, int iterations, double tolerance, List<Note> findings)
        implements Noted {
    /**
     * One solution of A x = &lambda; M x.
     *
     * @param eigenvalue &lambda;, which for relative &mu; and &epsilon; is the square of the wave number in vacuum
     * @param x in the order of A, with x'Mx = 1 and its largest entry positive; it is M-orthogonal to the other modes
     * @param relativeResidual ||A x - &lambda; M x|| / ||&lambda; M x||, with any multiple of M in A left out
     */
    public record Mode(double eigenvalue, double[] x, double relativeResidual) {}

    /** Whether every mode meets the tolerance. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** The eigenvalues, ascending. */
    public double[] eigenvalues() {
        return modes.stream().mapToDouble(Mode::eigenvalue).toArray();
    }
}

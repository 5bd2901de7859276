package org.curlew.hcurl;

import java.util.List;
import org.curlew.gamg.krylov.Status;
import org.curlew.io.Note;
import org.curlew.io.Noted;
import org.curlew.sparse.ComplexVector;

/**
 * The modes of a cavity, as a {@link ModeSolver} found them. A multiple eigenvalue appears once for each of its modes.
 *
 * @param modes by the ascending size of the eigenvalue
 * @param below how many lower ones were passed over, on the way to a target
 * @param status how the search ended; whatever it is, the residuals are true ones
 * @param iterations the steps of the whole block
 * @param tolerance the one asked for, or a higher one if the standard rule gave way to rounding
 * @param findings what the user should know
 */
public record Modes(List<Mode> modes, int below, Status status, int iterations, double tolerance, List<Note> findings)
        implements Noted {
    /**
     * One solution of A x = &lambda; M x.
     * @param eigenvalue &lambda;, or its real part. For relative &mu; and &epsilon; it is the square of the wave number in vacuum
     * @param x in the order of A, with x'Mx = 1 and its largest entry positive; without loss it is M-orthogonal to the other modes. With loss
     *     it is the real part, and the norm is the Hermitian one in M's real part
     * @param relativeResidual ||A x - &lambda; M x|| / ||&lambda; M x||, with any multiple of M in A left out
     * @param imaginaryEigenvalue 0 without loss
     * @param imaginaryX empty without loss
     */
    public record Mode(
            double eigenvalue, double[] x, double relativeResidual, double imaginaryEigenvalue, double[] imaginaryX) {
        /** The real part of the eigenvalue's root. */
        public double waveNumber() {
            return Math.sqrt((Math.hypot(eigenvalue, imaginaryEigenvalue) + eigenvalue) / 2);
        }

        /** The quality factor: the real part of that root, over twice the size of its imaginary part. It is infinite without loss. */
        public double q() {
            return waveNumber() * waveNumber() / Math.abs(imaginaryEigenvalue);
        }

        /** Both parts of x. */
        public ComplexVector complexX() {
            return imaginaryX.length == 0 ? ComplexVector.of(x) : new ComplexVector(x, imaginaryX);
        }
    }

    /** Whether A or M has a loss, so that the modes are complex. */
    public boolean hasLoss() {
        return modes.stream().anyMatch(mode -> mode.imaginaryX.length > 0);
    }

    /** Whether every mode meets the tolerance. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** The eigenvalues, ascending. */
    public double[] eigenvalues() {
        return modes.stream().mapToDouble(Mode::eigenvalue).toArray();
    }
}

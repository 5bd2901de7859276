package org.curlew.gamg.krylov;

import java.util.List;
import org.curlew.io.Note;
import org.curlew.io.Noted;

/** How a solve went, whether x is real or complex. Whatever the status, the residual is the true one of the best x. */
public abstract sealed class Outcome implements Noted permits Solution, ComplexSolution {
    private final Status status;
    private final double[] residuals;
    private final double tolerance;
    private final double roundingFloor;
    private final List<Note> notes;

    Outcome(Status status, double[] residuals, double tolerance, double roundingFloor, List<Note> notes) {
        this.status = status;
        this.residuals = residuals.clone();
        this.tolerance = tolerance;
        this.roundingFloor = roundingFloor;
        this.notes = List.copyOf(notes);
    }

    /** How the solve ended. */
    public Status status() {
        return status;
    }

    /** Whether the status is {@link Status#CONVERGED}. */
    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** The number of iterations. */
    public int iterations() {
        return residuals.length - 1;
    }

    /** The relative residual at the start and after each iteration: the recurrence's, but the true one at both ends. */
    public double[] residuals() {
        return residuals.clone();
    }

    /** The true relative residual of x. */
    public double relativeResidual() {
        return residuals[residuals.length - 1];
    }

    /** The tolerance that applied: the one asked for, or a higher one if the standard rule gave way to the floor. */
    public double tolerance() {
        return tolerance;
    }

    /** An estimate of the relative residual that rounding alone causes; about ten times this is always within reach. */
    public double roundingFloor() {
        return roundingFloor;
    }

    /** This course with another x, such as the same in other coordinates. */
    public Solution withX(double[] x) {
        return new Solution(x, status, residuals, tolerance, roundingFloor, notes);
    }

    @Override
    public List<Note> findings() {
        return notes;
    }

    @Override
    public String toString() {
        return status + " after " + iterations() + " iterations, relative residual " + relativeResidual();
    }
}

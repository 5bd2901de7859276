package org.curlew.gamg.krylov;

import java.util.List;

/** The result of a solve. Whatever the status, x is the best that was found and the residual is its true one. */
public final class Solution {
    private final double[] x;
    private final Status status;
    private final double[] residuals;
    private final double tolerance;
    private final double roundingFloor;
    private final List<String> notes;

    /**
     * A result, for those who write a solver. It keeps x without a copy.
     *
     * @param x the solution
     * @param status how the solve ended
     * @param residuals as {@link #residuals()} gives them
     * @param tolerance the tolerance that applied
     * @param roundingFloor as {@link #roundingFloor()} gives it
     * @param notes what the user should know
     */
    public Solution(
            double[] x, Status status, double[] residuals, double tolerance, double roundingFloor, List<String> notes) {
        this.x = x;
        this.status = status;
        this.residuals = residuals.clone();
        this.tolerance = tolerance;
        this.roundingFloor = roundingFloor;
        this.notes = List.copyOf(notes);
    }

    /** The solution. The array belongs to the caller. */
    public double[] x() {
        return x;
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

    /** Remarks for the user, one sentence each. */
    public List<String> notes() {
        return notes;
    }

    @Override
    public String toString() {
        return status + " after " + iterations() + " iterations, relative residual " + relativeResidual();
    }
}

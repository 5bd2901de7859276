package org.curlew.gamg.krylov;

import java.util.List;
import org.curlew.io.Note;

/** The result of a solve. Whatever the status, x is the best that was found and the residual is its true one. */
public final class Solution extends Outcome {
    private final double[] x;

    /** A result, for those who write a solver, from what its methods give. It keeps x without a copy. */
    public Solution(
            double[] x, Status status, double[] residuals, double tolerance, double roundingFloor, List<Note> notes) {
        super(status, residuals, tolerance, roundingFloor, notes);
        this.x = x;
    }

    /** The solution. The array belongs to the caller. */
    public double[] x() {
        return x;
    }
}

package org.curlew.gamg.krylov;

import org.curlew.sparse.ComplexVector;

/** The result of a solve with a complex matrix or right-hand side. */
public final class ComplexSolution extends Outcome {
    private final ComplexVector x;

    /** The result of an iteration on {@linkplain ComplexVector#stacked() stacked} vectors. */
    public ComplexSolution(Solution stacked) {
        super(stacked.status(), stacked.residuals(), stacked.tolerance(), stacked.roundingFloor(), stacked.findings());
        x = ComplexVector.ofStacked(stacked.x());
    }

    /** The solution. Its arrays belong to the caller. */
    public ComplexVector x() {
        return x;
    }
}

package org.curlew.problems;

import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.sparse.ComplexVector;

/** A solve of which only the course matters. */
public final class TrialSolve {
    private TrialSolve() {}

    /** Solves from a zero start, whether A is real or complex. */
    public static Outcome of(CurlSolver solver, double[] b, Stopping rule) {
        double[] zero = new double[b.length];
        return solver.isComplex()
                ? solver.solve(ComplexVector.of(b), ComplexVector.of(zero), rule)
                : solver.solve(b, zero, rule);
    }
}

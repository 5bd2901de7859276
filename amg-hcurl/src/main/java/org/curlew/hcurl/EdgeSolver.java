package org.curlew.hcurl;

import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.ComplexMatrix;

/** A solver for edge elements that is handed whole matrices and vectors, wherever it does its work. */
public abstract class EdgeSolver extends LinearSolver {
    /** A solver whose solves stop by this rule, unless they are given another. */
    protected EdgeSolver(Stopping stopping) {
        super(stopping);
    }

    /** A solver for new values on the same pattern. This one stays as it is. */
    public abstract EdgeSolver update(ComplexMatrix a);

    /** A real b less its part along the fields that A takes to zero; a copy if there are none. */
    public abstract double[] withoutNullGradients(double[] b);

    /** The name of the coarsening at work; for an automatic one, of its choice. */
    public abstract String coarseningName();

    /** The name of the smoother at work; for an automatic one, of its choice. */
    public abstract String smootherName();
}

package org.curlew.gamg.krylov;

import org.curlew.sparse.CsrMatrix;

/** How the steps of an iteration are made. When to stop is left to {@link #solve}, and is the same for all methods. */
@FunctionalInterface
public interface KrylovMethod {
    /** Preconditioned conjugate gradients. Matrix and preconditioner must be symmetric and positive. */
    KrylovMethod PCG = ConjugateGradients::new;

    /** The stand-alone iteration x += B (b - A x). */
    KrylovMethod STATIONARY = StationaryIteration::new;

    /** One run of a method, with the state that it keeps between steps. */
    @FunctionalInterface
    interface Steps {
        /**
         * Adds the next correction to x and takes A times that correction from r.
         *
         * @return the 2-norm of the new r, or NaN if the method broke down and changed nothing
         */
        double advance(double[] x, double[] r);
    }

    /** Begins a run. */
    Steps start(CsrMatrix a, ApproximateInverse preconditioner);

    /**
     * Solves A x = b from an initial guess, which is not changed.
     *
     * @throws org.curlew.io.InputException if A turns out to be indefinite
     */
    default Solution solve(CsrMatrix a, ApproximateInverse preconditioner, double[] b, double[] guess, Stopping rule) {
        return new CheckedIteration(a, b, guess, rule).run(() -> start(a, preconditioner));
    }
}

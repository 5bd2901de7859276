package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** How the steps of an iteration are made. When to stop is left to {@link Iteration}, and is the same for all methods. */
@FunctionalInterface
public interface KrylovMethod {
    /** Preconditioned conjugate gradients. Matrix and preconditioner must be symmetric and positive. */
    KrylovMethod PCG = ConjugateGradients::new;

    /** The stand-alone iteration x += B (b - A x). */
    KrylovMethod STATIONARY = (system, preconditioner) -> {
        var vectors = new Arithmetic(system.size(), false, system::dot);
        double[] z = new double[system.size()];
        double[] az = new double[system.size()];
        return (x, r) -> {
            preconditioner.apply(r, z);
            if (!Double.isFinite(system.applyAndDot(z, az))) {
                return Double.NaN;
            }
            vectors.combine(1, z, 1, x);
            return system.addScaledAndNorm(-1, az, r);
        };
    };

    /**
     * Conjugate residuals, for a symmetric matrix that may be indefinite or complex (COCR). The preconditioner must be
     * symmetric too.
     */
    KrylovMethod COCR = ConjugateResiduals::new;

    /** {@link #flexibleGmres} with a restart after 50 steps. */
    KrylovMethod FGMRES = flexibleGmres(50);

    /**
     * Flexible GMRES, for any matrix, and a preconditioner that may be unsymmetric or change from step to step. It stores
     * two vectors for each step until the restart.
     */
    static KrylovMethod flexibleGmres(int restart) {
        if (restart < 1) {
            throw new InputException("GMRES must take at least 1 step before it restarts, not " + restart);
        }
        return (system, preconditioner) -> new FlexibleGmres(system, preconditioner, restart);
    }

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
    Steps start(LinearSystem system, ApproximateInverse preconditioner);

    /**
     * Solves A x = b from an initial guess, which is not changed.
     *
     * @throws org.curlew.io.InputException if A turns out to be indefinite
     */
    default Solution solve(CsrMatrix a, ApproximateInverse preconditioner, double[] b, double[] guess, Stopping rule) {
        return Iteration.of(LinearSystem.of(a), this, preconditioner).solve(b, guess, rule);
    }
}

package org.curlew.gamg.krylov;

import java.util.function.BiFunction;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** How the steps of an iteration are made. When to stop is left to {@link Iteration}, and is the same for all methods. */
@FunctionalInterface
public interface KrylovMethod {
    /** Preconditioned conjugate gradients. Matrix and preconditioner must be symmetric and positive. */
    KrylovMethod PCG = forAnySystem(ConjugateGradients::new);

    /** The stand-alone iteration x += B (b - A x). */
    KrylovMethod STATIONARY = forAnySystem(StationaryIteration::new);

    /**
     * Conjugate residuals, for a symmetric matrix that may be indefinite or complex (COCR). The preconditioner must be
     * symmetric too.
     */
    KrylovMethod COCR = forAnySystem(ConjugateResiduals::new);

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
        return forAnySystem((system, preconditioner) -> new FlexibleGmres(system, preconditioner, restart));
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

    /** The method whose runs begin thus. It serves every kind of system. */
    static KrylovMethod forAnySystem(BiFunction<LinearSystem, ApproximateInverse, Steps> start) {
        return new KrylovMethod() {
            @Override
            public Steps start(CsrMatrix a, ApproximateInverse preconditioner) {
                return start.apply(LinearSystem.of(a), preconditioner);
            }

            @Override
            public Steps startOn(LinearSystem system, ApproximateInverse preconditioner) {
                return start.apply(system, preconditioner);
            }
        };
    }

    /** Begins a run. */
    Steps start(CsrMatrix a, ApproximateInverse preconditioner);

    /** Begins a run on a system. Unless it is made by {@link #forAnySystem}, a method takes only one real matrix. */
    default Steps startOn(LinearSystem system, ApproximateInverse preconditioner) {
        CsrMatrix a = system.matrix()
                .orElseThrow(() -> new InputException(
                        "this Krylov method needs one real matrix; make it with KrylovMethod.forAnySystem"));
        return start(a, preconditioner);
    }

    /**
     * Solves A x = b from an initial guess, which is not changed.
     *
     * @throws org.curlew.io.InputException if A turns out to be indefinite
     */
    default Solution solve(CsrMatrix a, ApproximateInverse preconditioner, double[] b, double[] guess, Stopping rule) {
        return Iteration.of(LinearSystem.of(a), this, preconditioner).solve(b, guess, rule);
    }
}

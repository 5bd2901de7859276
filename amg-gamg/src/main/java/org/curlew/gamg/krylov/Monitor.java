package org.curlew.gamg.krylov;

/** Watches a solve, and can cancel it. */
@FunctionalInterface
public interface Monitor {
    /**
     * Called after each iteration, on the thread that is solving.
     *
     * @param iteration the number of iterations so far, from 1
     * @param relativeResidual the residual of the recurrence, relative to the norm that the tolerance refers to
     * @return whether to go on
     */
    boolean proceed(int iteration, double relativeResidual);
}

package org.curlew.gamg.krylov;

import java.util.Optional;

/** A stronger preconditioner, for an {@link Iteration} that turns out slow. Notes show it by its {@code toString}. */
@FunctionalInterface
public interface Fallback {
    /**
     * The preconditioner; or nothing if it cannot be had, or would not pay.
     *
     * @param iterationsToGo what the present one would still take; infinite if it would not finish within the limit
     */
    Optional<ApproximateInverse> inPlaceOf(double iterationsToGo);
}

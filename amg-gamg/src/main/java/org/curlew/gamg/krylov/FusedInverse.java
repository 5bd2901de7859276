package org.curlew.gamg.krylov;

import java.util.Optional;

/** A preconditioner that can do a whole step of conjugate gradients for less than itself and a product with A. */
public interface FusedInverse extends ApproximateInverse {
    /**
     * The steps of {@link KrylovMethod#PCG}, but for rounding; nothing if the system is not the one that this was made for.
     * They read r only at their start and do not keep it current, and far above {@code exactBelow} they estimate its norm.
     */
    Optional<KrylovMethod.Steps> conjugateGradients(LinearSystem system, double exactBelow);
}

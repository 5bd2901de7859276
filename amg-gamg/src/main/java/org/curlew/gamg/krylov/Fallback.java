package org.curlew.gamg.krylov;

import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/**
 * A stronger preconditioner, for an {@link Iteration} that turns out slow.
 *
 * @param name what a note calls it, once it is taken
 * @param inPlaceOf the preconditioner, given the iterations that the present one would still take, which are infinite
 *     if it would not finish within the limit; or nothing if it cannot be had, or would not pay
 */
public record Fallback(Supplier<String> name, DoubleFunction<Optional<ApproximateInverse>> inPlaceOf) {
    /** One that always pays. */
    public static Fallback of(Supplier<String> name, Supplier<ApproximateInverse> setUp) {
        return new Fallback(name, iterationsToGo -> Optional.of(setUp.get()));
    }
}

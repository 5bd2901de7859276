package org.curlew.gamg.krylov;

import java.util.List;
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

    /** One that always pays, and then the first two of its own, for a method that is set up only when it is needed. */
    public static List<Fallback> through(
            Supplier<String> name, Supplier<ApproximateInverse> setUp, Supplier<List<Fallback>> after) {
        return List.of(of(name, setUp), later(after, 0), later(after, 1));
    }

    private static Fallback later(Supplier<List<Fallback>> all, int place) {
        Supplier<Optional<Fallback>> own = () -> all.get().stream().skip(place).findFirst();
        return new Fallback(
                () -> own.get().orElseThrow().name().get(),
                iterationsToGo ->
                        own.get().flatMap(fallback -> fallback.inPlaceOf().apply(iterationsToGo)));
    }
}

package org.curlew.gamg.krylov;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.jspecify.annotations.Nullable;

/**
 * A Krylov method on a system, under the one loop that counts, limits and reports every step, and decides from the true
 * residual when to stop. It serves one solve at a time, as its system does.
 *
 * <pre>{@code
 * Solution solution = Iteration.of(LinearSystem.of(a), KrylovMethod.PCG, cycle).solve(b, guess, Stopping.standard());
 * }</pre>
 */
public record Iteration(
        LinearSystem system,
        KrylovMethod method,
        ApproximateInverse preconditioner,
        List<Fallback> fallbacks,
        @Nullable Note deadEnd,
        @Nullable Consumer<double[]> removeNullPart) {

    /** Keeps a copy of the fallbacks. */
    public Iteration {
        fallbacks = List.copyOf(fallbacks);
    }

    /** The iteration on a definite system. */
    public static Iteration of(LinearSystem system, KrylovMethod method, ApproximateInverse preconditioner) {
        return new Iteration(system, method, preconditioner, List.of(), null, null);
    }

    /**
     * This iteration with preconditioners to move on to, in order, if it stalls or, after 50 steps, gains less than a
     * digit in 25. It goes on from the best x so far, and a note says so.
     */
    public Iteration withFallbacks(List<Fallback> stronger) {
        return new Iteration(system, method, preconditioner, stronger, deadEnd, removeNullPart);
    }

    /** This iteration with one more fallback, and the reason that it gives for stopping early if that one cannot be had either. */
    public Iteration withLastResort(Fallback last, Note otherwise) {
        return new Iteration(
                system,
                method,
                preconditioner,
                Stream.concat(fallbacks.stream(), Stream.of(last)).toList(),
                otherwise,
                removeNullPart);
    }

    /**
     * This iteration on a system that is singular, or indefinite by rounding, with a compatible b. Negative energy then
     * ends a run in place of raising an error, and so does a residual that turns round.
     *
     * @param removeNullPart is given the residual after each step, to take out the round-off that has gathered along the
     *     null space before the preconditioner magnifies it
     */
    public Iteration semidefinite(Consumer<double[]> removeNullPart) {
        return new Iteration(system, method, preconditioner, fallbacks, deadEnd, removeNullPart);
    }

    /**
     * Solves from an initial guess, which is not changed.
     *
     * @throws InputException if a definite system turns out to be indefinite
     */
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        if (b.length != system.size() || guess.length != system.size()) {
            throw new InputException("the matrix has " + system.size() + " rows, but b has " + b.length
                    + " values and the initial guess " + guess.length + "; give one value for each row");
        }
        return new CheckedIteration(this, b, guess, rule).solve();
    }
}

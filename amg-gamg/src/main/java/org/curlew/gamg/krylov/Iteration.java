package org.curlew.gamg.krylov;

import java.util.List;
import java.util.function.Consumer;
import org.curlew.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A Krylov method on a system, under the one loop that counts, limits and reports every step, and decides from the true
 * residual when to stop. It serves one solve at a time, as its system does.
 *
 * <pre>{@code
 * Solution solution = Iteration.of(LinearSystem.of(a), KrylovMethod.PCG, cycle).solve(b, guess, Stopping.standard());
 * }</pre>
 */
public final class Iteration {
    final LinearSystem system;
    final KrylovMethod method;
    final ApproximateInverse preconditioner;
    final List<Fallback> fallbacks;
    final @Nullable Consumer<double[]> removeNullPart;

    private Iteration(
            LinearSystem system,
            KrylovMethod method,
            ApproximateInverse preconditioner,
            List<Fallback> fallbacks,
            @Nullable Consumer<double[]> removeNullPart) {
        this.system = system;
        this.method = method;
        this.preconditioner = preconditioner;
        this.fallbacks = List.copyOf(fallbacks);
        this.removeNullPart = removeNullPart;
    }

    /** The iteration on a definite system. */
    public static Iteration of(LinearSystem system, KrylovMethod method, ApproximateInverse preconditioner) {
        return new Iteration(system, method, preconditioner, List.of(), null);
    }

    /**
     * This iteration with preconditioners to move on to, in order, if it stalls or, after 50 steps, gains less than a
     * digit in 25. It goes on from the best x so far, and a note says so.
     */
    public Iteration withFallbacks(List<Fallback> stronger) {
        return new Iteration(system, method, preconditioner, stronger, removeNullPart);
    }

    /**
     * This iteration on a system that is singular, or indefinite by rounding, with a compatible b. Negative energy then
     * ends a run in place of raising an error, and so does a residual that turns round.
     *
     * @param removeNullPart is given the residual after each step, to take out the round-off that has gathered along the
     *     null space before the preconditioner magnifies it
     */
    public Iteration semidefinite(Consumer<double[]> removeNullPart) {
        return new Iteration(system, method, preconditioner, fallbacks, removeNullPart);
    }

    /**
     * Solves from an initial guess, which is not changed.
     *
     * @throws InputException if a definite system turns out to be indefinite
     */
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        CheckedIteration solve = new Task(this, b, guess, rule).start();
        Solution solution = solve.solution();
        for (; solution == null; solution = solve.solution()) {
            solve.step();
        }
        return solution;
    }

    /**
     * Solves several tasks, each to its own rule. Those with the same system and preconditioner take their steps together,
     * eight at a time.
     */
    public static List<Solution> solveAll(List<Task> tasks) {
        return Lockstep.solve(tasks);
    }

    /**
     * One of several solves.
     *
     * @param iteration what solves it
     * @param b the right-hand side
     * @param guess the start, which is not changed
     * @param rule when to stop
     */
    public record Task(Iteration iteration, double[] b, double[] guess, Stopping rule) {
        CheckedIteration start() {
            int size = iteration.system.size();
            if (b.length != size || guess.length != size) {
                throw new InputException("the matrix has " + size + " rows, but b has " + b.length
                        + " values and the initial guess " + guess.length + "; give one value for each row");
            }
            return new CheckedIteration(iteration, b, guess, rule);
        }
    }
}

package org.curlew.gamg;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.io.InputException;
import org.curlew.io.Noted;
import org.curlew.sparse.ComplexVector;

/**
 * The solves that all of Curlew's solvers offer. Input that cannot be used raises an {@link InputException}; a solve
 * that does not converge returns its status.
 */
public abstract class LinearSolver implements Noted {
    private final Stopping stopping;

    /** A solver whose solves stop by this rule, unless they are given another. */
    protected LinearSolver(Stopping stopping) {
        this.stopping = stopping;
    }

    /** Whether A has an imaginary part, so that it takes only {@link ComplexVector}s. */
    public abstract boolean isComplex();

    /** The sizes of the matrices that the cycle runs on, nodal ones included; it prints as a table. */
    public abstract LevelTable levelTable();

    /** Solves from a zero start. */
    public Solution solve(double[] b) {
        return solve(b, new double[b.length]);
    }

    /** Solves from an initial guess, which is not changed. */
    public Solution solve(double[] b, double[] guess) {
        return solve(b, guess, stopping);
    }

    /** Solves from an initial guess, under a stopping rule for this solve alone. */
    public abstract Solution solve(double[] b, double[] guess, Stopping rule);

    /** Solves for a complex right-hand side from a zero start. A may be real or complex. */
    public ComplexSolution solve(ComplexVector b) {
        return solve(b, ComplexVector.zero(b.length()), stopping);
    }

    /** The same from an initial guess, which is not changed, and under a stopping rule for this solve alone. */
    public abstract ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule);

    /** Solves for several right-hand sides in turn, from a zero start. */
    public List<Solution> solveAll(double[]... b) {
        return each(b.length, b.length, k -> solve(b[k]));
    }

    /** The same, each from its own guess. */
    public List<Solution> solveAll(double[][] b, double[][] guesses, Stopping rule) {
        return each(b.length, guesses.length, k -> solve(b[k], guesses[k], rule));
    }

    /** The same for complex ones. */
    public List<ComplexSolution> solveAll(List<ComplexVector> b, List<ComplexVector> guesses, Stopping rule) {
        return each(b.size(), guesses.size(), k -> solve(b.get(k), guesses.get(k), rule));
    }

    private static <T> List<T> each(int count, int guesses, IntFunction<T> solve) {
        if (guesses != count) {
            throw new InputException(
                    "there are " + guesses + " guesses for " + count + " right-hand sides; give one for each");
        }
        return IntStream.range(0, count)
                .mapToObj(k -> {
                    try {
                        return solve.apply(k);
                    } catch (InputException e) {
                        throw count == 1 ? e : e.within("right-hand side " + (k + 1));
                    }
                })
                .toList();
    }
}

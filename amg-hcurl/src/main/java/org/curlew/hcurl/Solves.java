package org.curlew.hcurl;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexVector;

/** The solves of one call, which share an iteration. */
final class Solves {
    private final EdgeSystem system;
    private final Iteration iteration;
    private final boolean project;
    private final Stopping rule;

    Solves(EdgeSystem system, Iteration iteration, boolean project, Stopping rule) {
        this.system = system;
        this.iteration = iteration;
        this.project = project;
        this.rule = rule;
    }

    List<Solution> real(double[][] b, double[][] guesses) {
        if (system.isComplex()) {
            throw new InputException(
                    "A is complex, and so is x; give b as a ComplexVector, such as ComplexVector.of(b)");
        }
        return run(each(b.length, guesses.length, k -> new Column(system, iteration, project, b[k], guesses[k], rule)));
    }

    List<ComplexSolution> complex(List<ComplexVector> b, List<ComplexVector> guesses) {
        if (system.isComplex()) {
            List<Column> columns = each(
                    b.size(),
                    guesses.size(),
                    k -> new Column(
                            system,
                            iteration,
                            project,
                            b.get(k).stacked(),
                            guesses.get(k).stacked(),
                            rule));
            return run(columns).stream().map(ComplexSolution::new).toList();
        }
        List<TwoRealSolves> pairs = each(
                b.size(),
                guesses.size(),
                k -> new TwoRealSolves(system, iteration, project, b.get(k), guesses.get(k), rule));
        List<Solution> parts =
                run(pairs.stream().flatMap(pair -> pair.columns().stream()).toList());
        return IntStream.range(0, pairs.size())
                .mapToObj(k -> pairs.get(k).joined(parts.get(2 * k), parts.get(2 * k + 1)))
                .toList();
    }

    private static <T> List<T> each(int count, int guesses, IntFunction<T> start) {
        if (guesses != count) {
            throw new InputException(
                    "there are " + guesses + " guesses for " + count + " right-hand sides; give one for each");
        }
        List<T> started = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            try {
                started.add(start.apply(k));
            } catch (InputException e) {
                throw count == 1 ? e : e.within("right-hand side " + (k + 1));
            }
        }
        return started;
    }

    private static List<Solution> run(List<Column> columns) {
        List<Iteration.Task> tasks = columns.stream().map(Column::task).toList();
        Iteration.Task only = tasks.size() == 1 ? tasks.get(0) : null;
        // A single solve runs a loop that allocates nothing.
        List<Solution> found = only == null
                ? Iteration.solveAll(tasks)
                : List.of(only.iteration().solve(only.b(), only.guess(), only.rule()));
        return IntStream.range(0, tasks.size())
                .mapToObj(k -> columns.get(k).expanded(found.get(k)))
                .toList();
    }
}

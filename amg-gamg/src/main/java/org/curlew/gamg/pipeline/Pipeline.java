package org.curlew.gamg.pipeline;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.indices.Tabulate;

/**
 * The one way from b to x, on one rank or many: reduce, take out any null part, iterate, and expand. It serves one call at a time.
 *
 * @param iteration on the reduced system, with its preconditioner and fallbacks
 * @param nullSpace that of a singular A
 * @param rounded whether so few digits were written that A may be indefinite
 * @param project whether to drop the part of b in the null space
 * @param remark what this kind of system has to say of an outcome
 */
public record Pipeline(
        Lifting lifting,
        Iteration iteration,
        Optional<NullSpace> nullSpace,
        boolean rounded,
        boolean project,
        Function<Outcome, Optional<Note>> remark) {
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        if (lifting.parts() == 2) {
            throw new InputException(
                    "A is complex, and so is x; give b as a ComplexVector, such as ComplexVector.of(b)");
        }
        return solve(lifting.reduce(b, guess, rule), b, rule);
    }

    /** Solves for a complex b. Under a real A its parts are solved apart, and share the tolerance equally. */
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        if (lifting.parts() == 2) {
            double[] stacked = b.stacked();
            return new ComplexSolution(solve(lifting.reduce(stacked, guess.stacked(), rule), stacked, rule));
        }
        Lifting.Task real = lifting.reduce(b.real(), guess.real(), rule);
        Lifting.Task imaginary = lifting.reduce(b.imaginary(), guess.imaginary(), rule);
        double each = rule.referenceNorm().orElse(Math.hypot(real.reference(), imaginary.reference())) / Math.sqrt(2);
        return joined(
                solve(new Lifting.Task(real.b(), real.start(), each, real.notes()), b.real(), rule),
                solve(
                        new Lifting.Task(imaginary.b(), imaginary.start(), each, imaginary.notes()),
                        b.imaginary(),
                        rule));
    }

    private Solution solve(Lifting.Task task, double[] b, Stopping rule) {
        // A monitor that cancels on any rank cancels on all.
        Solution found = iterate(
                task,
                rule.withMonitor(
                        (step, residual) -> !lifting.ranks().any(!rule.monitor().proceed(step, residual))));
        List<Note> notes = Stream.of(task.notes().stream(), found.findings().stream(), remark.apply(found).stream())
                .flatMap(some -> some)
                .toList();
        return new Solution(
                lifting.expand(found, b),
                found.status(),
                found.residuals(),
                found.tolerance(),
                found.roundingFloor(),
                notes);
    }

    private Solution iterate(Lifting.Task task, Stopping rule) {
        if (task.reference() == 0) {
            return iteration.solve(task.b(), task.start(), rule);
        }
        if (nullSpace.isEmpty()) {
            return (rounded ? iteration.semidefinite(residual -> {}) : iteration)
                    .solve(task.b(), task.start(), rule.withReferenceNorm(task.reference()));
        }
        return CompatiblePart.solve(iteration, nullSpace.get(), lifting.parts(), task, rule, project);
    }

    private static ComplexSolution joined(Solution real, Solution imaginary) {
        double[] first = real.residuals();
        double[] second = imaginary.residuals();
        double[] history = Tabulate.doubles(
                Math.max(first.length, second.length),
                k -> mean(first[Math.min(k, first.length - 1)], second[Math.min(k, second.length - 1)]));
        return new ComplexSolution(new Solution(
                new ComplexVector(real.x(), imaginary.x()).stacked(),
                real.converged() ? imaginary.status() : real.status(),
                history,
                Math.max(real.tolerance(), imaginary.tolerance()),
                mean(real.roundingFloor(), imaginary.roundingFloor()),
                Stream.concat(real.findings().stream(), imaginary.findings().stream())
                        .distinct()
                        .toList()));
    }

    private static double mean(double one, double other) {
        return Math.hypot(one, other) / Math.sqrt(2);
    }
}

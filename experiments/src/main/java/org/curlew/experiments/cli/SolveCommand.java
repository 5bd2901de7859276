package org.curlew.experiments.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.curlew.experiments.host.Clock;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.Problem;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code curlew solve}. */
@Command(description = "Solve A x = b, and report the true residual.")
final class SolveCommand implements Callable<Integer> {
    enum Iteration {
        AUTO(null),
        PCG(KrylovMethod.PCG),
        COCR(KrylovMethod.COCR),
        FGMRES(KrylovMethod.FGMRES),
        STATIONARY(KrylovMethod.STATIONARY);

        @SuppressWarnings("ImmutableEnumChecker") // The built-in methods have no state.
        private final @Nullable KrylovMethod method;

        Iteration(@Nullable KrylovMethod method) {
            this.method = method;
        }
    }

    private final Console console;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write x as Matrix Market, or the field on a mesh if FILE ends in .vtu; converged or not.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object in place of the text.")
    private boolean json;

    @Mixin
    private final StoppingOptions limits = new StoppingOptions();

    @Option(names = "--guess", paramLabel = "FILE", description = "The initial x, or one for each b. Default: zero.")
    private @Nullable Path guess;

    @Option(names = "--project-rhs", description = "If A is singular, drop the part of b that no x can produce.")
    private boolean project;

    @Option(
            names = "--krylov",
            paramLabel = "METHOD",
            description =
                    "pcg, cocr (complex or indefinite A), fgmres (any cycle) or stationary (cycles alone). Default: auto,"
                            + " which is pcg or cocr.")
    private Iteration iteration = Iteration.AUTO;

    @Option(names = "--repeat", paramLabel = "K", description = "Set up and solve K times, and report the last.")
    private int repeat = 1;

    @Option(
            names = {"-v", "--verbose"},
            description = "Print each iteration's residual to standard error.")
    private boolean verbose;

    @Mixin
    private final MethodOptions method = new MethodOptions();

    @Mixin
    private final RankOptions parallel = new RankOptions();

    private final Optional<Ranks> ranks;

    /** The command for one process, or for one of the ranks of a job. */
    SolveCommand(Console console, Optional<Ranks> ranks) {
        this.ranks = ranks;
        this.console = console;
    }

    @Override
    public Integer call() {
        if (repeat < 1) {
            throw new InputException("--repeat must be at least 1, not " + repeat);
        }
        Stopping stopping = limits.rule();
        Function<Problem, CurlSolver.Builder> builder = method.resolve();
        if (ranks.isPresent()) {
            parallel.prepare(ranks.get());
            return new RankSolve(
                            console,
                            ranks.get(),
                            new RankSolve.Choices(
                                    method.smoother(),
                                    iteration.method,
                                    stopping,
                                    project,
                                    guess,
                                    out,
                                    repeat,
                                    verbose,
                                    json))
                    .run(input);
        }
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        if (parallel.startsRanks()) {
            return parallel.start(console, out);
        }
        long start = System.nanoTime();
        Problem read = input.load(console);
        if (!read.hasGradient()) {
            IdleOptions.refuse(spec, "on a solve without G", "--coords");
        }
        List<String> remarks = new ArrayList<>();
        List<ComplexVector> rightHandSides = read.complexRightHandSides(remarks::add);
        remarks.forEach(console::note);
        Problem problem = remarks.isEmpty() ? read : read.noting(String.join("; ", remarks));
        boolean writesField = out != null && FieldOutput.isAskedFor(out, problem);

        var task =
                new Task(problem, rightHandSides, guesses(problem, rightHandSides.size()), Clock.secondsSince(start));
        if (problem.hasRandomRightHandSide()) {
            console.note(randomNote(problem.discretisation().isPresent()));
        }
        for (int round = 1; round < repeat; round++) {
            run(task, builder, stopping, false);
        }
        Result result = run(task, builder, console.watching(stopping, verbose), true);
        SolveReport report = result.report;
        report.solutionNotes().forEach(console::note);
        Optional<FieldOutput> fields = FieldOutput.of(problem, result.answers, writesField);
        if (out != null && writesField) {
            fields.orElseThrow().write(out);
        } else if (out != null) {
            result.answers.write(out);
        }
        return report.show(console, json, new JsonObject(), result.answers.complex(), fields);
    }

    private record Task(
            Problem problem, List<ComplexVector> rightHandSides, List<ComplexVector> guesses, double readSeconds) {}

    private record Result(SolveReport report, Answers answers) {}

    private Result run(Task task, Function<Problem, CurlSolver.Builder> builder, Stopping stopping, boolean last) {
        long start = System.nanoTime();
        CurlSolver.Builder choices =
                builder.apply(task.problem).projectRightHandSide(project || task.problem.hasRandomRightHandSide());
        CurlSolver solver = (iteration.method == null ? choices : choices.krylov(iteration.method)).build();
        double setUpSeconds = Clock.secondsSince(start);
        if (last) {
            Cures.notesOf(solver).forEach(console::note);
        }
        start = System.nanoTime();
        Answers found = Answers.of(solver, Collective.ALONE, task.rightHandSides, task.guesses, stopping);
        Answers answers = task.problem
                .drivenMagnetics()
                .map(physics -> found.withSettledLosses(physics, limits.rule()))
                .orElse(found);
        var report = new SolveReport(
                SolveSubject.of(task.problem, method.names(), solver),
                answers.outcomes(),
                task.readSeconds,
                setUpSeconds,
                Clock.secondsSince(start));
        return new Result(report, answers);
    }

    private List<ComplexVector> guesses(Problem problem, int count) {
        List<ComplexVector> guesses = guess == null
                ? List.of(ComplexVector.of(new double[problem.size()]))
                : MatrixMarket.readComplexColumns(guess, problem.size(), console::note);
        return oneForEach(guesses, count, guess);
    }

    static String randomNote(boolean onMesh) {
        return "no right-hand side was given, so b is seeded random values; give one with --rhs FILE"
                + (onMesh ? " or --source" : "");
    }

    static List<ComplexVector> oneForEach(List<ComplexVector> guesses, int count, @Nullable Path guess) {
        if (guesses.size() != 1 && guesses.size() != count) {
            throw new InputException(guess + " holds " + guesses.size() + " guesses for " + count
                    + " right-hand sides; give one for all, or one for each");
        }
        return guesses.size() == count ? guesses : Collections.nCopies(count, guesses.get(0));
    }
}

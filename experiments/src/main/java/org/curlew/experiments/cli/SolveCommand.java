package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Ranks;
import org.curlew.problems.AssembledMesh;
import org.curlew.problems.Problem;
import org.curlew.problems.ProblemInput;
import org.curlew.problems.Problems;
import org.curlew.problems.RankShare;
import org.curlew.problems.Share;
import org.curlew.problems.SystemFile;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.league.Clock;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Seconds;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code curlew solve}. */
@Command(description = "Solve A x = b, and report the true residual.")
final class SolveCommand implements Subcommand {
    enum Iteration {
        AUTO,
        PCG,
        COCR,
        FGMRES,
        STATIONARY;

        Optional<KrylovMethod> method() {
            return Optional.ofNullable(
                    switch (this) {
                        case AUTO -> null;
                        case PCG -> KrylovMethod.PCG;
                        case COCR -> KrylovMethod.COCR;
                        case FGMRES -> KrylovMethod.FGMRES;
                        case STATIONARY -> KrylovMethod.STATIONARY;
                    });
        }
    }

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write x as Matrix Market, or the field on a mesh if FILE ends in .vtu; converged or not.")
    private @Nullable Path out;

    @Mixin
    private final IterationOptions course = new IterationOptions();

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

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Mixin
    private final ProtocolOption defaults = new ProtocolOption();

    @Mixin
    private final RankOptions parallel = new RankOptions();

    private final Optional<Ranks> ranks;
    private final Collective collective;

    /** The command for one process, or for one of the ranks of a job. All ranks go the same way, and only the first has a console. */
    SolveCommand(Optional<Ranks> ranks) {
        this.ranks = ranks;
        collective = ranks.isPresent() ? new Communicator(ranks.get()) : Collective.ALONE;
    }

    private record Task(Share problem, List<ComplexVector> b, List<ComplexVector> guesses, double seconds) {}

    private record SetUp(LinearSolver solver, MethodNames names) {}

    @Override
    public int run(Console console, Arguments given) {
        if (repeat < 1) {
            throw new InputException("--repeat must be at least 1, not " + repeat);
        }
        Protocol protocol = defaults.protocol();
        Stopping quiet = course.limits.over(protocol.stopping());
        Stopping rule = course.watched(quiet, console);
        MethodChoice method = choices.resolve(given, protocol);
        ranks.ifPresent(job -> parallel.prepare(job, given));
        Path target = out;
        if (target != null) {
            collective.check(() -> AtomicFile.requireWritable(target));
        }
        if (ranks.isEmpty() && parallel.startsRanks()) {
            return parallel.start(console, given, out);
        }
        Task task = read(console);
        boolean writesField = out != null && FieldOutput.isAskedFor(out, task.problem, ranks.isPresent());
        if (task.problem.hasRandomRightHandSide() && protocol == Protocol.USUAL) {
            console.aside("no right-hand side was given, so b is seeded random values; give one with --rhs FILE"
                    + (task.problem.assembly().isPresent() ? " or --source" : ""));
        }
        if (protocol.standsIn(task.problem) && guess == null) {
            console.note("as in the paper, the start is random, and residuals are relative to its own and not to b");
        }
        for (int round = 1; round < repeat; round++) {
            solve(task, method, quiet, Console.silent());
            // A solver over ranks lets go of its rows, so each round reads them again.
            task = ranks.isPresent() ? read(Console.silent()) : task;
        }
        SolveReport report = solve(task, method, rule, console);
        report.tellNotes(console);
        Answers answers = report.answers();
        Optional<FieldOutput> fields = FieldOutput.of(task.problem, answers, writesField, collective);
        if (out != null && !writesField) {
            task.problem.write(out, answers.vectors(), answers.complex());
        } else if (out != null && collective instanceof Communicator communicator) {
            ParallelVtu.write(communicator, out, fields.orElseThrow(), console);
        } else if (out != null) {
            fields.orElseThrow().write(out, Map.of());
        }
        // A b from a file, or a random one, belongs to the unknowns of one order.
        boolean assembled = !task.problem.hasRandomRightHandSide()
                && !input.problem().named().containsKey(SystemFile.RHS);
        OrderGap gap = task.problem
                .assembly()
                .flatMap(AssembledMesh::atOrderOne)
                .filter(any -> assembled && answers.outcomes().get(0).converged())
                .map(lower -> OrderGap.of(
                        fields.orElseThrow().mainResults(), () -> mainResults(lower.get(), method), console::note))
                .orElse(OrderGap.NONE);
        return report.show(console, course.json, fields, gap);
    }

    private Optional<Map<String, Double>> mainResults(Problem problem, MethodChoice method) {
        var task = new Task(
                problem, problem.complexRightHandSides(), List.of(ComplexVector.of(new double[problem.size()])), 0);
        Answers answers =
                solve(task, method, course.limits.rule(), Console.silent()).answers();
        return FieldOutput.of(problem, answers, true, collective)
                .filter(any -> answers.outcomes().get(0).converged())
                .map(FieldOutput::mainResults);
    }

    private Task read(Console console) {
        long start = System.nanoTime();
        ProblemInput named = input.problem();
        Share problem = console.noted(ranks.isPresent() ? RankShare.of(named, ranks.get()) : Problems.load(named));
        if (problem instanceof Problem whole && !whole.hasGradient()) {
            named.refuseIdle("on a solve without G", SystemFile.COORDS);
        }
        Protocol protocol = defaults.protocol();
        List<ComplexVector> b = problem instanceof Problem whole && whole.hasRandomRightHandSide()
                ? List.of(ComplexVector.of(protocol.rightHandSide(whole)))
                : problem.complexRightHandSides(console::note);
        List<ComplexVector> guesses = guess == null
                ? List.of(ComplexVector.of(
                        problem instanceof Problem whole
                                ? protocol.start(whole)
                                : new double[b.get(0).length()]))
                : problem.read(guess, console::aside);
        if (guesses.size() != 1 && guesses.size() != b.size()) {
            throw new InputException(guess + " holds " + guesses.size() + " guesses for " + b.size()
                    + " right-hand sides; give one for all, or one for each");
        }
        guesses = guesses.size() == b.size() ? guesses : Collections.nCopies(b.size(), guesses.get(0));
        return new Task(problem, b, guesses, secondsSince(start));
    }

    private SolveReport solve(Task task, MethodChoice method, Stopping rule, Console console) {
        long start = System.nanoTime();
        SetUp ready = setUp(task.problem, method);
        double setUpSeconds = secondsSince(start);
        Cures.notesOf(ready.solver).forEach(console::note);
        start = System.nanoTime();
        Stopping measured = task.problem instanceof Problem whole && guess == null
                ? method.protocol().forSolve(rule, whole, task.b.get(0).real())
                : rule;
        Answers found = Answers.of(ready.solver, collective, task.b, task.guesses, measured);
        Answers answers = task.problem
                .assembly()
                .flatMap(AssembledMesh::magnetics)
                .map(physics -> found.withSettledLosses(physics, course.limits.rule()))
                .orElse(found);
        var seconds = new Seconds(task.seconds, setUpSeconds, secondsSince(start));
        return new SolveReport(
                task.problem,
                ready.names,
                method.protocol(),
                ready.solver.levelTable(),
                ranks.isPresent() ? ranks.get().count() : 1,
                answers,
                seconds,
                ranks.isPresent()
                        ? Optional.of(toJson(((DistributedSolver) ready.solver).traffic()))
                        : Optional.empty());
    }

    private SetUp setUp(Share problem, MethodChoice method) {
        boolean projects = project || problem.hasRandomRightHandSide();
        if (problem instanceof Problem whole) {
            CurlSolver.Builder builder = method.builder(whole).projectRightHandSide(projects);
            if (iteration == Iteration.STATIONARY) {
                builder.smoother(method.protocol().standingAlone(method.smoother()));
            }
            CurlSolver solver =
                    iteration.method().map(builder::krylov).orElse(builder).build();
            return new SetUp(solver, method.names().chosenBy(solver));
        }
        DistributedSolver.Builder builder =
                ((RankShare) problem).solver().smoother(method.smoother()).projectRightHandSide(projects);
        DistributedSolver solver =
                iteration.method().map(builder::krylov).orElse(builder).build();
        return new SetUp(solver, new MethodNames("merging", solver.smootherName()));
    }

    private static Json toJson(DistributedSolver.Traffic sent) {
        return new Json()
                .put("exchanges", sent.exchanges())
                .put("messages", sent.messages())
                .put("bytes", sent.bytes())
                .put("sums", sent.sums());
    }

    private double secondsSince(long start) {
        return collective.max(Clock.secondsSince(start));
    }
}

package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.curlew.experiments.host.Arguments;
import org.curlew.gamg.LinearSolver;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.ranks.Collective;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.DistributedSolver;
import org.curlew.mpi.messages.Communicator;
import org.curlew.mpi.ranks.Mpi;
import org.curlew.problems.Problem;
import org.curlew.problems.ProblemInput;
import org.curlew.problems.Problems;
import org.curlew.problems.RankShare;
import org.curlew.problems.Share;
import org.curlew.problems.SystemFile;
import org.curlew.problems.WholeSolver;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Seconds;
import org.curlew.workbench.report.Stopwatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
    private final RankOptions parallel;

    private final Optional<Mpi> ranks;
    private final Collective collective;

    SolveCommand(Optional<Mpi> ranks) {
        this.ranks = ranks;
        parallel = new RankOptions(ranks);
        collective = parallel.collective();
    }

    private record Task(Share problem, List<ComplexVector> b, List<ComplexVector> guesses, double seconds) {}

    private record SetUp(LinearSolver solver, MethodNames names, Optional<DistributedSolver> shared) {}

    @Override
    public int run(Console console, Arguments given) {
        require(repeat >= 1, "--repeat must be at least 1, not " + repeat);
        Protocol protocol = defaults.protocol();
        Stopping quiet = course.limits.over(protocol.stopping());
        Stopping rule = course.watched(quiet, console);
        MethodChoice method = choices.resolve(given, protocol);

        Path target = out;
        if (target != null) {
            collective.check(() -> AtomicFile.requireWritable(target));
        }
        OptionalInt launched = parallel.launch(console, given, method, out);
        if (launched.isPresent()) {
            return launched.getAsInt();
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
        Optional<FieldOutput> fields = fieldsOf(task.problem, answers, writesField);
        if (target != null) {
            write(target, task.problem, answers, fields.filter(any -> writesField), console);
        }
        // A b from a file, or a random one, belongs to the unknowns of one order.
        boolean assembled = !task.problem.hasRandomRightHandSide()
                && !input.problem().named().containsKey(SystemFile.RHS);
        OrderGap gap = task.problem
                .atOrderOne()
                .filter(any -> assembled && answers.outcomes().get(0).converged())
                .map(lower -> OrderGap.of(
                        fields.orElseThrow().mainResults(), () -> mainResults(lower.get(), method), console::note))
                .orElse(OrderGap.NONE);
        return report.show(console, course.json, fields, gap);
    }

    /** Nothing without a mesh, nor for a gallery problem with a random b whose field nobody asked for. */
    private Optional<FieldOutput> fieldsOf(Share problem, Answers answers, boolean askedFor) {
        Collective holders = problem instanceof Problem ? Collective.ALONE : collective;
        return problem.assembly()
                .filter(cells -> askedFor || cells.file().isPresent() || !problem.hasRandomRightHandSide())
                .map(cells -> new FieldOutput(
                        cells, answers.vectors().stream().map(problem::onCells).toList(), answers.complex(), holders));
    }

    private void write(Path file, Share problem, Answers answers, Optional<FieldOutput> fields, Console console) {
        boolean whole = problem instanceof Problem;
        if (fields.isPresent()
                && collective instanceof Communicator communicator
                && !(whole && FieldOutput.isVtu(file))) {
            ParallelVtu.write(communicator, whole ? 1 : communicator.count(), file, fields.get(), console);
        } else if (whole) {
            parallel.once(() -> fields.ifPresentOrElse(
                    field -> field.write(file, Map.of()),
                    () -> problem.write(file, answers.vectors(), answers.complex())));
        } else {
            problem.write(file, answers.vectors(), answers.complex());
        }
    }

    private Optional<Map<String, Double>> mainResults(Share problem, MethodChoice method) {
        List<ComplexVector> b = problem.complexRightHandSides(remark -> {});
        var task = new Task(problem, b, List.of(ComplexVector.zero(b.get(0).length())), 0);
        Answers answers =
                solve(task, method, course.limits.rule(), Console.silent()).answers();
        return fieldsOf(problem, answers, true)
                .filter(any -> answers.outcomes().get(0).converged())
                .map(FieldOutput::mainResults);
    }

    private Task read(Console console) {
        var watch = new Stopwatch();
        ProblemInput named = input.problem();
        Share problem = console.noted(ranks.isPresent() ? RankShare.of(named, ranks.get()) : Problems.load(named));
        if (problem instanceof Problem && ranks.isPresent()) {
            console.aside(WholeSolver.NOTE);
        }
        if (problem instanceof Problem whole && !whole.hasGradient()) {
            named.refuseIdle("on a solve without G", SystemFile.COORDS);
        }
        Protocol protocol = defaults.protocol();
        List<ComplexVector> b = problem instanceof Problem whole && whole.hasRandomRightHandSide()
                ? List.of(ComplexVector.of(protocol.rightHandSide(whole)))
                : problem.complexRightHandSides(console::note);
        double[] start = problem instanceof Problem whole
                ? protocol.start(whole)
                : new double[b.get(0).length()];
        List<ComplexVector> guesses =
                guess == null ? List.of(ComplexVector.of(start)) : problem.read(guess, console::aside);
        require(
                guesses.size() == 1 || guesses.size() == b.size(),
                guess + " holds " + guesses.size() + " guesses for " + b.size()
                        + " right-hand sides; give one for all, or one for each");
        guesses = guesses.size() == b.size() ? guesses : Collections.nCopies(b.size(), guesses.get(0));
        return new Task(problem, b, guesses, collective.max(watch.lap()));
    }

    private SolveReport solve(Task task, MethodChoice method, Stopping rule, Console console) {
        var watch = new Stopwatch();
        SetUp ready = setUp(task.problem, method);
        double setUpSeconds = collective.max(watch.lap());
        Cures.notesOf(ready.solver).forEach(console::note);
        Stopping measured = task.problem instanceof Problem whole && guess == null
                ? method.protocol().forSolve(rule, whole, task.b.get(0).real())
                : rule;
        Answers found = Answers.of(ready.solver, collective, task.b, task.guesses, measured);
        MagneticSolver.SetUp usual = ranks.map(job -> WholeSolver.forMagnetics(job, builder -> builder))
                .orElseGet(() -> MagneticSolver.SetUp.serial(builder -> builder));
        Answers answers = found.withSettledLosses(task.problem, course.limits.rule(), usual);
        var seconds = new Seconds(task.seconds, setUpSeconds, collective.max(watch.lap()));
        return new SolveReport(
                task.problem,
                ready.names,
                method.protocol(),
                ready.solver.levelTable(),
                ranks.isPresent() ? ranks.get().count() : 1,
                answers,
                seconds,
                ready.shared.map(DistributedSolver::traffic));
    }

    private SetUp setUp(Share problem, MethodChoice method) {
        boolean projects = project || problem.hasRandomRightHandSide();
        if (problem instanceof Problem whole && ranks.isEmpty()) {
            CurlSolver.Builder builder = method.builder(whole).projectRightHandSide(projects);
            if (iteration == Iteration.STATIONARY) {
                builder.smoother(method.protocol().standingAlone(method.smoother()));
            }
            CurlSolver solver =
                    iteration.method().map(builder::krylov).orElse(builder).build();
            return new SetUp(solver, method.names().chosenBy(solver), Optional.empty());
        }
        UnaryOperator<DistributedSolver.Builder> chosen = builder -> choices.overRanks(method)
                .apply(iteration.method().map(builder::krylov).orElse(builder))
                .projectRightHandSide(projects);
        if (problem instanceof Problem whole) {
            WholeSolver solver = WholeSolver.of(ranks.orElseThrow(), whole, chosen);
            return new SetUp(solver, method.names().chosenBy(solver), Optional.of(solver.shared()));
        }
        DistributedSolver solver = chosen.apply(((RankShare) problem).solver()).build();
        return new SetUp(
                solver, method.names().chosen(solver.coarseningName(), solver.smootherName()), Optional.of(solver));
    }
}

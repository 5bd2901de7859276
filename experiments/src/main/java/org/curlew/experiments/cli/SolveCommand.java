package org.curlew.experiments.cli;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.curlew.experiments.host.Clock;
import org.curlew.experiments.problem.Problem;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.CurlSolver;
import org.curlew.io.InputException;
import org.curlew.io.internal.AtomicFile;
import org.curlew.sparse.io.MatrixMarket;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code curlew solve}. */
@Command(description = "Solve A x = b, and report the true residual.")
final class SolveCommand implements Callable<Integer> {
    enum Iteration {
        PCG,
        STATIONARY
    }

    private final Console console;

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
            paramLabel = "pcg|stationary",
            description = "Conjugate gradients (default), or cycles alone.")
    private Iteration iteration = Iteration.PCG;

    @Option(names = "--repeat", paramLabel = "K", description = "Set up and solve K times, and report the last.")
    private int repeat = 1;

    @Option(
            names = {"-v", "--verbose"},
            description = "Print each iteration's residual to standard error.")
    private boolean verbose;

    @Mixin
    private final MethodOptions method = new MethodOptions();

    SolveCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        if (repeat < 1) {
            throw new InputException("--repeat must be at least 1, not " + repeat);
        }
        Stopping stopping = limits.rule();
        Function<Problem, CurlSolver.Builder> builder = method.resolve();
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        long start = System.nanoTime();
        Problem problem = input.load(console);
        boolean writesField = out != null && FieldOutput.isAskedFor(out, problem);
        double[][] rightHandSides = problem.rightHandSides();
        var task =
                new Task(problem, rightHandSides, guesses(problem, rightHandSides.length), Clock.secondsSince(start));
        if (problem.hasRandomRightHandSide()) {
            console.note("no right-hand side was given, so b is seeded random values; give one with --rhs FILE"
                    + (problem.discretisation().isPresent() ? " or --source" : ""));
        }
        for (int round = 1; round < repeat; round++) {
            run(task, builder, stopping, false);
        }
        SolveReport report = run(task, builder, verbose ? stopping.withMonitor(this::show) : stopping, true);
        report.solutionNotes().forEach(console::note);
        Optional<FieldOutput> fields = FieldOutput.of(problem, report.solutions(), writesField);
        if (out != null && writesField) {
            fields.orElseThrow().write(out);
        } else if (out != null) {
            MatrixMarket.writeColumns(
                    out, report.solutions().stream().map(Solution::x).toArray(double[][]::new));
        }
        if (json) {
            JsonObject result = report.toJson();
            fields.ifPresent(field -> field.addEnergies(result));
            console.json(result);
        } else {
            report.print(console.out());
            fields.ifPresent(field -> field.printEnergies(console.out()));
        }
        return report.worst().converged() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    private record Task(Problem problem, double[][] rightHandSides, double[][] guesses, double readSeconds) {}

    private SolveReport run(Task task, Function<Problem, CurlSolver.Builder> builder, Stopping stopping, boolean last) {
        long start = System.nanoTime();
        CurlSolver solver = builder.apply(task.problem)
                .krylov(iteration == Iteration.PCG ? KrylovMethod.PCG : KrylovMethod.STATIONARY)
                .projectRightHandSide(project || task.problem.hasRandomRightHandSide())
                .build();
        double setUpSeconds = Clock.secondsSince(start);
        if (last) {
            solver.notes().forEach(console::note);
        }
        start = System.nanoTime();
        List<Solution> solutions = verbose && last
                ? solveInTurn(solver, task, stopping)
                : solver.solveAll(task.rightHandSides, task.guesses, stopping);
        return new SolveReport(
                task.problem,
                method.names().chosenBy(solver),
                solver,
                solutions,
                task.readSeconds,
                setUpSeconds,
                Clock.secondsSince(start));
    }

    /** Solved together, their residuals would be printed in a jumble. */
    private static List<Solution> solveInTurn(CurlSolver solver, Task task, Stopping stopping) {
        return IntStream.range(0, task.guesses.length)
                .mapToObj(k -> solver.solve(task.rightHandSides[k], task.guesses[k], stopping))
                .toList();
    }

    private double[][] guesses(Problem problem, int count) {
        double[][] guesses =
                guess == null ? new double[1][problem.size()] : MatrixMarket.readColumns(guess, problem.size());
        if (guesses.length != 1 && guesses.length != count) {
            throw new InputException(guess + " holds " + guesses.length + " guesses for " + count
                    + " right-hand sides; give one for all, or one for each");
        }
        return IntStream.range(0, count)
                .mapToObj(k -> guesses[k % guesses.length])
                .toArray(double[][]::new);
    }

    private boolean show(int step, double residual) {
        console.err().println(Console.format("iteration %3d  residual %.2e", step, residual));
        return true;
    }
}

package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.experiments.analysis.Analysis;
import org.curlew.experiments.catalogue.Plugins;
import org.curlew.experiments.problem.Problem;
import org.curlew.experiments.problem.TrialSolve;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.measures.Effort;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.io.InputException;
import org.curlew.io.internal.AtomicFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code curlew analyze}. */
@Command(description = "Measure each level, and say what is to blame if one is slow.")
final class AnalyzeCommand implements Callable<Integer> {
    private static final int SIZE_FOR_PROGRESS = 20_000;

    private final Console console;

    @Spec
    private @Nullable CommandSpec spec;

    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the report as one HTML page, with pictures.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object in place of the text.")
    private boolean json;

    @Option(
            names = "--accuracy",
            paramLabel = "T",
            description = "The residual at which Lanczos stops. Default: 0.002.")
    private @Nullable Double accuracy;

    @Option(
            names = "--dense-limit",
            paramLabel = "N",
            description = "Measure levels of up to N edges exactly. Default: 300.")
    private @Nullable Integer denseLimit;

    @Option(names = "--seed", paramLabel = "S", description = "For start vectors and samples. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "For the solve that ends the report. Default: 200.")
    private int maxIterations = 200;

    @Mixin
    private final MethodOptions method = new MethodOptions();

    AnalyzeCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() {
        Effort effort = effort();
        Stopping rule = Stopping.standard().withMaxIterations(maxIterations);
        Function<Problem, CurlSolver.Builder> builder = method.resolve();
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        Problem problem = input.load(console);
        double[] b = problem.rightHandSides()[0];
        if (out != null && problem.discretisation().isEmpty()) {
            // Coordinates are read on demand, and a bad file should not wait for the measures.
            problem.coordinates();
        }
        List<String> notes = new ArrayList<>();
        CurlSolver solver =
                setUp(() -> builder.apply(problem).projectRightHandSide(problem.hasRandomRightHandSide()), notes);
        notes.addAll(solver.notes());
        if (!solver.system().isPlain()) {
            notes.add("the measures are those of the real, definite system of lowest order that preconditions A");
        }
        notes.forEach(console::note);
        notes.addAll(problem.notes());
        Diagnosis diagnosis = Diagnosis.of(solver, effort, depth -> announce(solver, depth));
        var analysis = new Analysis(
                problem, method.names().chosenBy(solver), solver, diagnosis, trial(solver, b, rule, notes), notes);
        if (out != null) {
            AtomicFile.writeText(out, analysis.html(ShellWords.of(Objects.requireNonNull(spec), List.of())));
        }
        if (json) {
            console.json(analysis.json());
        } else {
            analysis.text().lines().forEach(console.out()::println);
            console.out()
                    .println(
                            out == null
                                    ? "For pictures of the levels, add --out report.html."
                                    : "The report is " + out);
        }
        return Curlew.DONE;
    }

    private Effort effort() {
        Effort effort = Effort.standard().withSeed(seed);
        effort = accuracy == null ? effort : effort.withTolerance(accuracy);
        return denseLimit == null ? effort : effort.withDenseLimit(denseLimit);
    }

    /** The solver that {@code solve} would use; or the nearest to it that has something to measure. */
    private static CurlSolver setUp(Supplier<CurlSolver.Builder> builder, List<String> notes) {
        CurlSolver solver;
        try {
            solver = builder.get().build();
        } catch (RuntimeException failure) {
            String reason = failure instanceof InputException
                    ? failure.getMessage()
                    : Plugins.explain(failure).orElseThrow(() -> failure);
            solver = deepestThatWorks(builder, failure);
            notes.add("set-up failed, so only the first " + solver.levels().size() + " levels were built: " + reason);
        }
        if (solver.levels().size() == 1) {
            CurlSolver forced = builder.get().coarsestSize(1).maxLevels(2).build();
            if (forced.levels().size() > 1) {
                notes.add("solve would factor this system directly; it was coarsened once for the analysis");
                return forced;
            }
        }
        return solver;
    }

    private static CurlSolver deepestThatWorks(Supplier<CurlSolver.Builder> builder, RuntimeException failure) {
        CurlSolver deepest = null;
        for (int levels = 2; deepest == null || deepest.levels().size() == levels - 1; levels++) {
            try {
                deepest = builder.get().maxLevels(levels).build();
            } catch (RuntimeException tooDeep) {
                if (deepest == null) {
                    throw failure;
                }
                break;
            }
        }
        return deepest;
    }

    /** A broken method can make the iteration refuse to go on, and that is when its analysis is wanted most. */
    private Outcome trial(CurlSolver solver, double[] b, Stopping rule, List<String> notes) {
        try {
            return TrialSolve.of(solver, b, rule);
        } catch (InputException e) {
            String note = "the trial solve stopped: " + e.getMessage();
            console.note(note);
            notes.add(note);
            return TrialSolve.of(solver, b, Stopping.standard().withMaxIterations(0));
        }
    }

    private void announce(CurlSolver solver, int depth) {
        int edges = solver.levels().get(depth).edgeCount();
        if (edges >= SIZE_FOR_PROGRESS) {
            console.note("measuring level " + depth + ", with " + edges + " edges");
        }
    }
}

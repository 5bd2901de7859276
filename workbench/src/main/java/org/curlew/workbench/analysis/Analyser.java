package org.curlew.workbench.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.measures.Effort;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.problems.Problem;
import org.curlew.problems.TrialSolve;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.Plugins;
import org.curlew.workbench.catalogue.Protocol;

/** Sets a method up as far as it will go, and makes its {@link Analysis}. */
public final class Analyser {
    private static final int SIZE_FOR_PROGRESS = 20_000;
    private static final int MOST_ITERATIONS = 200;

    private final Problem problem;
    private final MethodChoice method;

    private final Consumer<String> progress;
    private final Function<Note, String> wording;
    private final double[] b;
    private final List<String> setUpNotes = new ArrayList<>();
    private final CurlSolver solver;

    /** Sets the solver up. Notes, and a line before each large level, go to {@code progress}, in the caller's wording. */
    public Analyser(Problem problem, MethodChoice method, Consumer<String> progress, Function<Note, String> wording) {
        this.wording = wording;
        this.problem = problem;
        this.progress = progress;
        this.method = method;
        b = method.protocol().rightHandSide(problem);

        solver = setUp();
    }

    /** The rule for the solves that end a report, unless the user has another. */
    public static Stopping stopping(Protocol protocol) {
        return protocol == Protocol.USUAL
                ? protocol.stopping().withMaxIterations(MOST_ITERATIONS)
                : protocol.stopping();
    }

    public CurlSolver solver() {
        return solver;
    }

    /** Measures every level, solves once, and tries some changes to the smoother that the builder has. */
    public Analysis measure(Effort effort, Stopping rule) {
        List<String> notes = new ArrayList<>(setUpNotes);
        solver.findings().stream().map(wording).forEach(notes::add);
        if (!solver.system().isPlain()) {
            notes.add("the measures are those of the real, definite system of lowest order that preconditions A");
        }
        notes.forEach(progress);
        notes.addAll(problem.notes());
        Diagnosis diagnosis = Diagnosis.of(solver, effort, this::announce);
        Outcome trial = trial(rule, notes);
        // A method that breaks a rule must be mended first, and may not even bear another set-up.
        boolean sound = setUpNotes.isEmpty()
                && !diagnosis.levels().isEmpty()
                && diagnosis.levels().stream()
                        .allMatch(level -> level.violations().isEmpty());
        return new Analysis(
                problem,
                method.names().chosenBy(solver),
                solver,
                diagnosis,
                trial,
                sound ? remedies(trial, rule) : List.of(),
                notes);
    }

    private List<Remedy> remedies(Outcome trial, Stopping rule) {
        try {
            return Remedy.tryAll(
                    problem, method, solver, trial, changed -> method.protocol().trial(changed, problem, b, rule));
        } catch (InputException e) {
            progress.accept(wording.apply(e.note().within("no changes were tried, since one stopped")));
            return List.of();
        }
    }

    /** The solver that {@code solve} would use; or the nearest to it that has something to measure. */
    private CurlSolver setUp() {
        CurlSolver solver;
        try {
            solver = method.toMeasure(problem).build().onEdgeLevels();
        } catch (RuntimeException failure) {
            String reason = failure instanceof InputException refusal
                    ? wording.apply(refusal.note())
                    : Plugins.explain(failure).orElseThrow(() -> failure);
            solver = deepestThatWorks(failure);
            setUpNotes.add(
                    "set-up failed, so only the first " + solver.levels().size() + " levels were built: " + reason);
        }
        if (solver.levels().size() == 1) {
            CurlSolver forced = method.toMeasure(problem)
                    .coarsestSize(1)
                    .maxLevels(2)
                    .build()
                    .onEdgeLevels();
            if (forced.levels().size() > 1) {
                setUpNotes.add("solve would factor this system directly; it was coarsened once for the analysis");
                return forced;
            }
        }
        return solver;
    }

    private CurlSolver deepestThatWorks(RuntimeException failure) {
        CurlSolver deepest = null;
        for (int levels = 2; deepest == null || deepest.levels().size() == levels - 1; levels++) {
            try {
                deepest = method.toMeasure(problem).maxLevels(levels).build();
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
    private Outcome trial(Stopping rule, List<String> notes) {
        try {
            return method.protocol().trial(solver, problem, b, rule);
        } catch (InputException e) {
            String note = wording.apply(e.note().within("the trial solve stopped"));
            progress.accept(note);
            notes.add(note);
            return TrialSolve.of(solver, b, Stopping.standard().withMaxIterations(0));
        }
    }

    private void announce(int depth) {
        int edges = solver.levels().get(depth).edgeCount();
        if (edges >= SIZE_FOR_PROGRESS) {
            progress.accept("measuring level " + depth + ", with " + edges + " unknowns");
        }
    }
}

package org.curlew.workbench.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/**
 * A change to a method, and what it gave on the whole problem.
 *
 * @param options the change, as options of the command line where it has any; empty for the method as it is
 * @param work the products with A that the solve took, counted from the sizes of the matrices
 */
public record Remedy(String options, Outcome outcome, double work) {
    private static final String BETTER_P = "P after a Jacobi step";
    // One iteration more or less changes the work by about so much.
    private static final double NOISE = 0.05;

    /** The method as it is, and then each change that applies to it. */
    static List<Remedy> tryAll(
            Problem problem,
            MethodChoice method,
            CurlSolver solver,
            Outcome trial,
            Function<CurlSolver, Outcome> solve) {
        EdgeSmoother smoother = method.smoother();
        String option = "--smoother " + method.names().smoother();
        Map<String, UnaryOperator<CurlSolver.Builder>> changes = new LinkedHashMap<>();
        changes.put(option + "+twice", b -> b.smoother(EdgeSmoothers.twice(smoother)));
        if (solver.levels().get(0).hasGradient()) {
            changes.put(option + "+nodal", b -> b.smoother(EdgeSmoothers.withNodalCycle(smoother)));
            changes.put(option + "+layers", b -> b.smoother(EdgeSmoothers.withLayerSolve(smoother)));
            changes.put("--smoother patches", b -> b.smoother(EdgeSmoothers.patches()));
        }
        changes.put("--cycle W", b -> b.cycle(Cycle.W));
        changes.put(BETTER_P, b -> b.coarsening(new SmoothedReplay(solver, 0)).coarsestSize(1));
        List<Remedy> remedies = new ArrayList<>(List.of(of("", solver, trial)));
        changes.forEach((options, change) -> {
            CurlSolver changed = change.apply(method.toMeasure(problem)).build().onEdgeLevels();
            if (changed.multigrid().work() != solver.multigrid().work()) {
                remedies.add(of(options, changed, solve.apply(changed)));
            }
        });
        return remedies;
    }

    private static Remedy of(String options, CurlSolver solver, Outcome outcome) {
        double product = Math.max(1, solver.hierarchy().matrix(0).entryCount());
        return new Remedy(
                options, outcome, outcome.iterations() * (1 + solver.multigrid().work() / product));
    }

    static Table<?> table(List<Remedy> remedies) {
        return Table.of("What each change gives, with all levels", remedies)
                .label("change", r -> r.options.isEmpty() ? "none" : r.options)
                .count("iterations", r -> r.outcome.converged() ? r.outcome.iterations() : Words.of(r.outcome.status()))
                .count("products with A", r -> r.outcome.converged() ? r.work : Double.NaN);
    }

    /** One sentence on the change that does least work. This is the only advice that a report gives. */
    static String advice(List<Remedy> remedies) {
        Remedy plain = remedies.get(0);
        Remedy best = remedies.stream()
                .filter(remedy -> remedy.outcome.converged())
                .min(Comparator.comparingDouble(Remedy::work))
                .orElse(null);
        if (best == null) {
            return "With all levels, no change that was tried makes it converge.";
        }
        String change = best.options.equals(BETTER_P) ? "a better P" : best.options;
        if (!plain.outcome.converged()) {
            return "With all levels, " + change + " makes it converge with the least work.";
        }
        double saving = 1 - best.work / plain.work;
        return saving > NOISE
                ? "With all levels, " + change + " saves the most work: " + Math.round(100 * saving) + "%."
                : "With all levels, no change that was tried saves work.";
    }
}

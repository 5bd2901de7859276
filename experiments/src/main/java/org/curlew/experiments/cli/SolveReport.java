package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.sparse.Threads;
import org.curlew.workbench.report.Words;

/** What {@code curlew solve} found, as text and as JSON. There is one solution for each right-hand side. */
record SolveReport(
        SolveSubject subject, List<Outcome> solutions, double readSeconds, double setUpSeconds, double solveSeconds) {

    /** The solution with the largest residual, among those that failed if any did. */
    Outcome worst() {
        Outcome worst = solutions.get(0);
        for (Outcome other : solutions) {
            boolean alike = other.converged() == worst.converged();
            if (alike ? other.relativeResidual() > worst.relativeResidual() : worst.converged()) {
                worst = other;
            }
        }
        return worst;
    }

    List<String> solutionNotes() {
        List<String> notes = new ArrayList<>();
        for (int k = 0; k < solutions.size(); k++) {
            for (String note : Cures.notesOf(solutions.get(k))) {
                notes.add(label(k) + note);
            }
        }
        return notes;
    }

    /** Prints the result, with the energies of any fields and any further keys for JSON, and returns the exit status. */
    int show(Console console, boolean json, JsonObject further, boolean complex, Optional<FieldOutput> fields) {
        Optional<String> warning = fields.flatMap(FieldOutput::divergenceWarning);
        warning.ifPresent(console::note);
        if (json) {
            JsonObject object = toJson();
            warning.ifPresent(object.getAsJsonArray("notes")::add);
            object.addProperty("complex", complex);
            further.asMap().forEach(object::add);
            fields.ifPresent(field -> field.addEnergies(object));
            console.json(object);
        } else {
            print(console.out());
            fields.ifPresent(field -> field.printEnergies(console.out()));
        }
        return worst().converged() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    void print(PrintWriter out) {
        out.println(subject.name() + ": " + subject.size() + " unknowns, b "
                + subject.origin().map(origin -> "from " + origin).orElse("random"));
        subject.boundary().ifPresent(boundary -> out.println(boundary.text()));
        out.println("coarsening " + subject.method().coarsening() + ", smoother "
                + subject.method().smoother() + ", " + (subject.ranks() > 1 ? subject.ranks() + " ranks of " : "")
                + count(Threads.count(), "thread"));
        out.println();
        out.println(subject.levels());
        out.println();
        for (int k = 0; k < solutions.size(); k++) {
            Outcome solution = solutions.get(k);
            out.println(Console.format(
                    "%s%s after %s: true relative residual %.2e (tolerance %.1e)",
                    label(k),
                    Words.of(solution.status()),
                    count(solution.iterations(), "iteration"),
                    solution.relativeResidual(),
                    solution.tolerance()));
        }
        out.println(
                Console.format("input %.3f s, set-up %.3f s, solve %.3f s", readSeconds, setUpSeconds, solveSeconds));
    }

    JsonObject toJson() {
        JsonObject json = toJson(worst());
        json.addProperty(
                "iterations",
                solutions.stream().mapToInt(Outcome::iterations).max().orElseThrow());
        json.addProperty("n", subject.size());
        json.addProperty("levels", subject.levels().rows().size());
        json.addProperty("operator_complexity", subject.levels().operatorComplexity());
        json.addProperty("grid_complexity", subject.levels().gridComplexity());
        json.addProperty("input_s", readSeconds);
        json.addProperty("setup_s", setUpSeconds);
        json.addProperty("solve_s", solveSeconds);
        json.addProperty("input", subject.name());
        json.addProperty("rhs", subject.origin().orElse("random"));
        json.addProperty("coarsening", subject.method().coarsening());
        json.addProperty("smoother", subject.method().smoother());
        json.addProperty("threads", Threads.count());
        json.addProperty("ranks", subject.ranks());
        subject.boundary().ifPresent(boundary -> Console.addBoundary(boundary, json));
        var sizes = new JsonArray();
        subject.levels().rows().forEach(level -> sizes.add(level.unknowns()));
        json.add("level_sizes", sizes);
        var notes = new JsonArray();
        List.of(subject.notes(), solutionNotes()).forEach(list -> list.forEach(notes::add));
        json.add("notes", notes);
        var each = new JsonArray();
        solutions.forEach(solution -> each.add(withHistory(solution)));
        json.add("solutions", each);
        return json;
    }

    private static JsonObject toJson(Outcome solution) {
        var json = new JsonObject();
        json.addProperty("status", Words.of(solution.status()));
        json.addProperty("iterations", solution.iterations());
        json.addProperty("relative_residual", finite(solution.relativeResidual()));
        json.addProperty("tolerance", solution.tolerance());
        json.addProperty("rounding_floor", finite(solution.roundingFloor()));
        return json;
    }

    private static JsonObject withHistory(Outcome solution) {
        JsonObject json = toJson(solution);
        var history = new JsonArray();
        for (double residual : solution.residuals()) {
            history.add(finite(residual));
        }
        json.add("residuals", history);
        return json;
    }

    /** JSON has no infinity, which a diverging iteration can reach. */
    static double finite(double size) {
        return Double.isFinite(size) ? size : Double.MAX_VALUE;
    }

    private String label(int rightHandSide) {
        return solutions.size() == 1 ? "" : "right-hand side " + (rightHandSide + 1) + ": ";
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}

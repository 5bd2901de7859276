package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.curlew.experiments.problem.Problem;
import org.curlew.experiments.report.Words;
import org.curlew.hcurl.Modes;
import org.jspecify.annotations.Nullable;

/** What {@code curlew modes} found, as text and as JSON. With a unit of length it has frequencies, for relative mu and epsilon. */
record ModesReport(
        Problem problem,
        List<String> setUpNotes,
        Modes found,
        @Nullable LengthUnit unit,
        double setUpSeconds,
        double solveSeconds) {
    private static final double SPEED_OF_LIGHT = 299_792_458;

    void print(PrintWriter out) {
        out.println(problem.name() + ": " + problem.size() + " unknowns");
        out.println();
        out.println(Console.format(
                "mode %17s %9s%s",
                "eigenvalue",
                "residual",
                unit == null ? "" : "  frequency, Hz (lengths in " + unit.name().toLowerCase(Locale.ROOT) + ")"));
        for (int k = 0; k < found.modes().size(); k++) {
            Modes.Mode mode = found.modes().get(k);
            out.println(Console.format(
                    "%4d %17.10e %9.2e%s",
                    k + 1,
                    mode.eigenvalue(),
                    mode.relativeResidual(),
                    unit == null ? "" : Console.format("  %13.7e", frequency(mode, unit))));
        }
        out.println();
        out.println(Console.format(
                "%s after %d iterations (tolerance %.1e)",
                Words.of(found.status()), found.iterations(), found.tolerance()));
        out.println(Console.format("set-up %.3f s, solve %.3f s", setUpSeconds, solveSeconds));
    }

    JsonObject toJson() {
        var json = new JsonObject();
        json.addProperty("status", Words.of(found.status()));
        json.add("eigenvalues", each(Modes.Mode::eigenvalue));
        json.add("residuals", each(Modes.Mode::relativeResidual));
        Optional.ofNullable(unit)
                .ifPresent(length -> json.add("frequencies_hz", each(mode -> frequency(mode, length))));
        json.addProperty("iterations", found.iterations());
        json.addProperty("tolerance", found.tolerance());
        json.addProperty("n", problem.size());
        json.addProperty("input", problem.name());
        json.addProperty("setup_s", setUpSeconds);
        json.addProperty("solve_s", solveSeconds);
        var notes = new JsonArray();
        Stream.of(problem.notes(), setUpNotes, found.notes())
                .flatMap(List::stream)
                .forEach(notes::add);
        json.add("notes", notes);
        return json;
    }

    private JsonArray each(ToDoubleFunction<Modes.Mode> figure) {
        var array = new JsonArray();
        found.modes().forEach(mode -> array.add(SolveReport.finite(figure.applyAsDouble(mode))));
        return array;
    }

    private static double frequency(Modes.Mode mode, LengthUnit unit) {
        return SPEED_OF_LIGHT * Math.sqrt(Math.max(0, mode.eigenvalue())) / (2 * Math.PI * unit.metres);
    }
}

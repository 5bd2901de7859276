package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Locale;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.problems.BoundarySummary;
import org.curlew.problems.Problem;

/** Where a command prints: results to {@code out}, and everything else to {@code err}. */
record Console(PrintWriter out, PrintWriter err) {
    /** A console that nobody reads. */
    static Console silent() {
        return new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));
    }

    /** Formats without regard to the locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
    static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** Prints one JSON value on one line, in ASCII, which every terminal's encoding passes unharmed. */
    void json(JsonElement value) {
        var ascii = new StringBuilder();
        String text = value.toString();
        for (int k = 0; k < text.length(); k++) {
            char c = text.charAt(k);
            ascii.append(c <= '~' ? String.valueOf(c) : format("\\u%04x", (int) c));
        }
        out.println(ascii);
    }

    /** The same for a report on a problem, with what its boundary was taken to be. */
    void json(Problem problem, JsonObject report) {
        problem.boundary().ifPresent(boundary -> addBoundary(boundary, report));
        json(report);
    }

    /** Says what the boundary of a mesh file was taken to be. */
    void boundary(Problem problem) {
        problem.boundary().ifPresent(boundary -> out.println(boundary.text()));
    }

    /** Tells the user something that they should know. */
    void note(String message) {
        err.println("note: " + oneLine(message));
    }

    /** The rule with a monitor: of every step if asked, and otherwise of a long solve's progress if a person is watching. */
    Stopping watching(Stopping rule, boolean verbose) {
        return verbose
                ? rule.withMonitor(this::iteration)
                : Progress.isWatched() ? rule.withMonitor(new Progress(err, System::nanoTime)) : rule;
    }

    /** Shows one step of an iteration, as a monitor that never cancels. */
    private boolean iteration(int step, double residual) {
        err.println(format("iteration %3d  residual %.2e", step, residual));
        return true;
    }

    void error(String message) {
        err.println("error: " + oneLine(message));
    }

    private static String oneLine(String message) {
        return message.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cntrl}", "?");
    }

    /** Adds the key {@code boundary} to a report. */
    static void addBoundary(BoundarySummary boundary, JsonObject report) {
        var all = new JsonObject();
        for (BoundarySummary.Part part : boundary.parts()) {
            var json = new JsonObject();
            var groups = new JsonArray();
            part.groups().forEach(group -> groups.add(group.name()));
            json.addProperty("facets", part.facets());
            json.add("groups", groups);
            json.addProperty("in_no_group", part.ungrouped());
            json.addProperty("on_cracks", part.cracked());
            all.add(part.kind().word(), json);
        }
        report.add("boundary", all);
    }
}

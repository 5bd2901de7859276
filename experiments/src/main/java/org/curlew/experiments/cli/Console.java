package org.curlew.experiments.cli;

import static org.curlew.workbench.report.Words.format;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.curlew.io.Note;
import org.curlew.mesh.MeshGroup;
import org.curlew.problems.BoundarySummary;
import org.curlew.problems.Share;
import org.curlew.workbench.report.Json;

/**
 * Where a command prints: results to {@code out}, and everything else to {@code err}.
 *
 * @param notes those told so far, which a report in JSON repeats
 */
record Console(PrintWriter out, PrintWriter err, List<String> notes) {
    Console(PrintWriter out, PrintWriter err) {
        this(out, err, new ArrayList<>());
    }

    static Console silent() {
        return new Console(new PrintWriter(Writer.nullWriter()), new PrintWriter(Writer.nullWriter()));
    }

    /** Prints lines with the platform's line ends. */
    void print(String text) {
        text.lines().forEach(out::println);
    }

    /** Prints one JSON value on one line, in ASCII, which every terminal's encoding passes unharmed. */
    void json(Json value) {
        out.println(value.toString()
                .chars()
                .mapToObj(c -> c <= '~' ? Character.toString(c) : format("\\u%04x", c))
                .collect(Collectors.joining()));
    }

    /** The same for a report on a problem, with what its boundary was taken to be. */
    void json(Share problem, Json report) {
        problem.boundary().ifPresent(boundary -> {
            var all = new Json();
            for (BoundarySummary.Part part : boundary.parts()) {
                all.put(
                        part.kind().word(),
                        new Json()
                                .put("facets", part.facets())
                                .put("groups", part.groups().stream().map(MeshGroup::name))
                                .put("in_no_group", part.ungrouped())
                                .put("on_cracks", part.cracked()));
            }
            report.put("boundary", all);
        });
        json(report);
    }

    /** The same with the notes so far. */
    void report(Share problem, Json report) {
        json(problem, report.put("notes", notes));
    }

    /** Says what the boundary of a mesh file was taken to be. */
    void boundary(Share problem) {
        problem.boundary().ifPresent(boundary -> out.println(boundary.text()));
    }

    /** Tells the user something that they should know about the problem or the result. */
    void note(String message) {
        notes.add(message);
        aside(message);
    }

    void note(Note note) {
        note(Cures.worded(note));
    }

    /** The same for what concerns only the use of the command, and stays out of its report. */
    void aside(String message) {
        err.println("note: " + oneLine(message));
    }

    /** Tells how a problem was read, and returns it. */
    <T extends Share> T noted(T problem) {
        problem.notes().forEach(this::note);
        return problem;
    }

    void error(String message) {
        err.println("error: " + oneLine(message));
    }

    private static String oneLine(String message) {
        return message.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cntrl}", "?");
    }
}

package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.curlew.problems.Problem;
import org.curlew.workbench.report.Words;

/**
 * What {@code curlew modes} found, as text and as JSON.
 *
 * @param lists one, or on a 2D mesh the TE and then the TM modes
 * @param temCount on a 2D mesh, how many modes have no cut-off
 */
record ModesReport(
        Problem problem,
        List<String> notes,
        List<ModeList> lists,
        Optional<Integer> temCount,
        double setUpSeconds,
        double solveSeconds) {

    /** The first list whose search failed. */
    Optional<ModeList> failed() {
        return lists.stream().filter(list -> !list.found().converged()).findFirst();
    }

    void print(PrintWriter out) {
        out.println(problem.name() + ": " + lists.get(0).size() + " unknowns");
        problem.boundary().ifPresent(boundary -> out.println(boundary.text()));
        temCount.filter(count -> count > 0)
                .ifPresent(count -> out.println("TEM modes, whose cut-off is 0 and which are not listed: " + count));
        for (ModeList list : lists) {
            out.println();
            list.print(out);
        }
        out.println(Console.format("set-up %.3f s, solve %.3f s", setUpSeconds, solveSeconds));
    }

    JsonObject toJson() {
        JsonObject json = lists.get(0).toJson();
        failed().ifPresent(
                        list -> json.addProperty("status", Words.of(list.found().status())));
        lists.stream().skip(1).forEach(list -> json.add("tm", list.toJson()));
        temCount.ifPresent(count -> json.addProperty("tem_modes", count));
        json.addProperty("input", problem.name());
        json.addProperty("setup_s", setUpSeconds);
        json.addProperty("solve_s", solveSeconds);
        var all = new JsonArray();
        Stream.concat(problem.notes().stream(), notes.stream()).forEach(all::add);
        json.add("notes", all);
        return json;
    }
}

package org.curlew.experiments.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import org.curlew.problems.Problem;
import org.curlew.workbench.report.Json;

/**
 * What {@code curlew modes} found, as text and as JSON.
 *
 * @param lists one, or on a 2D mesh the TE and then the TM modes
 * @param temCount on a 2D mesh, how many modes have no cut-off
 */
record ModesReport(
        Problem problem, List<ModeList> lists, Optional<Integer> temCount, double setUpSeconds, double solveSeconds) {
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

    Json toJson() {
        Json json = lists.get(0).toJson();
        failed().ifPresent(list -> json.put("status", list.found().status()));
        lists.stream().skip(1).forEach(list -> json.put("tm", list.toJson()));
        temCount.ifPresent(count -> json.put("tem_modes", count));
        return json.put("input", problem.name()).put("setup_s", setUpSeconds).put("solve_s", solveSeconds);
    }
}

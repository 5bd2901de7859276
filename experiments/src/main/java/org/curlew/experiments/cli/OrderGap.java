package org.curlew.experiments.cli;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.io.InputException;
import org.curlew.problems.Share;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Table;

/** How far the main results of order 1 are from those of order 2, on the same mesh. */
record OrderGap(List<Result> results) {
    static final OrderGap NONE = new OrderGap(List.of());

    record Result(String name, double ofOrderOne, double ofOrderTwo) {
        double difference() {
            return (ofOrderOne - ofOrderTwo) / Math.abs(ofOrderTwo);
        }
    }

    /**
     * Runs order 1. If that fails, there is a note, and the run of order 2 stands.
     *
     * @param lower the same results by name, or nothing if they have not converged
     */
    static OrderGap of(Map<String, Double> results, Supplier<Optional<Map<String, Double>>> lower, Console console) {
        Optional<Map<String, Double>> found;
        try {
            found = lower.get();
        } catch (InputException refusal) {
            console.note("there is no comparison with order 1: " + Cures.worded(refusal.note()));
            return NONE;
        }
        if (found.isEmpty()) {
            console.note("there is no comparison with order 1, which did not converge");
        }
        return new OrderGap(results.entrySet().stream()
                .map(own -> new Result(
                        own.getKey(), found.orElse(Map.of()).getOrDefault(own.getKey(), Double.NaN), own.getValue()))
                .filter(result -> Double.isFinite(result.difference()))
                .toList());
    }

    void print(PrintWriter out) {
        if (results.isEmpty()) {
            return;
        }
        out.println();
        Table.of(
                        "The difference is about the error of order 1. It does not show an error in the mesh's shape.",
                        results)
                .with(Column.text("result"), Result::name)
                .with(Column.number("order 1", "%.5e"), Result::ofOrderOne)
                .with(Column.number("order 2", "%.5e"), Result::ofOrderTwo)
                .with(Column.number("difference", "%+.3g%%"), result -> 100 * result.difference())
                .build()
                .text()
                .lines()
                .forEach(out::println);
    }

    /** Adds the order of a problem on a mesh, and these results. */
    Json addTo(Json json, Share problem) {
        problem.assembly()
                .ifPresent(
                        mesh -> json.put("order", mesh.discretisation().space().order()));
        return results.isEmpty()
                ? json
                : json.put(
                        "against_order_1",
                        results.stream()
                                .map(result -> new Json()
                                        .put("result", result.name)
                                        .put("order_1", result.ofOrderOne)
                                        .put("order_2", result.ofOrderTwo)
                                        .put("relative_difference", result.difference())));
    }
}

package org.curlew.workbench.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.problems.Share;

/** How far the main results of order 1 are from those of order 2, on the same mesh. */
public record OrderGap(List<Result> results) {

    public static final OrderGap NONE = new OrderGap(List.of());

    /** One result at both orders. */
    public record Result(String name, double ofOrderOne, double ofOrderTwo) {
        double difference() {
            return (ofOrderOne - ofOrderTwo) / Math.abs(ofOrderTwo);
        }
    }

    /**
     * Runs order 1. If that fails, there is a note, and the run of order 2 stands.
     *
     * @param lower the same results by name, or nothing if they have not converged
     */
    public static OrderGap of(
            Map<String, Double> results, Supplier<Optional<Map<String, Double>>> lower, Consumer<Note> notes) {
        Optional<Map<String, Double>> found;
        try {
            found = lower.get();
        } catch (InputException refusal) {
            notes.accept(refusal.note().within("there is no comparison with order 1"));
            return NONE;
        }
        if (found.isEmpty()) {
            notes.accept(Note.of("there is no comparison with order 1, which did not converge"));
        }
        return new OrderGap(results.entrySet().stream()
                .map(own -> new Result(
                        own.getKey(), found.orElse(Map.of()).getOrDefault(own.getKey(), Double.NaN), own.getValue()))
                .filter(result -> Double.isFinite(result.difference()))
                .toList());
    }

    /** A table after an empty line; nothing if there is no comparison. */
    public String text() {
        String caption = "The difference is about the error of order 1. It does not show an error in the mesh's shape.";
        Table<Result> table = Table.of(caption, results)
                .label("result", Result::name)
                .number("order 1", "%.5e", Result::ofOrderOne)
                .number("order 2", "%.5e", Result::ofOrderTwo)
                .number("difference", "%+.3g%%", result -> 100 * result.difference());
        return results.isEmpty() ? "" : "\n" + table.text();
    }

    /** Adds the order of a problem on a mesh, and these results. */
    public Json addTo(Json json, Share problem) {
        problem.assembly()
                .ifPresent(
                        mesh -> json.put("order", mesh.discretisation().space().order()));
        Stream<Json> rows = results.stream()
                .map(result -> new Json()
                        .put("result", result.name)
                        .put("order_1", result.ofOrderOne)
                        .put("order_2", result.ofOrderTwo)
                        .put("relative_difference", result.difference()));
        return json.putIf(!results.isEmpty(), "against_order_1", rows);
    }
}

package org.curlew.experiments.bench;

import static org.curlew.workbench.report.Words.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.curlew.workbench.report.Json;

/**
 * All that was measured on one problem.
 *
 * @param dimension 2 or 3, or 0 without coordinates
 * @param liveHeapMegabytes what A, G, b, the solver and x hold
 * @param sameBits whether all of Curlew's warm solves, on any number of threads, gave the same x
 * @param trials how each peer's setting was chosen
 */
record Timings(
        String name,
        int size,
        int dimension,
        double tolerance,
        Map<Contestant, Series> series,
        double liveHeapMegabytes,
        boolean sameBits,
        Map<Contestant, List<String>> trials) {
    private static final double CLEARLY_SLOWER = 1.1;

    /** It has no runs if the contestant took no part. */
    Series of(Contestant contestant) {
        return series.getOrDefault(contestant, new Series(""));
    }

    /** NaN if the contestant has no such figure. */
    double median(Contestant contestant, ToDoubleFunction<Sample> figure) {
        return of(contestant).spread(figure).median();
    }

    String kind() {
        return dimension == 0 ? "no coordinates" : dimension + "D";
    }

    String kindAndSize() {
        return kind() + ", about " + new BigDecimal(size, new MathContext(1)).toPlainString();
    }

    /** Says where Curlew is clearly slower than the release. A failure gets a note too, since silence would pass for good news. */
    List<String> notes() {
        Series then = series.get(Contestant.RELEASE);
        Series now = series.get(Contestant.CURLEW_AS_RELEASE);
        if (then == null || now == null) {
            return List.of();
        }
        if (then.runs() == 0 || now.runs() == 0) {
            return List.of(name + " is not compared with " + then.setting() + ": "
                    + then.failure().map(why -> "the release " + why).orElse("Curlew failed"));
        }
        List<String> phases = new ArrayList<>();
        BiConsumer<String, ToDoubleFunction<Sample>> addIfSlower = (phase, seconds) -> {
            double factor = now.spread(seconds).median() / then.spread(seconds).median();
            // Ranges that overlap may be noise, and a few per cent are not worth a note.
            if (factor > CLEARLY_SLOWER
                    && now.spread(seconds).min() > then.spread(seconds).max()) {
                phases.add(format("the %s takes %.2f times as long", phase, factor));
            }
        };
        addIfSlower.accept("set-up", Sample::setup);
        addIfSlower.accept("total", Sample::total);
        return phases.isEmpty()
                ? List.of()
                : List.of(name + " is slower than with " + then.setting() + ": " + String.join(", ", phases));
    }

    Json toJson() {
        var solvers = new Json();
        series.forEach((who, runs) -> {
            List<String> tried = trials.getOrDefault(who, List.of());
            solvers.put(who.key(), runs.toJson().putIf(!tried.isEmpty(), "trials", tried));
        });
        return new Json()
                .put("name", name)
                .put("n", size)
                .putIf(dimension > 0, "dimension", dimension)
                .put("tolerance", tolerance)
                .put("live_heap_mb", liveHeapMegabytes)
                .put("same_bits", sameBits)
                .put("solvers", solvers)
                .put("ratios", Ratio.toJson(ratio -> ratio.of(this)))
                .put("notes", notes());
    }
}

package org.curlew.experiments.bench;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.curlew.experiments.host.Machine;

/** A benchmark as JSON. A figure that was not measured has no key. */
final class BenchJson {
    private static final Gson GSON = new Gson();

    private BenchJson() {}

    static JsonObject of(List<Timings> comparisons, int threads) {

        var means = new JsonObject();
        for (Group group : Group.of(comparisons)) {
            means.add(group.name(), ratios(ratio -> ratio.geometricMean(group.members())));
        }
        var json = new JsonObject();
        json.addProperty("machine", Machine.description());
        json.addProperty("threads", threads);
        json.add(
                "problems",
                GSON.toJsonTree(comparisons.stream().map(BenchJson::of).toArray()));
        json.add("geometric_means", means);
        return json;
    }

    private static JsonObject of(Timings comparison) {
        var solvers = new JsonObject();
        comparison
                .series()
                .forEach((contestant, series) -> solvers.add(
                        contestant.key(), of(series, comparison.trials().getOrDefault(contestant, List.of()))));
        var json = new JsonObject();
        json.addProperty("name", comparison.name());
        json.addProperty("n", comparison.size());
        if (comparison.dimension() > 0) {
            json.addProperty("dimension", comparison.dimension());
        }
        json.addProperty("tolerance", comparison.tolerance());
        json.addProperty("live_heap_mb", comparison.liveHeapMegabytes());
        json.addProperty("same_bits", comparison.sameBits());
        json.add("solvers", solvers);
        json.add("ratios", ratios(ratio -> ratio.of(comparison)));
        json.add("notes", GSON.toJsonTree(Slowdowns.notes(comparison)));
        return json;
    }

    private static JsonObject of(Series series, List<String> trials) {
        var json = new JsonObject();
        json.addProperty("runs", series.runs());
        series.failure().ifPresent(why -> json.addProperty("failure", why));
        if (!series.setting().isEmpty()) {
            json.addProperty("setting", series.setting());
        }
        add(json, "setup_s", series.spread(Sample::setup));
        add(json, "solve_s", series.spread(Sample::solve));
        add(json, "total_s", series.spread(Sample::total));
        add(json, "process_s", series.spread(Sample::process));
        add(json, "iterations", series.spread(Sample::iterations));
        add(json, "relative_residual", series.spread(Sample::residual));
        add(json, "peak_rss_mb", series.spread(Sample::peakMegabytes));
        if (!trials.isEmpty()) {
            json.add("trials", GSON.toJsonTree(trials));
        }
        return json;
    }

    private static void add(JsonObject parent, String key, Dispersion spread) {
        if (!Double.isNaN(spread.median())) {
            parent.add(key, GSON.toJsonTree(spread));
        }
    }

    private static JsonObject ratios(ToDoubleFunction<Ratio> values) {
        var json = new JsonObject();
        for (Ratio ratio : Ratio.values()) {
            double value = values.applyAsDouble(ratio);
            if (Double.isFinite(value)) {
                json.addProperty(ratio.key(), value);
            }
        }
        return json;
    }
}

package org.curlew.experiments.bench;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.curlew.experiments.host.Machine;
import org.curlew.workbench.report.Json;

/** A benchmark as JSON. A figure that was not measured has no key. */
final class BenchJson {
    private BenchJson() {}

    static JsonObject of(List<Timings> comparisons, int threads) {
        var means = new Json();
        for (Group group : Group.of(comparisons)) {
            means.put(group.name(), ratios(ratio -> ratio.geometricMean(group.members())));
        }
        return new Json()
                .put("machine", Machine.description())
                .put("threads", threads)
                .put("problems", comparisons.stream().map(BenchJson::of))
                .put("geometric_means", means.build())
                .build();
    }

    private static JsonObject of(Timings comparison) {
        var solvers = new Json();
        comparison.series().keySet().forEach(who -> solvers.put(who.key(), of(comparison, who)));
        return new Json()
                .put("name", comparison.name())
                .put("n", comparison.size())
                .putIf(comparison.dimension() > 0, "dimension", comparison.dimension())
                .put("tolerance", comparison.tolerance())
                .put("live_heap_mb", comparison.liveHeapMegabytes())
                .put("same_bits", comparison.sameBits())
                .put("solvers", solvers.build())
                .put("ratios", ratios(ratio -> ratio.of(comparison)))
                .put("notes", Slowdowns.notes(comparison))
                .build();
    }

    private static JsonObject of(Timings comparison, Contestant who) {
        Series series = comparison.of(who);
        Json json = new Json().put("runs", series.runs());
        series.failure().ifPresent(why -> json.put("failure", why));
        json.putIf(!series.setting().isEmpty(), "setting", series.setting());
        BiConsumer<String, Dispersion> add = (key, spread) -> json.putIf(!Double.isNaN(spread.median()), key, spread);
        add.accept("setup_s", series.spread(Sample::setup));
        add.accept("solve_s", series.spread(Sample::solve));
        add.accept("total_s", series.spread(Sample::total));
        add.accept("process_s", series.spread(Sample::process));
        add.accept("iterations", series.spread(Sample::iterations));
        add.accept("relative_residual", series.spread(Sample::residual));
        add.accept("peak_rss_mb", series.spread(Sample::peakMegabytes));
        List<String> trials = comparison.trials().getOrDefault(who, List.of());
        return json.putIf(!trials.isEmpty(), "trials", trials).build();
    }

    private static JsonObject ratios(ToDoubleFunction<Ratio> values) {
        var json = new Json();
        for (Ratio ratio : Ratio.values()) {
            double value = values.applyAsDouble(ratio);
            json.putIf(Double.isFinite(value), ratio.name().toLowerCase(Locale.ROOT), value);
        }
        return json.build();
    }
}

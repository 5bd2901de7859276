package org.curlew.experiments.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Stopwatch;
import org.jspecify.annotations.Nullable;

/** The runs of one solver on one problem. A single failure voids them all. */
final class Series {
    private final String setting;
    private final List<Sample> samples = new ArrayList<>();
    private @Nullable String failure;
    private double secondsSpent;

    @FunctionalInterface
    interface Run {
        Sample once() throws RunFailure;
    }

    Series(String setting) {
        this.setting = setting;
    }

    /** Adds a run, unless an earlier one failed or the earlier ones have used the budget up. */
    void extend(Run run, double budgetSeconds) {
        if (failure != null || secondsSpent > budgetSeconds) {
            return;
        }
        var watch = new Stopwatch();
        try {
            samples.add(run.once());
        } catch (RunFailure e) {
            failed(e);
        }
        secondsSpent += watch.seconds();
    }

    Series failed(RunFailure why) {
        samples.clear();
        failure = why.getMessage();
        return this;
    }

    String setting() {
        return setting;
    }

    int runs() {
        return samples.size();
    }

    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    Dispersion spread(ToDoubleFunction<Sample> figure) {
        return Dispersion.of(samples.stream().mapToDouble(figure));
    }

    /** The range over the median; NaN for a single run. */
    double percentSpread(ToDoubleFunction<Sample> figure) {
        Dispersion spread = spread(figure);
        return runs() < 2 ? Double.NaN : 100 * (spread.max() - spread.min()) / spread.median();
    }

    Json toJson() {
        Json json = new Json()
                .put("runs", runs())
                .putIf(failure != null, "failure", failure)
                .putIf(!setting.isEmpty(), "setting", setting);
        BiConsumer<String, Dispersion> add = (key, spread) -> json.putIf(!Double.isNaN(spread.median()), key, spread);
        add.accept("setup_s", spread(Sample::setup));
        add.accept("solve_s", spread(Sample::solve));
        add.accept("total_s", spread(Sample::total));
        add.accept("process_s", spread(Sample::process));
        add.accept("iterations", spread(Sample::iterations));
        add.accept("relative_residual", spread(Sample::residual));
        add.accept("peak_rss_mb", spread(Sample::peakMegabytes));
        return json;
    }
}

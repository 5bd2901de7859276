package org.curlew.experiments.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.curlew.workbench.report.Json;

/** A quotient of two medians, arranged so that above 1 is good for Curlew. */
enum Ratio {
    AMS("AMS", Contestant.AMS, Contestant.CURLEW, Sample::total),
    CHOLMOD("CHOLMOD", Contestant.CHOLMOD, Contestant.CURLEW, Sample::total),
    AMS_PROCESS("AMS, process", Contestant.AMS, Contestant.CURLEW_COLD, Sample::process),
    THREADS("threads", Contestant.CURLEW, Contestant.CURLEW_THREADS, Sample::total),
    UPDATE("update", Contestant.CURLEW, Contestant.CURLEW_UPDATE, Sample::setup),
    BLOCK("block", Contestant.CURLEW, Contestant.CURLEW_BLOCK, Sample::solve),
    RANKS("ranks", Contestant.CURLEW_RANK, Contestant.CURLEW_RANKS, Sample::total),
    AMS_RANKS("AMS, ranks", Contestant.AMS_RANKS, Contestant.CURLEW_RANKS, Sample::total),
    RELEASE_SETUP("release, set-up", Contestant.RELEASE, Contestant.CURLEW_AS_RELEASE, Sample::setup),
    RELEASE_TOTAL("release, total", Contestant.RELEASE, Contestant.CURLEW_AS_RELEASE, Sample::total);

    private final String label;
    private final Contestant above;
    private final Contestant below;

    @SuppressWarnings("ImmutableEnumChecker") // An accessor of a record has no state.
    private final ToDoubleFunction<Sample> figure;

    Ratio(String label, Contestant above, Contestant below, ToDoubleFunction<Sample> figure) {
        this.label = label;
        this.above = above;
        this.below = below;
        this.figure = figure;
    }

    String label() {
        return label;
    }

    /** Whether it belongs in a table: those over ranks or a release only if they were asked for. */
    boolean isShownFor(Timings comparison) {
        return (below != Contestant.CURLEW_RANKS && below != Contestant.CURLEW_AS_RELEASE)
                || comparison.series().containsKey(below);
    }

    double of(Timings comparison) {
        return comparison.median(above, figure) / comparison.median(below, figure);
    }

    /** NaN unless every problem has the ratio: a mean that left a failure out would flatter whoever failed. */
    double geometricMean(List<Timings> comparisons) {
        return Math.exp(comparisons.stream()
                .mapToDouble(comparison -> Math.log(of(comparison)))
                .average()
                .orElse(Double.NaN));
    }

    static Json toJson(ToDoubleFunction<Ratio> figure) {
        var json = new Json();
        for (Ratio ratio : values()) {
            double value = figure.applyAsDouble(ratio);
            json.putIf(Double.isFinite(value), ratio.name().toLowerCase(Locale.ROOT), value);
        }
        return json;
    }
}

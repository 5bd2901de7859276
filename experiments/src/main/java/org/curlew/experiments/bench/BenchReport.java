package org.curlew.experiments.bench;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.curlew.experiments.host.Machine;
import org.curlew.io.files.AtomicFile;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/** The results of a {@link Benchmark}, as text, JSON, a plot and a page. */
public final class BenchReport {
    private static final double BYTES_PER_MEGABYTE = 1 << 20;
    private static final String KEY = "Times are medians in seconds; a spread is the range over the median. 'Process'"
            + " runs from the start of a new process until it has x, reading included. A speed-up is a peer's or a release's time"
            + " over Curlew's, one thread's or rank's over that of several, a set-up's over an update's, or a single solve's over"
            + " its share in a block.";

    private final List<Timings> comparisons;
    private final int threads;

    BenchReport(List<Timings> comparisons, int threads) {
        this.comparisons = comparisons;
        this.threads = threads;
    }

    /** Whether Curlew met the tolerance in every run. */
    public boolean allSolved() {
        return comparisons.stream()
                .flatMap(comparison -> comparison.series().entrySet().stream())
                .allMatch(entry ->
                        entry.getKey().isPeer() || entry.getValue().failure().isEmpty());
    }

    /** Names each problem that is clearly slower than with the release, or that could not be compared with it. */
    public List<String> notes() {
        return comparisons.stream()
                .flatMap(each -> Slowdowns.notes(each).stream())
                .toList();
    }

    /** The table of the problem that was measured last. */
    public String latestText() {
        return details(comparisons.get(comparisons.size() - 1)).text();
    }

    /** The ratios and their geometric means, and the machine. */
    public String summaryText() {
        return summary().text() + "\n" + Words.wrapped(KEY) + "\n" + Machine.description() + "\n";
    }

    /** Every figure. */
    public JsonObject json() {
        return BenchJson.of(comparisons, threads);
    }

    /** Writes {@code bench.json}, {@code bench.svg} and {@code index.html} into a folder that exists. */
    public void write(Path folder) {
        var gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
        String times = timePlot();
        var page = new Page("Curlew beside AMS and CHOLMOD").paragraph(Machine.description());
        notes().forEach(note -> page.callout(Page.Tone.WARNING, "Beside the release:", note + "."));
        page.table(summary())
                .paragraph(KEY)
                .figures(List.of(new Page.Figure(times, ""), new Page.Figure(memoryPlot(), "")));
        for (Timings comparison : comparisons) {
            page.section(comparison.name()).table(details(comparison));
            comparison
                    .trials()
                    .forEach((peer, trials) ->
                            page.paragraph("Trials of " + peer + ": " + String.join("; ", trials) + "."));
        }
        AtomicFile.writeText(folder.resolve("bench.json"), gson.toJson(json()) + "\n");
        AtomicFile.writeText(folder.resolve("bench.svg"), times);
        AtomicFile.writeText(folder.resolve("index.html"), page.html());
    }

    private Table details(Timings comparison) {
        String caption = String.format(
                Locale.ROOT,
                "%s: %d unknowns, tolerance %.1e, live heap %.1f MB%s",
                comparison.name(),
                comparison.size(),
                comparison.tolerance(),
                comparison.liveHeapMegabytes(),
                comparison.sameBits() ? "" : "; Curlew's runs differ in their bits");
        List<Column> columns = new ArrayList<>(List.of(Column.text("solver"), Column.count("runs")));
        for (String phase : List.of("set-up", "solve", "total")) {
            columns.add(Column.number("s", "%.3f").in(phase));
            columns.add(Column.number("spread", "%.0f%%").in(phase));
        }
        columns.addAll(List.of(
                Column.number("iterations", "%.0f"),
                Column.number("process", "%.2f"),
                Column.number("peak MB", "%.0f"),
                Column.text("setting")));
        var table = new Table(caption, columns);
        comparison.series().forEach((contestant, series) -> {
            List<Object> row = new ArrayList<>(List.of(contestant.label(threads), series.runs()));
            for (ToDoubleFunction<Sample> phase :
                    List.<ToDoubleFunction<Sample>>of(Sample::setup, Sample::solve, Sample::total)) {
                Dispersion spread = series.spread(phase);
                row.add(spread.median());
                row.add(series.runs() < 2 ? Double.NaN : 100 * (spread.max() - spread.min()) / spread.median());
            }
            row.add(series.spread(Sample::iterations).median());
            row.add(series.spread(Sample::process).median());
            row.add(series.spread(Sample::peakMegabytes).median());
            row.add(series.failure().orElse(series.setting()));
            table.addRow(row.toArray());
        });
        return table;
    }

    private Table summary() {
        List<Column> columns = new ArrayList<>(List.of(
                Column.text("problem"),
                Column.number("us", "%.2f").in("per unknown"),
                Column.number("bytes", "%.0f").in("per unknown")));
        for (Ratio ratio : ratios()) {
            columns.add(Column.number(ratio.label(), "%.2f").in("speed-up"));
        }
        var table = new Table("", columns);
        for (Timings each : comparisons) {
            double microseconds = 1e6 * each.median(Contestant.CURLEW, Sample::total) / each.size();
            double bytes = BYTES_PER_MEGABYTE * each.liveHeapMegabytes() / each.size();
            table.addRow(withRatios(ratio -> ratio.of(each), each.name(), microseconds, bytes));
        }
        for (Group group : Group.of(comparisons)) {
            table.addRow(withRatios(
                    ratio -> ratio.geometricMean(group.members()), "geometric mean, " + group.name(), "", ""));
        }
        return table;
    }

    private List<Ratio> ratios() {
        return Arrays.stream(Ratio.values())
                .filter(ratio -> comparisons.stream().anyMatch(ratio::isShownFor))
                .toList();
    }

    private Object[] withRatios(ToDoubleFunction<Ratio> values, Object... first) {
        List<Object> row = new ArrayList<>(List.of(first));
        for (Ratio ratio : ratios()) {
            row.add(values.applyAsDouble(ratio));
        }
        return row.toArray();
    }

    private String timePlot() {
        Plot plot = Plot.bars("Set-up plus solve", names(), "microseconds per unknown");
        for (Contestant who : List.of(
                Contestant.CURLEW,
                Contestant.AMS,
                Contestant.CHOLMOD,
                Contestant.CURLEW_THREADS,
                Contestant.CURLEW_AS_RELEASE,
                Contestant.RELEASE)) {
            addPerUnknown(plot, who.label(threads), each -> 1e6 * each.median(who, Sample::total));
        }
        return plot.logY().svg();
    }

    private String memoryPlot() {
        Plot plot = Plot.bars("Memory", names(), "bytes per unknown");
        addPerUnknown(plot, "Curlew, live heap", each -> BYTES_PER_MEGABYTE * each.liveHeapMegabytes());
        for (Contestant who : List.of(Contestant.AMS, Contestant.CHOLMOD, Contestant.CURLEW_COLD)) {
            addPerUnknown(
                    plot,
                    who.label(threads) + ", peak",
                    each -> BYTES_PER_MEGABYTE * each.median(who, Sample::peakMegabytes));
        }
        return plot.svg();
    }

    private void addPerUnknown(Plot plot, String name, ToDoubleFunction<Timings> figure) {
        double[] values = comparisons.stream()
                .mapToDouble(each -> figure.applyAsDouble(each) / each.size())
                .toArray();
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
            plot.add(name, values);
        }
    }

    private List<String> names() {
        return comparisons.stream().map(Timings::name).toList();
    }
}

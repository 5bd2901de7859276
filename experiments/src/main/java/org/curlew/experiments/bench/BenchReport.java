package org.curlew.experiments.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.curlew.workbench.report.Words.format;

import com.google.gson.GsonBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.curlew.experiments.host.Machine;
import org.curlew.io.files.AtomicFile;
import org.curlew.workbench.report.Json;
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

    private final List<Timings> comparisons = new ArrayList<>();
    private final int threads;

    BenchReport(int threads) {
        this.threads = threads;
    }

    void add(Timings comparison) {
        comparisons.add(comparison);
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
        return comparisons.stream().flatMap(each -> each.notes().stream()).toList();
    }

    /** The table of the problem that was measured last. */
    public String latestText() {
        return details(comparisons.get(comparisons.size() - 1)).text();
    }

    /** The ratios and their geometric means, and the machine. */
    public String summaryText() {
        return summary().text() + "\n" + Words.wrapped(KEY) + "\n" + Machine.description() + "\n";
    }

    /** A figure that was not measured has no key. */
    public Json json() {
        var means = new Json();
        groups().forEach((name, members) -> means.put(name, Ratio.toJson(ratio -> ratio.geometricMean(members))));
        return new Json()
                .put("machine", Machine.description())
                .put("threads", threads)
                .put("problems", comparisons.stream().map(Timings::toJson))
                .put("geometric_means", means);
    }

    /** Writes {@code bench.json}, {@code bench.svg} and {@code index.html} into a folder that exists. */
    public void write(Path folder) {
        var gson = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();
        Plot times = timePlot();
        var page = new Page("Curlew beside AMS and CHOLMOD").paragraph(Machine.description());
        notes().forEach(note -> page.callout(Page.Tone.WARNING, "Beside the release:", note + "."));
        page.table(summary())
                .paragraph(KEY)
                .figures(List.of(times.figure(""), memoryPlot().figure("")));
        for (Timings comparison : comparisons) {
            page.section(comparison.name()).table(details(comparison));
            comparison
                    .trials()
                    .forEach((peer, trials) ->
                            page.paragraph("Trials of " + peer + ": " + String.join("; ", trials) + "."));
        }
        AtomicFile.writeText(folder.resolve("bench.json"), gson.toJson(json().build()) + "\n");
        AtomicFile.writeText(folder.resolve("bench.svg"), times.svg());
        AtomicFile.writeText(folder.resolve("index.html"), page.html());
    }

    private Table<?> details(Timings comparison) {
        String caption = format(
                "%s: %d unknowns, tolerance %.1e, live heap %.1f MB%s",
                comparison.name(),
                comparison.size(),
                comparison.tolerance(),
                comparison.liveHeapMegabytes(),
                comparison.sameBits() ? "" : "; Curlew's runs differ in their bits");
        Table<Contestant> table = Table.of(
                        caption, List.copyOf(comparison.series().keySet()))
                .label("solver", who -> who.label(threads))
                .count("runs", who -> comparison.of(who).runs());
        BiConsumer<String, ToDoubleFunction<Sample>> phase = (name, seconds) -> table.under(name)
                .number("s", "%.3f", who -> comparison.median(who, seconds))
                .number("spread", "%.0f%%", who -> comparison.of(who).percentSpread(seconds));
        phase.accept("set-up", Sample::setup);
        phase.accept("solve", Sample::solve);
        phase.accept("total", Sample::total);
        return table.under("")
                .number("iterations", "%.0f", who -> comparison.median(who, Sample::iterations))
                .number("process", "%.2f", who -> comparison.median(who, Sample::process))
                .number("peak MB", "%.0f", who -> comparison.median(who, Sample::peakMegabytes))
                .label(
                        "setting",
                        who -> comparison
                                .of(who)
                                .failure()
                                .orElse(comparison.of(who).setting()));
    }

    private Table<?> summary() {
        record Line(String name, Object microseconds, Object bytes, ToDoubleFunction<Ratio> speedUp) {}
        List<Line> lines = new ArrayList<>();
        for (Timings each : comparisons) {
            double microseconds = 1e6 * each.median(Contestant.CURLEW, Sample::total) / each.size();
            double bytes = BYTES_PER_MEGABYTE * each.liveHeapMegabytes() / each.size();
            lines.add(new Line(each.name(), microseconds, bytes, ratio -> ratio.of(each)));
        }
        groups().forEach((name, members) ->
                lines.add(new Line("geometric mean, " + name, "", "", ratio -> ratio.geometricMean(members))));
        Table<Line> table = Table.of("", lines)
                .label("problem", Line::name)
                .under("per unknown")
                .number("us", "%.2f", Line::microseconds)
                .number("bytes", "%.0f", Line::bytes);
        for (Ratio ratio : Ratio.values()) {
            if (comparisons.stream().anyMatch(ratio::isShownFor)) {
                table.under("speed-up").number(ratio.label(), "%.2f", line -> line.speedUp.applyAsDouble(ratio));
            }
        }
        return table;
    }

    /** The problems of each dimension and rough size, and then all of each dimension; no group is of one, or twice. */
    private Map<String, List<Timings>> groups() {
        Map<String, List<Timings>> groups = new LinkedHashMap<>();
        for (Function<Timings, String> naming :
                List.<Function<Timings, String>>of(Timings::kindAndSize, Timings::kind)) {
            comparisons.stream()
                    .collect(groupingBy(naming, LinkedHashMap::new, toList()))
                    .forEach((name, members) -> {
                        if (members.size() > 1 && !groups.containsValue(members)) {
                            groups.put(name, members);
                        }
                    });
        }
        return groups;
    }

    private Plot timePlot() {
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
        return plot.logY();
    }

    private Plot memoryPlot() {
        Plot plot = Plot.bars("Memory", names(), "bytes per unknown");
        addPerUnknown(plot, "Curlew, live heap", each -> BYTES_PER_MEGABYTE * each.liveHeapMegabytes());
        for (Contestant who : List.of(Contestant.AMS, Contestant.CHOLMOD, Contestant.CURLEW_COLD)) {
            addPerUnknown(
                    plot,
                    who.label(threads) + ", peak",
                    each -> BYTES_PER_MEGABYTE * each.median(who, Sample::peakMegabytes));
        }
        return plot;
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

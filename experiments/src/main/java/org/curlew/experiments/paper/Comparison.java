package org.curlew.experiments.paper;

import static org.curlew.workbench.report.Column.count;
import static org.curlew.workbench.report.Column.number;
import static org.curlew.workbench.report.Column.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** Sets our runs of one study beside the published results. */
final class Comparison {
    static final String OURS = "Curlew";
    static final String THEIRS = "published";
    private static final Double NONE = Double.NaN;

    private final Measurements ours;
    private final Study study;
    private final List<Entry> entries = new ArrayList<>();

    /** One series at one level: our run, or without one the published result. */
    private record Entry(int level, Series series, Result result, Optional<TableRun> run) {
        boolean isQuoted() {
            return run.isEmpty();
        }

        Object cycles() {
            return run.<Object>map(own -> own.alone().count()).orElse(result.cycles());
        }

        Object iterations() {
            return run.<Object>map(own -> own.pcg().count()).orElse(result.pcgIterations());
        }

        Object own(Function<TableRun, Object> figure) {
            return run.map(figure).orElse(NONE);
        }
    }

    Comparison(Measurements ours) {
        this.ours = ours;
        study = ours.study();
        var published = new Published(study.table());
        for (int level : study.levels()) {
            for (Series s : study.series()) {
                TableRun run = ours.run(s, level);
                entries.add(new Entry(level, s, run.result(), Optional.of(run)));
                published
                        .of(s, level)
                        .filter(result -> s.isInPaper())
                        .ifPresent(result -> entries.add(new Entry(level, s, result, Optional.empty())));
            }
        }
    }

    /** The table as the paper prints it. */
    Table summary(String caption) {
        List<Entry> rows = entries.stream()
                .filter(e -> e.series.equals(study.series().get(0)))
                .toList();
        Table.Columns<Entry> table = Table.of(caption, rows)
                .with(count("L"), e -> e.isQuoted() ? "" : e.level)
                .with(count("n"), e -> e.result.size())
                .with(text("source"), e -> e.isQuoted() ? THEIRS : OURS);
        addForEachSeries(table, "AMG cycles", "%.0f", Entry::cycles);
        addForEachSeries(table, "PCG iterations", "%.0f", Entry::iterations);
        addForEachSeries(table, "operator complexity", "%.2f", e -> e.result.operatorComplexity());
        return table.quoting(Entry::isQuoted);
    }

    private void addForEachSeries(
            Table.Columns<Entry> table, String group, String format, Function<Entry, Object> figure) {
        for (Series s : study.series()) {
            table.with(
                    number(s.heading(), format).in(group),
                    row -> entries(s, row.isQuoted())
                            .filter(e -> e.level == row.level)
                            .findFirst()
                            .map(figure)
                            .orElse(NONE));
        }
    }

    /** Every column of the paper's CSV file, and two of our own. */
    Table full() {
        return Table.of(study.caption() + ", in full", entries)
                .with(count("L"), Entry::level)
                .with(count("n"), e -> e.result.size())
                .with(text("method"), e -> e.series.label())
                .with(text("source"), e -> e.isQuoted() ? THEIRS : OURS)
                .with(count("cycles").in("AMG"), Entry::cycles)
                .with(number("last ratio", "%.3f").in("AMG"), e -> e.result.lastRatio())
                .with(count("iterations").in("PCG"), Entry::iterations)
                .with(number("mean ratio", "%.3f").in("PCG"), e -> e.result.pcgMeanRatio())
                .with(count("own norm").in("PCG"), e -> e.own(TableRun::pcgInOwnNorm))
                .with(count("levels"), e -> e.result.levels())
                .with(number("operator", "%.6f").in("complexity"), e -> e.result.operatorComplexity())
                .with(number("grid", "%.6f").in("complexity"), e -> e.result.gridComplexity())
                .with(count("largest block"), e -> e.own(TableRun::largestBlock))
                .quoting(Entry::isQuoted);
    }

    /** What the short headings and the star mean. */
    String key() {
        List<String> parts = new ArrayList<>();
        study.series().stream()
                .filter(s -> !s.file().isEmpty())
                .forEach(s -> parts.add("'" + s.heading() + "' is " + s.meaning() + "."));
        if (entries.stream()
                .flatMap(e -> e.run.stream())
                .anyMatch(run -> !run.alone().converged() || !run.pcg().converged())) {
            parts.add("*: stopped above the tolerance.");
        }
        return String.join(" ", parts);
    }

    /** For each series, one computed sentence on how it compares. */
    List<String> findings() {
        return agreements().stream().map(Agreement::finding).toList();
    }

    List<Agreement> agreements() {
        return study.series().stream()
                .map(s -> new Agreement(
                        study,
                        s,
                        entries(s, false).map(Entry::result).toList(),
                        entries(s, true).map(Entry::result).toList()))
                .toList();
    }

    void addTo(Page page) {
        page.section(study.caption()).table(summary("")).paragraph(key()).list(findings());
        page.heading("Where we differ, and why").list(study.remarks());
        page.foldedTable("The full table: rates, levels, complexities to 6 decimals, and the largest block", full());
        page.figures(List.of(
                new Figure(history("Stand-alone cycles", "cycle", TableRun::alone), ""),
                new Figure(history("PCG", "iteration", TableRun::pcg), ""),
                new Figure(growth(), "")));
    }

    private String history(String title, String step, Function<TableRun, TableRun.History> which) {
        int level = study.levels().get(study.levels().size() - 1);
        Plot plot =
                Plot.lines(title + ", L = " + level, step, "relative residual").logY();
        study.series()
                .forEach(s -> plot.inColour(s.colour())
                        .add(s.label(), which.apply(ours.run(s, level)).residuals()));
        return plot.svg();
    }

    private String growth() {
        Plot plot = Plot.lines("PCG under refinement", "refinement level L", "iterations");
        double[] levels = study.levels().stream().mapToDouble(level -> level).toArray();
        for (Series s : study.series()) {
            plot.inColour(s.colour()).add(s.label(), levels, iterations(s, false));
            if (s.isInPaper()) {
                plot.addDashed(s.label() + ", published", levels, iterations(s, true));
            }
        }
        return plot.svg();
    }

    private double[] iterations(Series s, boolean quoted) {
        return entries(s, quoted).mapToDouble(e -> e.result.pcgIterations()).toArray();
    }

    private Stream<Entry> entries(Series s, boolean quoted) {
        return entries.stream().filter(e -> e.series.equals(s) && e.isQuoted() == quoted);
    }
}

package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** Sets our runs of one study beside the published results. */
final class Comparison {
    private static final String OURS = "Curlew";
    private static final String THEIRS = "published";
    private static final Double NONE = Double.NaN;

    private final Measurements ours;
    private final Study study;
    private final Published published;

    Comparison(Measurements ours) {
        this.ours = ours;
        study = ours.study();
        published = new Published(study.table());
    }

    /** The table as the paper prints it. */
    Table summary(String caption) {
        List<Column> columns = new ArrayList<>(List.of(Column.count("L"), Column.count("n"), Column.text("source")));
        study.series().forEach(s -> columns.add(Column.count(s.heading()).in("AMG cycles")));
        study.series().forEach(s -> columns.add(Column.count(s.heading()).in("PCG iterations")));
        study.series()
                .forEach(s -> columns.add(Column.number(s.heading(), "%.2f").in("operator complexity")));
        var table = new Table(caption, columns);
        for (int level : study.levels()) {
            List<Object> row = new ArrayList<>(List.of(level, ours.size(level), OURS));
            study.series().forEach(s -> row.add(ours.run(s, level).alone().count()));
            study.series().forEach(s -> row.add(ours.run(s, level).pcg().count()));
            study.series().forEach(s -> row.add(ours.run(s, level).result().operatorComplexity()));
            List<Object> quoted =
                    new ArrayList<>(List.of("", theirs(study.series().get(0), level, Result::size), THEIRS));
            study.series().forEach(s -> quoted.add(theirs(s, level, Result::cycles)));
            study.series().forEach(s -> quoted.add(theirs(s, level, Result::pcgIterations)));
            study.series().forEach(s -> quoted.add(theirs(s, level, Result::operatorComplexity)));
            table.addRow(row.toArray()).addQuotedRow(quoted.toArray());
        }
        return table;
    }

    /** Every column of the paper's CSV file, and two of our own. */
    Table full() {
        var table = new Table(
                study.caption() + ", in full",
                List.of(
                        Column.count("L"),
                        Column.count("n"),
                        Column.text("method"),
                        Column.text("source"),
                        Column.count("cycles").in("AMG"),
                        Column.number("last ratio", "%.3f").in("AMG"),
                        Column.count("iterations").in("PCG"),
                        Column.number("mean ratio", "%.3f").in("PCG"),
                        Column.count("own norm").in("PCG"),
                        Column.count("levels"),
                        Column.number("operator", "%.6f").in("complexity"),
                        Column.number("grid", "%.6f").in("complexity"),
                        Column.count("largest block")));
        for (int level : study.levels()) {
            for (Series s : study.series()) {
                TableRun run = ours.run(s, level);
                Result r = run.result();
                table.addRow(
                        level,
                        r.size(),
                        s.label(),
                        OURS,
                        run.alone().count(),
                        r.lastRatio(),
                        run.pcg().count(),
                        r.pcgMeanRatio(),
                        run.pcgInOwnNorm(),
                        r.levels(),
                        r.operatorComplexity(),
                        r.gridComplexity(),
                        run.largestBlock());
                inPaper(s, level)
                        .ifPresent(p -> table.addQuotedRow(
                                level,
                                p.size(),
                                s.label(),
                                THEIRS,
                                p.cycles(),
                                p.lastRatio(),
                                p.pcgIterations(),
                                p.pcgMeanRatio(),
                                NONE,
                                p.levels(),
                                p.operatorComplexity(),
                                p.gridComplexity(),
                                NONE));
            }
        }
        return table;
    }

    /** What the short headings and the star mean. */
    String key() {
        List<String> parts = new ArrayList<>();
        study.series().stream()
                .filter(s -> !s.file().isEmpty())
                .forEach(s -> parts.add("'" + s.heading() + "' is " + s.meaning() + "."));
        if (study.levels().stream()
                .anyMatch(level -> study.series().stream()
                        .map(s -> ours.run(s, level))
                        .anyMatch(run -> !run.alone().converged() || !run.pcg().converged()))) {
            parts.add("*: stopped above the tolerance.");
        }
        return String.join(" ", parts);
    }

    /** For each series, one computed sentence on how it compares. */
    List<String> findings() {
        return study.series().stream().map(this::finding).toList();
    }

    /** An empty table for {@link #addAgreement}. */
    static Table agreementTable() {
        return new Table(
                "",
                List.of(
                        Column.text("table"),
                        Column.text("method"),
                        Column.text("hierarchy"),
                        Column.count(OURS).in("AMG cycles"),
                        Column.count(THEIRS).in("AMG cycles"),
                        Column.count(OURS).in("PCG iterations"),
                        Column.count(THEIRS).in("PCG iterations"),
                        Column.text("counts")));
    }

    /** Adds a row for each of the paper's methods, which says how far it reproduces. */
    void addAgreement(Table table) {
        for (Series s : study.series().stream().filter(Series::isInPaper).toList()) {
            List<Result> mine = study.levels().stream()
                    .map(level -> ours.run(s, level).result())
                    .toList();
            List<Result> theirs = study.levels().stream()
                    .map(level -> inPaper(s, level).orElseThrow())
                    .toList();
            boolean equal =
                    IntStream.range(0, mine.size()).allMatch(k -> mine.get(k).hasHierarchyOf(theirs.get(k)));
            boolean cycles = agree(mine, theirs, Result::cycles);
            boolean pcg = agree(mine, theirs, Result::pcgIterations);
            table.addRow(
                    study.table() + (study.name().endsWith("columns") ? ", columns" : ""),
                    s.label(),
                    equal ? "equal" : "differs",
                    range(mine, Result::cycles),
                    range(theirs, Result::cycles),
                    range(mine, Result::pcgIterations),
                    range(theirs, Result::pcgIterations),
                    cycles && pcg ? "agree" : cycles ? "PCG differs" : pcg ? "cycles differ" : "differ");
        }
    }

    private static boolean agree(List<Result> mine, List<Result> theirs, ToIntFunction<Result> count) {
        return IntStream.range(0, mine.size())
                .allMatch(k -> Math.abs(count.applyAsInt(mine.get(k)) - count.applyAsInt(theirs.get(k)))
                        <= Math.max(2, count.applyAsInt(theirs.get(k)) / 4));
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

    private String finding(Series s) {
        List<Result> mine = study.levels().stream()
                .map(level -> ours.run(s, level).result())
                .toList();
        List<Result> theirs = study.levels().stream()
                .flatMap(level -> inPaper(s, level).stream())
                .toList();
        if (theirs.isEmpty()) {
            return s.label() + ": " + range(mine, Result::cycles) + " cycles and " + range(mine, Result::pcgIterations)
                    + " PCG iterations. "
                    + (s.method() == Method.ALG
                            ? "In this order of the nodes it is not the paper's run."
                            : "This method is not in the paper.");
        }
        List<Integer> differing = study.levels().stream()
                .filter(level -> !ours.run(s, level)
                        .result()
                        .hasHierarchyOf(published.of(s, level).orElseThrow()))
                .toList();
        return s.label() + ": " + range(mine, Result::cycles) + " cycles (published: " + range(theirs, Result::cycles)
                + ") and " + range(mine, Result::pcgIterations) + " PCG iterations ("
                + range(theirs, Result::pcgIterations) + "). "
                + (differing.isEmpty()
                        ? "Sizes, levels and complexities equal the published ones to 6 decimals."
                        : "The hierarchy differs from the published one at L = "
                                + String.join(
                                        ", ",
                                        differing.stream().map(String::valueOf).toList()) + ".");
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
            plot.inColour(s.colour())
                    .add(
                            s.label(),
                            levels,
                            study.levels().stream()
                                    .mapToDouble(
                                            level -> ours.run(s, level).result().pcgIterations())
                                    .toArray());
            if (s.isInPaper()) {
                plot.addDashed(
                        s.label() + ", published",
                        levels,
                        study.levels().stream()
                                .mapToDouble(level ->
                                        theirs(s, level, Result::pcgIterations).doubleValue())
                                .toArray());
            }
        }
        return plot.svg();
    }

    private Optional<Result> inPaper(Series s, int level) {
        return published.of(s, level).filter(result -> s.isInPaper());
    }

    private Number theirs(Series s, int level, Function<Result, Number> figure) {
        return inPaper(s, level).map(figure).orElse(NONE);
    }

    private static String range(List<Result> results, ToIntFunction<Result> count) {
        IntSummaryStatistics range = results.stream().mapToInt(count).summaryStatistics();
        return range.getMin() + (range.getMin() == range.getMax() ? "" : " to " + range.getMax());
    }
}

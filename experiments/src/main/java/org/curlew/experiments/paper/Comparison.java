package org.curlew.experiments.paper;

import static org.curlew.workbench.report.Words.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.indices.Indices;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.Plugins;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** Our runs of one study, beside the published results. */
final class Comparison {
    static final String OURS = "Curlew";
    static final String THEIRS = "published";
    private static final Double NONE = Double.NaN;
    private static final int LARGE = 100_000;
    private static final int ITERATIONS_PER_REPORT = 50;

    private final Study study;
    private final List<Integer> levels;
    private final List<Series> columns;
    private final List<String> refusals = new ArrayList<>();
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

    /** Runs every series at every level, announces each run before it starts, and reports now and then on a long one. */
    Comparison(Study study, Reproduction.Parts parts, Consumer<String> announce, Consumer<String> progress) {
        this.study = study;
        levels = study.levelsUpTo(parts.maxLevel());
        columns = study.series(parts.guests(), parts.catalogue());
        for (int level : levels) {
            Map<String, Problem> problems = new HashMap<>();
            for (Series s : columns) {
                String name = s.family() + ":" + level;
                announce.accept("Table " + study.table() + ": " + s.coarsening() + " on " + name);
                Problem problem = problems.computeIfAbsent(name, any -> Problem.of(name, Gallery.build(name)));
                run(
                        level,
                        s,
                        problem,
                        TableRun.method(parts.catalogue(), s.coarsening(), study.mostLevels()),
                        progress);
                if (s.isInPaper()) {
                    new Published(study.table())
                            .of(s, level)
                            .ifPresent(result -> entries.add(new Entry(level, s, result, Optional.empty())));
                }
            }
        }
    }

    private void run(int level, Series s, Problem problem, MethodChoice method, Consumer<String> progress) {
        try {
            TableRun run = TableRun.of(problem, method, (step, residual) -> {
                if (problem.size() > LARGE && step % ITERATIONS_PER_REPORT == 0) {
                    progress.accept(format("  %d iterations, residual %.1e", step, residual));
                }
                return true;
            });
            entries.add(new Entry(level, s, run.result(), Optional.of(run)));
        } catch (RuntimeException failure) {
            String reason = failure instanceof InputException
                    ? failure.getMessage()
                    : Plugins.explain(failure).orElseThrow(() -> failure);
            refusals.add(s.label() + " has no figures at L = " + level + ": " + reason + ".");
        }
    }

    /** The CSV files by name. One has exactly the columns of the paper's, and each other series has its own. */
    Map<String, String> csvFiles() {
        Map<String, String> files = new TreeMap<>();
        columns.stream()
                .sorted(Comparator.comparing(Series::key))
                .collect(Collectors.groupingBy(Series::file))
                .forEach((suffix, series) -> files.put(study.name() + suffix + ".csv", csv(series)));
        return files;
    }

    private String csv(List<Series> series) {
        Table<Entry> table = Table.of("", entries(columns.get(0), false).toList())
                .count("refinement level", Entry::level)
                .count("size", e -> e.result.size());
        for (Series s : series) {
            for (int k : Indices.identity(Result.NAMES.size())) {
                table.count(
                        Result.NAMES.get(k) + "_" + s.key(),
                        beside(s, e -> e.result.values().get(k)));
            }
        }
        return table.csv();
    }

    /** For a row, a figure of some series at the same level and from the same source. */
    private Function<Entry, Object> beside(Series s, Function<Entry, Object> figure) {
        return row -> entries(s, row.isQuoted())
                .filter(e -> e.level == row.level)
                .findFirst()
                .map(figure)
                .orElse(NONE);
    }

    /** The table as the paper prints it. */
    Table<?> summary(String caption) {
        List<Entry> rows =
                entries.stream().filter(e -> e.series.equals(columns.get(0))).toList();
        Table<Entry> table = Table.of(caption, rows)
                .count("L", e -> e.isQuoted() ? "" : e.level)
                .count("n", e -> e.result.size());
        if (!study.isOurs()) {
            table.label("source", e -> e.isQuoted() ? THEIRS : OURS);
        }
        addForEachSeries(table.under("AMG cycles"), "%.0f", Entry::cycles);
        addForEachSeries(table.under("PCG iterations"), "%.0f", Entry::iterations);
        addForEachSeries(table.under("operator complexity"), "%.2f", e -> e.result.operatorComplexity());
        return table.quoting(Entry::isQuoted);
    }

    private void addForEachSeries(Table<Entry> table, String format, Function<Entry, Object> figure) {
        columns.forEach(s -> table.number(s.heading(), format, beside(s, figure)));
    }

    /** Every column of the paper's CSV file, and two of our own. */
    Table<?> full() {
        return Table.of(study.caption() + ", in full", entries)
                .count("L", Entry::level)
                .count("n", e -> e.result.size())
                .label("method", e -> e.series.label())
                .label("source", e -> e.isQuoted() ? THEIRS : OURS)
                .under("AMG")
                .count("cycles", Entry::cycles)
                .number("last ratio", "%.3f", e -> e.result.lastRatio())
                .under("PCG")
                .count("iterations", Entry::iterations)
                .number("mean ratio", "%.3f", e -> e.result.pcgMeanRatio())
                .count("own norm", e -> e.own(TableRun::pcgInOwnNorm))
                .under("")
                .count("levels", e -> e.result.levels())
                .under("complexity")
                .number("operator", "%.6f", e -> e.result.operatorComplexity())
                .number("grid", "%.6f", e -> e.result.gridComplexity())
                .under("")
                .count("largest block", e -> e.own(TableRun::largestBlock))
                .quoting(Entry::isQuoted);
    }

    /** What the short headings and the star mean. */
    String key() {
        List<String> parts = new ArrayList<>();
        columns.stream()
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
        return Stream.concat(agreements().stream().map(Agreement::finding), refusals.stream())
                .toList();
    }

    List<Agreement> agreements() {
        return columns.stream()
                .map(s -> new Agreement(study, s, levels, results(s, false), results(s, true)))
                .filter(agreement -> !agreement.ours().isEmpty())
                .toList();
    }

    void addTo(Page page) {
        page.section(study.caption()).table(summary("")).paragraph(key()).list(findings());
        page.heading(study.isOurs() ? "Remarks" : "Where we differ, and why").list(study.remarks());
        page.foldedTable("The full table: rates, levels, complexities to 6 decimals, and the largest block", full());
        page.figures(List.of(
                history("Stand-alone cycles", "cycle", TableRun::alone),
                history("PCG", "iteration", TableRun::pcg),
                growth()));
    }

    private Figure history(String title, String step, Function<TableRun, TableRun.History> which) {
        int level = levels.get(levels.size() - 1);
        Plot plot =
                Plot.lines(title + ", L = " + level, step, "relative residual").logY();
        for (Entry e : entries) {
            if (e.level == level && e.run.isPresent()) {
                plot.inColour(e.series.colour())
                        .add(e.series.label(), which.apply(e.run.get()).residuals());
            }
        }
        return plot.figure("");
    }

    private Figure growth() {
        Plot plot = Plot.lines("PCG under refinement", "refinement level L", "iterations");
        for (Series s : columns) {
            double[] x = entries(s, false).mapToDouble(Entry::level).toArray();
            plot.inColour(s.colour()).add(s.label(), x, iterations(s, false));
            if (s.isInPaper()) {
                plot.addDashed(s.label() + ", published", x, iterations(s, true));
            }
        }
        return plot.figure("");
    }

    private List<Result> results(Series s, boolean quoted) {
        return entries(s, quoted).map(Entry::result).toList();
    }

    private double[] iterations(Series s, boolean quoted) {
        return entries(s, quoted).mapToDouble(e -> e.result.pcgIterations()).toArray();
    }

    private Stream<Entry> entries(Series s, boolean quoted) {
        return entries.stream().filter(e -> e.series.equals(s) && e.isQuoted() == quoted);
    }
}

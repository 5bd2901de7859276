package org.curlew.experiments.league;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Table;

/** The results of a comparison, ranked within each problem by the counted work for each digit. */
public final class League {
    private static final String KEY =
            "Work is in products with A for each digit of the residual. It is counted from the"
                    + " sizes of the matrices, which gives the rank, and also timed."
                    + " Times vary from run to run; the other figures do not, unless a remark says so.";

    private final Results results;
    private final List<String> settings;

    /** A league of every method on every problem, at every value of a sweep. The settings are lines, the first being the command. */
    public League(List<Standing> standings, Sweep sweep, List<String> settings) {
        results = new Results(List.copyOf(standings), sweep);
        this.settings = List.copyOf(settings);
    }

    /** The tables for a terminal, with the remarks and the settings. */
    public String text() {
        List<String> parts = new ArrayList<>();
        tables().forEach(table -> parts.add(table.text()));
        if (!remarks().isEmpty()) {
            parts.add(String.join("\n", remarks()) + "\n");
        }
        parts.add(key().replace(". ", ".\n") + "\n");
        parts.add(String.join("\n", settings) + "\n");
        return String.join("\n", parts);
    }

    /** A row for each run, with every digit. */
    public String csv() {
        String headings =
                "problem n coarsening smoother rank status iterations relative_residual levels operator_complexity"
                        + " work_per_digit timed_work_per_digit setup_s solve_s renumberings renumberings_failed min_iterations"
                        + " max_iterations remark settings smoother_asked sweep value tolerance loosened";
        var table = new Table(
                "", Arrays.stream(headings.split(" ")).map(Column::text).toList());
        for (Standing standing : results.all()) {
            Trial trial = standing.trial();
            table.addRow(
                    standing.entrant().input(),
                    standing.size(),
                    standing.entrant().coarsening(),
                    trial.smoother(),
                    rank(standing),
                    trial.status(),
                    when(trial.finished(), trial.iterations()),
                    trial.relativeResidual(),
                    when(trial.finished(), trial.levels()),
                    trial.complexity(),
                    standing.work(),
                    standing.timedWork(),
                    trial.setUpSeconds(),
                    trial.solveSeconds(),
                    standing.renumbered().size(),
                    standing.failedRenumberings(),
                    when(trial.converged(), standing.spread().getMin()),
                    when(trial.converged(), standing.spread().getMax()),
                    standing.remark().orElse(""),
                    settings.get(0),
                    standing.entrant().smoother(),
                    results.sweep().name(),
                    standing.entrant().value(),
                    trial.tolerance(),
                    trial.loosened());
        }
        return table.csv();
    }

    /** The tables for LaTeX with booktabs, after the settings and remarks as comments. */
    public String latex() {
        return Stream.concat(settings.stream(), remarks().stream())
                        .flatMap(String::lines)
                        .collect(Collectors.joining("\n% ", "% ", "\n"))
                + Table.latex(tables());
    }

    /** One page with the tables and plots. */
    public String html() {
        var plots = new LeaguePlots(results);
        var page = new Page("League table of coarsenings")
                .section("Overview")
                .table(overview())
                .figures(figures(plots.overview()));
        page.paragraph(key());
        for (String problem : results.problems()) {
            page.section(problem).table(ranking(problem));
            List<String> remarks = remarks(results.on(problem));
            if (!remarks.isEmpty()) {
                page.list(remarks);
            }
            page.figures(figures(plots.histories(problem)));
        }
        return page.section("To run it again").code(String.join("\n", settings)).html();
    }

    /** Each plot of the page as an SVG document, by a name for its file. */
    public Map<String, String> plots() {
        var plots = new LeaguePlots(results);
        Map<String, String> files = new LinkedHashMap<>();
        Stream.concat(
                        plots.overview().stream(),
                        results.problems().stream().flatMap(problem -> plots.histories(problem).stream()))
                .forEach(plot -> {
                    String stem = plot.name()
                            .toLowerCase(Locale.ROOT)
                            .replaceAll("[^a-z0-9]+", "-")
                            .replaceFirst("(.{80}).+", "$1");
                    files.put(
                            stem + (files.containsKey(stem + ".svg") ? "-" + files.size() : "") + ".svg",
                            plot.figure().svg());
                });
        return files;
    }

    private static List<Page.Figure> figures(List<LeaguePlots.Named> plots) {
        return plots.stream().map(LeaguePlots.Named::figure).toList();
    }

    private List<Table> tables() {
        List<Table> tables =
                new ArrayList<>(results.problems().stream().map(this::ranking).toList());
        if (tables.size() > 1) {
            tables.add(overview());
        }
        return tables;
    }

    private Table overview() {
        List<Column> columns = new ArrayList<>(List.of(Column.text("problem"), Column.count("unknowns")));
        results.methods().forEach(name -> columns.add(Column.count(name)));
        var table = new Table("Iterations", columns);
        for (String problem : results.problems()) {
            List<Object> cells =
                    new ArrayList<>(List.of(problem, results.on(problem).get(0).size()));
            results.on(problem).forEach(standing -> cells.add(standing.result()));
            table.addRow(cells.toArray());
        }
        return table;
    }

    private Table ranking(String problem) {
        List<Standing> rivals = results.on(problem);
        var table = new Table(
                problem + ", " + rivals.get(0).size() + " unknowns",
                List.of(
                        Column.count("rank"),
                        Column.text("coarsening"),
                        Column.text("smoother"),
                        Column.count("as given").in("iterations"),
                        Column.count("renumbered").in("iterations"),
                        Column.count("levels"),
                        Column.number("complexity", "%.2f"),
                        Column.number("counted", "%.1f").in("work per digit"),
                        Column.count("timed").in("work per digit"),
                        Column.number("set-up", "%.3f").in("seconds"),
                        Column.number("solve", "%.3f").in("seconds")));
        for (Standing standing : rivals.stream()
                .sorted(Comparator.comparingDouble(results::rankedWork))
                .toList()) {
            Trial trial = standing.trial();
            table.addRow(
                    rank(standing),
                    standing.entrant().coarsening(),
                    trial.smoother(),
                    standing.result(),
                    spread(standing),
                    when(trial.finished(), trial.levels()),
                    trial.complexity(),
                    standing.work(),
                    standing.timedWork(),
                    trial.setUpSeconds(),
                    trial.solveSeconds());
        }
        return table;
    }

    private static String spread(Standing standing) {
        if (standing.renumbered().isEmpty()) {
            return "-";
        }
        IntSummaryStatistics spread = standing.spread();
        long failed = standing.failedRenumberings();
        return spread.getMin()
                + (spread.getMax() > spread.getMin() ? "-" + spread.getMax() : "")
                + (failed > 0 ? ", " + failed + " failed" : "");
    }

    private Object rank(Standing standing) {
        double work = results.rankedWork(standing);
        long ahead = results.on(results.problem(standing)).stream()
                .filter(rival -> results.rankedWork(rival) < work)
                .count();
        return when(Double.isFinite(work), (int) ahead + 1);
    }

    private String key() {
        boolean mixed =
                results.distinct(standing -> standing.entrant().smoother()).size() == 1
                        && results.problems().stream()
                                .anyMatch(problem -> results.on(problem).stream()
                                                .map(standing ->
                                                        standing.trial().smoother())
                                                .filter(smoother -> !smoother.isEmpty())
                                                .distinct()
                                                .count()
                                        > 1);
        boolean loosened =
                results.all().stream().anyMatch(standing -> standing.trial().loosened());
        return KEY
                + (mixed ? " The smoothers differ; --smoother NAME gives all the same one." : "")
                + (loosened
                        ? " A star marks a run whose tolerance rounding loosened, which lowers its count; --tol holds all to one."
                        : "");
    }

    private List<String> remarks() {
        return remarks(results.all());
    }

    private List<String> remarks(List<Standing> some) {
        return some.stream()
                .flatMap(s ->
                        s.remark().map(text -> results.method(s) + " on " + results.problem(s) + ": " + text).stream())
                .toList();
    }

    /** A whole number, or the NaN that tables show as missing. */
    private static Object when(boolean known, int value) {
        if (known) {
            return value;
        }
        return Double.NaN;
    }
}

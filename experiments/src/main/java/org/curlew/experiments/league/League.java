package org.curlew.experiments.league;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.experiments.report.Column;
import org.curlew.experiments.report.Page;
import org.curlew.experiments.report.Table;

/** The results of a comparison, ranked within each problem by the counted work for each digit. */
public final class League {
    private static final String KEY =
            "Work is in products with A for each digit of the residual. It is counted from the"
                    + " sizes of the matrices, which gives the rank, and also timed."
                    + " Times vary from run to run; the other figures do not.";

    private final List<Standing> standings;
    private final List<String> settings;

    /** A league of every coarsening on every problem. The settings are lines, the first being the command. */
    public League(List<Standing> standings, List<String> settings) {
        this.standings = List.copyOf(standings);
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

    /** A row for each coarsening on each problem, with every digit. */
    public String csv() {
        String headings =
                "problem n coarsening smoother rank status iterations relative_residual levels operator_complexity"
                        + " work_per_digit timed_work_per_digit setup_s solve_s renumberings renumberings_failed min_iterations"
                        + " max_iterations remark settings";
        var table = new Table(
                "", Arrays.stream(headings.split(" ")).map(Column::text).toList());
        for (Standing standing : standings) {
            Trial trial = standing.trial();
            table.addRow(
                    standing.problem(),
                    standing.size(),
                    standing.coarsening(),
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
                    settings.get(0));
        }
        return table.csv();
    }

    /** The tables for LaTeX with booktabs, after the settings and remarks as comments. */
    public String latex() {
        return Stream.concat(settings.stream(), remarks().stream())
                        .flatMap(String::lines)
                        .collect(Collectors.joining("\n% ", "% ", "\n"))
                + tables().stream().map(Table::latex).collect(Collectors.joining("\n"));
    }

    /** One page with the tables and plots. */
    public String html() {
        var plots = new LeaguePlots(standings);
        var page = new Page("League table of coarsenings")
                .section("Overview")
                .table(overview())
                .figures(plots.overview());
        page.paragraph(key());
        for (String problem : distinct(standings, Standing::problem)) {
            page.section(problem).table(ranking(problem));
            List<String> remarks = remarks(on(problem));
            if (!remarks.isEmpty()) {
                page.list(remarks);
            }
            page.figures(LeaguePlots.histories(on(problem)));
        }
        return page.section("To run it again").code(String.join("\n", settings)).html();
    }

    static List<String> distinct(List<Standing> standings, Function<Standing, String> name) {
        return standings.stream().map(name).distinct().toList();
    }

    private List<Table> tables() {
        List<Table> tables = new ArrayList<>(distinct(standings, Standing::problem).stream()
                .map(this::ranking)
                .toList());
        if (tables.size() > 1) {
            tables.add(overview());
        }
        return tables;
    }

    private Table overview() {
        List<Column> columns = new ArrayList<>(List.of(Column.text("problem"), Column.count("unknowns")));
        distinct(standings, Standing::coarsening).forEach(name -> columns.add(Column.count(name)));
        var table = new Table("Iterations", columns);
        for (String problem : distinct(standings, Standing::problem)) {
            List<Object> cells =
                    new ArrayList<>(List.of(problem, on(problem).get(0).size()));
            on(problem).forEach(standing -> cells.add(standing.result()));
            table.addRow(cells.toArray());
        }
        return table;
    }

    private Table ranking(String problem) {
        List<Standing> rivals = on(problem);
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
                .sorted(Comparator.comparingDouble(Standing::work))
                .toList()) {
            Trial trial = standing.trial();
            table.addRow(
                    rank(standing),
                    standing.coarsening(),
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
        long ahead = on(standing.problem()).stream()
                .filter(rival -> rival.work() < standing.work())
                .count();
        return when(Double.isFinite(standing.work()), (int) ahead + 1);
    }

    private String key() {
        boolean mixed = distinct(standings, Standing::problem).stream()
                .anyMatch(problem -> on(problem).stream()
                                .map(standing -> standing.trial().smoother())
                                .filter(smoother -> !smoother.isEmpty())
                                .distinct()
                                .count()
                        > 1);
        return KEY + (mixed ? " The smoothers differ; --smoother NAME gives all the same one." : "");
    }

    private List<String> remarks() {
        return remarks(standings);
    }

    private static List<String> remarks(List<Standing> some) {
        return some.stream()
                .flatMap(s -> s.remark().map(text -> s.coarsening() + " on " + s.problem() + ": " + text).stream())
                .toList();
    }

    private List<Standing> on(String problem) {
        return standings.stream()
                .filter(standing -> standing.problem().equals(problem))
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

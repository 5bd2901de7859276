package org.curlew.workbench.league;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.files.AtomicFile;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.report.Page;
import org.curlew.workbench.report.Table;

/** The results of a comparison, ranked within each problem by the counted work for each digit. */
public final class League {
    private static final String KEY =
            "Work is in products with A for each digit of the residual. It is counted from the"
                    + " sizes of the matrices, which gives the rank, and also timed."
                    + " Times vary from run to run; the other figures do not, unless a remark says so.";

    private final Results results;
    private final LeaguePlots plots;
    private final List<String> settings;

    /** A league of every method on every problem, at every value of a sweep. The settings are lines, the first being the command. */
    public League(List<Standing> standings, Sweep sweep, List<String> settings) {
        results = new Results(List.copyOf(standings), sweep);
        plots = new LeaguePlots(results);
        this.settings = List.copyOf(settings);
    }

    /** A line for the settings, on how each problem was solved. */
    public static String conditions(Protocol protocol, Stopping rule) {
        return protocol == Protocol.PAPER
                ? "# Solved to " + rule.tolerance()
                        + " of the first residual: each input's first b from zero, or (1, ..., n) from a seeded start"
                : "# Solved from zero to " + (rule.isStrict() ? rule.tolerance() : "1e-8, or the rounding floor")
                        + ", on each input's first b or a seeded random one";
    }

    /** Writes every form into a folder, which is made if it is missing, and returns the number of plots. */
    public int write(Path folder) {
        Map<String, String> pictures = plotFiles();
        AtomicFile.createFolder(folder);
        AtomicFile.writeText(folder.resolve("compare.txt"), text());
        AtomicFile.writeText(folder.resolve("compare.csv"), csv());
        AtomicFile.writeText(folder.resolve("compare.tex"), latex(tables()));
        AtomicFile.writeText(folder.resolve("table.tex"), latex(List.of(new Overview(results).table())));
        AtomicFile.writeText(folder.resolve("index.html"), html());
        pictures.forEach((name, svg) -> AtomicFile.writeText(folder.resolve(name), svg));
        return pictures.size();
    }

    public String text() {
        List<String> parts = new ArrayList<>();
        tables().forEach(table -> parts.add(table.text()));
        if (!remarks(results.all()).isEmpty()) {
            parts.add(String.join("\n", remarks(results.all())) + "\n");
        }
        parts.add(key().replace(". ", ".\n") + "\n");
        parts.add(String.join("\n", settings) + "\n");
        return String.join("\n", parts);
    }

    /** A row for each run, with every digit. */
    public String csv() {
        return Table.of("", results.all())
                .label("problem", s -> s.entrant().input())
                .label("n", Standing::size)
                .label("coarsening", s -> s.entrant().coarsening())
                .label("smoother", s -> s.trial().smoother())
                .label("rank", this::rank)
                .label("status", s -> s.trial().status())
                .label("iterations", s -> when(s.trial().finished(), s.trial().iterations()))
                .label("relative_residual", s -> s.trial().relativeResidual())
                .label("levels", League::levels)
                .label("operator_complexity", s -> s.trial().complexity())
                .label("work_per_digit", Standing::work)
                .label("timed_work_per_digit", Standing::timedWork)
                .label("setup_s", s -> s.trial().setUpSeconds())
                .label("solve_s", s -> s.trial().solveSeconds())
                .label("renumberings", s -> s.renumbered().size())
                .label("renumberings_failed", Standing::failedRenumberings)
                .label(
                        "min_iterations",
                        s -> when(s.trial().converged(), s.spread().getMin()))
                .label(
                        "max_iterations",
                        s -> when(s.trial().converged(), s.spread().getMax()))
                .label("remark", s -> s.remark().orElse(""))
                .label("settings", s -> settings.get(0))
                .label("smoother_asked", s -> s.entrant().smoother())
                .label("sweep", s -> results.sweep().name())
                .label("value", s -> s.entrant().value())
                .label("tolerance", s -> s.trial().tolerance())
                .label("loosened", s -> s.trial().loosened())
                .csv();
    }

    /** For booktabs, after the settings and remarks as comments. */
    private String latex(List<Table<?>> tables) {
        return Stream.concat(settings.stream(), remarks(results.all()).stream())
                        .flatMap(String::lines)
                        .collect(Collectors.joining("\n% ", "% ", "\n"))
                + Table.latex(tables);
    }

    public String html() {

        var page = new Page("League table of coarsenings")
                .section("Overview")
                .table(new Overview(results).table())
                .figures(plots.overview());
        page.paragraph(key());
        for (String problem : results.problems()) {
            page.section(problem).table(ranking(problem)).list(remarks(results.on(problem)));
            page.figures(plots.histories(problem));
        }
        return page.section("To run it again").code(String.join("\n", settings)).html();
    }

    /** Each plot of the page as an SVG document, by a name for its file. */
    private Map<String, String> plotFiles() {
        List<Page.Figure> figures = new ArrayList<>(plots.overview());
        results.problems().forEach(problem -> figures.addAll(plots.histories(problem)));
        Map<String, String> files = new LinkedHashMap<>();
        for (Page.Figure plot : figures) {
            String stem = plot.name()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9]+", "-")
                    .replaceFirst("(.{80}).+", "$1");
            files.put(stem + (files.containsKey(stem + ".svg") ? "-" + files.size() : "") + ".svg", plot.svg());
        }
        return files;
    }

    private List<Table<?>> tables() {
        List<Table<?>> tables =
                new ArrayList<>(results.problems().stream().map(this::ranking).toList());
        if (tables.size() > 1) {
            tables.add(new Overview(results).table());
        }
        return tables;
    }

    private Table<?> ranking(String problem) {
        List<Standing> rivals = results.on(problem).stream()
                .sorted(Comparator.comparingDouble(results::rankedWork))
                .toList();
        return Table.of(problem + ", " + results.on(problem).get(0).size() + " unknowns", rivals)
                .count("rank", this::rank)
                .label("coarsening", s -> s.entrant().coarsening())
                .label("smoother", s -> s.trial().smoother())
                .under("iterations")
                .count("as given", Standing::result)
                .count("renumbered", League::spread)
                .under("")
                .count("levels", League::levels)
                .number("complexity", "%.2f", s -> s.trial().complexity())
                .under("work per digit")
                .number("counted", "%.1f", Standing::work)
                .count("timed", Standing::timedWork)
                .under("seconds")
                .number("set-up", "%.3f", s -> s.trial().setUpSeconds())
                .number("solve", "%.3f", s -> s.trial().solveSeconds())
                .withoutEmptyColumns();
    }

    private static Object levels(Standing standing) {
        return when(standing.trial().finished(), standing.trial().levels());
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
        boolean mixed = results.hasOneSmoother() && results.problems().stream().anyMatch(this::smoothersDiffer);
        boolean loosened =
                results.all().stream().anyMatch(standing -> standing.trial().loosened());
        return KEY
                + (mixed ? " The smoothers differ; --smoother NAME gives all the same one." : "")
                + (loosened
                        ? " A star marks a run whose tolerance rounding loosened, which lowers its count; --tol holds all to one."
                        : "");
    }

    private boolean smoothersDiffer(String problem) {
        Stream<String> used =
                results.on(problem).stream().map(standing -> standing.trial().smoother());
        return used.filter(name -> !name.isEmpty()).distinct().count() > 1;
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

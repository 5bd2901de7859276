package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.fem.Discretisation;
import org.curlew.problems.gallery.Gallery;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Table;

/** Our runs of one study. */
final class Measurements {
    private static final int LARGE = 100_000;
    private static final int ITERATIONS_PER_REPORT = 50;

    private final Study study;
    private final Map<Key, TableRun> runs = new HashMap<>();

    private record Key(Series series, int level) {}

    /** Runs every series at every level, announces each run before it starts, and reports now and then on a long one. */
    Measurements(Study study, Consumer<String> announce, Consumer<String> progress) {
        this.study = study;
        for (int level : study.levels()) {
            Map<String, Discretisation> problems = new HashMap<>();
            for (Series series : study.series()) {
                String name = series.family() + ":" + level;
                announce.accept(
                        "Table " + study.table() + ": " + series.method().label() + " on " + name);
                Discretisation problem = problems.computeIfAbsent(name, Gallery::build);
                runs.put(
                        new Key(series, level),
                        TableRun.of(problem, series.method(), study.mostLevels(), (iteration, residual) -> {
                            if (problem.space().size() > LARGE && iteration % ITERATIONS_PER_REPORT == 0) {
                                progress.accept(String.format(
                                        Locale.ROOT, "    %d iterations, residual %.1e", iteration, residual));
                            }
                            return true;
                        }));
            }
        }
    }

    Study study() {
        return study;
    }

    TableRun run(Series series, int level) {
        return Objects.requireNonNull(runs.get(new Key(series, level)));
    }

    int size(int level) {
        return run(study.series().get(0), level).result().size();
    }

    /** The CSV files by name. One has exactly the columns of the paper's, and each other series has its own. */
    Map<String, String> csvFiles() {
        Map<String, String> files = new TreeMap<>();
        study.series().stream()
                .sorted(Comparator.comparing(Series::key))
                .collect(Collectors.groupingBy(Series::file))
                .forEach((suffix, series) -> files.put(study.name() + suffix + ".csv", csv(series)));
        return files;
    }

    private String csv(List<Series> series) {
        List<Column> columns = new ArrayList<>(List.of(Column.count("refinement level"), Column.count("size")));
        series.forEach(s -> Result.NAMES.forEach(name -> columns.add(Column.count(name + "_" + s.key()))));
        var table = new Table("", columns);
        for (int level : study.levels()) {
            List<Object> row = new ArrayList<>(List.of(level, size(level)));
            series.forEach(s -> row.addAll(run(s, level).result().values()));
            table.addRow(row.toArray());
        }
        return table.csv();
    }
}

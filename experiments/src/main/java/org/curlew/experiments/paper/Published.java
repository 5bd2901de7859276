package org.curlew.experiments.paper;

import java.util.List;
import java.util.Optional;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.workbench.report.Resources;

/** The figures that the paper's authors measured. They are shown beside ours; no run reads them. */
final class Published {
    private final List<List<String>> lines;

    Published(int table) {
        String text = Resources.text(
                Published.class, "published/" + Study.of(table).get(0).name() + ".csv");
        lines = text.lines().map(line -> List.of(line.split(","))).toList();
    }

    List<String> header() {
        return lines.get(0);
    }

    Optional<Result> of(Series series, int level) {
        int first = header().indexOf(Result.NAMES.get(0) + "_" + series.key());
        return lines.stream()
                .filter(line -> line.get(0).equals(Integer.toString(level)))
                .findFirst()
                .map(line -> line.stream().mapToDouble(Double::parseDouble).toArray())
                .map(v -> new Result(
                        (int) v[1],
                        (int) v[first],
                        v[first + 1],
                        (int) v[first + 2],
                        v[first + 3],
                        (int) v[first + 4],
                        v[first + 5],
                        v[first + 6]));
    }
}

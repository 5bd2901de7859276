package org.curlew.experiments.paper;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.curlew.experiments.paper.Study.Series;

/** The figures that the paper's authors measured. They are shown beside ours; no run reads them. */
final class Published {
    private final List<List<String>> lines;

    Published(int table) {
        String file = "published/" + Study.of(table).get(0).name() + ".csv";
        try (InputStream in = Objects.requireNonNull(Published.class.getResourceAsStream(file))) {
            lines = new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> List.of(line.split(",")))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> header() {
        return lines.get(0);
    }

    /** The published result of a series' method at a refinement level. */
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

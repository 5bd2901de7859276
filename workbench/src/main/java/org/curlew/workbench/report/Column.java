package org.curlew.workbench.report;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One column of a {@link Table}.
 *
 * @param group the heading that it shares with its neighbours, or nothing
 * @param format how it shows a {@code Double}; empty for a column of text
 */
record Column(String group, String heading, String format, List<Object> cells) {
    boolean isText() {
        return format.isEmpty();
    }

    String shown(int row) {
        if (cells.get(row) instanceof Double value) {
            return value.isNaN() ? "-" : Words.format(isText() ? "%.3g" : format, value);
        }
        return cells.get(row).toString();
    }

    /** The heading, and then each cell. */
    Stream<String> texts() {
        return Stream.concat(
                Stream.of(heading), IntStream.range(0, cells.size()).mapToObj(this::shown));
    }

    String csvField(int row) {
        Object cell = cells.get(row);
        if (cell instanceof Double value && value.isNaN()) {
            return "";
        }
        return cell instanceof Number ? cell.toString() : Escapes.csv(cell.toString());
    }
}

package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.sparse.indices.Indices;

/**
 * A table as a user saved it, before it is known which of its columns hold values.
 *
 * @param cells NaN where a cell holds no number
 * @param headings the lines above the cells, each as wide as they are; that with the columns' names is first
 * @param faults for each column with a cell that is no number, the message about the first
 */
record Sheet(FileName name, DenseArray cells, List<List<String>> headings, Map<Integer, String> faults) {
    private static final int MOST_LISTED = 12;

    static Sheet bare(FileName name, DenseArray cells) {
        return new Sheet(name, cells, List.of(), Map.of());
    }

    /** Whether the first column holds the rows' labels: pandas and R leave its heading empty. */
    boolean labelled() {
        return cells.columns() > 1 && !headings.isEmpty() && heading(0).isEmpty();
    }

    /** The columns that the user has picked, by heading or by number; or else all but the labels. */
    int[] columns() {
        if (!name.picks()) {
            return IntStream.range(labelled() ? 1 : 0, cells.columns()).toArray();
        }
        return headed(name.pick()).length > 0
                ? new int[] {column(name.pick())}
                : Arrays.stream(name.pick().split(",", -1))
                        .mapToInt(word -> column(word.strip()))
                        .toArray();
    }

    /** Refuses these columns unless they hold numbers throughout. */
    void requireNumbers(int[] columns) {
        for (int column : columns) {
            if (faults.containsKey(column)) {
                boolean text = columns.length > 1
                        && Arrays.stream(cells.column(column)).allMatch(Double::isNaN);
                throw new InputException(faults.get(column) + (text ? "; or " + howToPick(column) : ""));
            }
        }
    }

    /** How many different ids a column would hold; 0 unless it has only whole numbers from 0 up. */
    long distinctIds(int column) {
        double[] values = cells.column(column);
        return Arrays.stream(values).allMatch(value -> value >= 0 && value == Math.rint(value))
                ? Arrays.stream(values).distinct().count()
                : 0;
    }

    boolean isHeaded(int column, Pattern words) {
        return headings.stream()
                .anyMatch(line -> words.matcher(line.get(column)).matches());
    }

    /** A column's number and heading, for a message. */
    String label(int column) {
        return "column " + (column + 1)
                + (heading(column).isEmpty() ? "" : " (" + FileErrors.quote(heading(column)) + ")");
    }

    /** The refusal of a column that may hold something else than values. */
    InputException doubt(int column, String finding) {
        return new InputException(name + ": " + label(column) + " " + finding + "; " + howToPick(column));
    }

    private String howToPick(int doubted) {
        int[] others = Indices.where(
                cells.columns(),
                j -> j != doubted
                        && !faults.containsKey(j)
                        && !(j == 0 && labelled())
                        && distinctIds(j) < cells.rows());
        String example = Arrays.stream(others)
                .limit(MOST_LISTED)
                .mapToObj(j -> heading(j).matches("[A-Za-z]\\w*") ? heading(j) : Integer.toString(j + 1))
                .collect(Collectors.joining(","));
        return "name the columns to read after a colon, by heading or number, as in "
                + name.picking(example.isEmpty() ? Integer.toString(cells.columns()) : example);
    }

    String heading(int column) {
        return headings.isEmpty() ? "" : headings.get(0).get(column);
    }

    private int[] headed(String word) {
        return Indices.where(
                cells.columns(),
                j -> !word.isEmpty()
                        && headings.stream().anyMatch(line -> line.get(j).equals(word)));
    }

    private int column(String word) {
        int[] headed = headed(word);
        int numbered = word.matches("[1-9]\\d{0,8}") ? Integer.parseInt(word) - 1 : Integer.MAX_VALUE;
        if (headed.length == 1) {
            return headed[0];
        } else if (headed.length == 0 && numbered < cells.columns()) {
            return numbered;
        }
        throw new InputException(name.file() + " has " + (headed.length == 0 ? "no column " : "several columns ")
                + FileErrors.quote(word) + "; give a heading or a number of these: "
                + IntStream.range(0, cells.columns())
                        .limit(MOST_LISTED)
                        .mapToObj(this::label)
                        .collect(Collectors.joining(", ")));
    }
}

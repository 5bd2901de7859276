package org.curlew.sparse.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.sparse.indices.Indices;

/** Reads a table from a spreadsheet, pandas or R: perhaps a title, names and units, and then rows of cells. */
final class Csv {
    private static final int SAMPLED = 100;

    /** A spreadsheet's #N/A or #REF! is no comment. */
    private static final Pattern COMMENT = Pattern.compile("(?s)\\s*(%|#(?!N/A|[A-Z/0]+[!?])).*");

    private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"");
    private static final Pattern PROSE = Pattern.compile("(?s)(?![-+\u2212]?[.,]?\\d).*|.*\\p{L}{2}.*");
    private static final Pattern ONE_OR_TWO_NUMBERS = Pattern.compile("[-+]?\\d*(,\\d*)?([eE][-+]?\\d*)?");

    private final FileName name;
    private final char delimiter;
    private final CellNumbers numbers;
    private final List<List<String>> headings = new ArrayList<>();
    private final Map<Integer, String> faults = new HashMap<>();
    private final DoubleStream.Builder values = DoubleStream.builder();
    private final IntStream.Builder lines = IntStream.builder();
    private boolean[] filled = {};
    private int rows;

    Csv(FileName name, char delimiter) {
        this.name = name;
        this.delimiter = delimiter;
        this.numbers = new CellNumbers(name, delimiter);
    }

    /** A reader for text that starts so; none for plain numbers between blanks, which the scanner reads faster. */
    static Optional<Csv> of(FileName name, String head) {
        List<String> lines = head.lines()
                .filter(line -> !COMMENT.matcher(line).matches() && !line.matches("[,;|\\s\\x1A]*"))
                .limit(SAMPLED)
                .map(Csv::outline)
                .toList();
        List<String> numeric =
                lines.stream().filter(line -> !PROSE.matcher(line).matches()).toList();
        List<String> body =
                numeric.isEmpty() ? lines.stream().skip(lines.size() / 2).toList() : numeric;
        String sample = String.join("\n", body);
        char delimiter = delimiterOf(sample);
        boolean headed = !lines.isEmpty() && PROSE.matcher(lines.get(0)).matches();
        boolean marked = Pattern.compile("[\",;|'\u2019\u2212\u00A0\u202F]")
                .matcher(sample)
                .find();
        boolean betweenBlanks = delimiter == ','
                && Pattern.compile("[\\d.] +[-+.\\d]").matcher(sample).find();
        boolean named = lines.stream().anyMatch(line -> PROSE.matcher(line).matches() && line.contains(","));
        if (delimiter == ',' && !named && mayBeDecimalCommas(body)) {
            String cell =
                    body.stream().filter(line -> line.contains(",")).findFirst().orElseThrow();
            throw new InputException(name + ", line "
                    + (head.lines()
                                    .takeWhile(line -> !line.strip().startsWith(cell))
                                    .count()
                            + 1)
                    + ": " + FileErrors.quote(cell)
                    + " has a comma, and may be one number or two; write decimals with a"
                    + " point and no thousands separators, or put a heading over each column");
        }
        boolean table = !(numeric.isEmpty() && !marked && delimiter == ',')
                && !(betweenBlanks && !named)
                && (headed || marked || mayHaveThousandsPoints(sample));
        return table ? Optional.of(new Csv(name, delimiter)) : Optional.empty();
    }

    /** The line of each row, once they are read. */
    int[] lines() {
        return lines.build().toArray();
    }

    Sheet read(InputStream in) throws IOException {
        CSVParser parser = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .get()
                .parse(new InputStreamReader(in, StandardCharsets.UTF_8));
        try (parser) {
            boolean afterGap = false;
            for (CSVRecord record : parser) {
                List<String> cells = record.stream().map(Csv::trimmed).toList();
                if (reach(cells) == 0 || COMMENT.matcher(cells.get(0)).matches()) {
                    afterGap = true;
                } else if (rows == 0 && isHeading(cells)) {
                    // What stands apart from the last headings is a title.
                    if (afterGap) {
                        headings.clear();
                    }
                    headings.add(cells);
                    afterGap = false;
                } else {
                    add(cells, parser.getCurrentLineNumber());
                }
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new InputException(
                        at(parser.getCurrentLineNumber()) + "a cell's quotes do not close at its end", e);
            }
            throw e.getCause();
        }
        return sheet();
    }

    private void add(List<String> cells, long line) {
        if (rows == 0) {
            start(cells, line);
        } else if (headings.stream().anyMatch(heading -> heading.equals(cells))) {
            throw new InputException(at(line) + "the heading comes again; save each table in a file of its own");
        }
        int width = filled.length;
        if (reach(cells) > width || cells.size() < width) {
            throw ragged(line, reach(cells), width);
        } else if ((rows + 1L) * width > MatrixMarket.MAX_ENTRIES) {
            throw new InputException(at(line) + "Curlew's limit is " + MatrixMarket.MAX_ENTRIES + " values");
        }
        for (int j = 0; j < width; j++) {
            String cell = cells.get(j);
            double value = numbers.read(cell, line, j, rows * width + j);
            if (Double.isNaN(value) && !faults.containsKey(j)) {
                faults.put(
                        j,
                        at(line)
                                + (cell.isEmpty()
                                        ? "a cell is empty; write 0 if that is meant"
                                        : FileErrors.notANumber(cell)));
            }
            filled[j] |= !cell.isEmpty();
            values.add(value);
        }
        lines.add((int) line);
        rows++;
    }

    /** Finds the columns' names: the first heading that reaches furthest over the cells. */
    private void start(List<String> cells, long line) {
        headings.removeIf(heading -> reach(heading) > cells.size());
        headings.sort(Comparator.comparingInt(heading -> -reach(heading)));
        int named = headings.isEmpty() ? 0 : reach(headings.get(0));
        if (named > 1 && headings.get(0).size() < reach(cells)) {
            throw ragged(line, reach(cells), named);
        } else if (named == 1 && reach(cells) > 1) {
            headings.clear();
        }
        filled = new boolean[Math.max(named, reach(cells))];
    }

    /** Leaves out the columns that hold nothing, not even a heading. */
    private Sheet sheet() {
        if (rows == 0) {
            throw new InputException(name + " holds no numbers; save it as Matrix Market, or as a table of numbers");
        }
        double[] all = values.build().toArray();
        numbers.settle(all);
        int[] kept = Indices.where(
                filled.length,
                j -> filled[j]
                        || (!headings.isEmpty() && !cell(headings.get(0), j).isEmpty()));
        Map<Integer, String> keptFaults = new HashMap<>();
        for (int j = 0; j < kept.length; j++) {
            String fault = faults.get(kept[j]);
            if (fault != null) {
                keptFaults.put(j, fault);
            }
        }
        return new Sheet(
                name,
                new DenseArray(rows, filled.length, false, all).select(Indices.identity(rows), kept),
                headings.stream()
                        .map(line ->
                                IntStream.of(kept).mapToObj(j -> cell(line, j)).toList())
                        .toList(),
                keptFaults);
    }

    private InputException ragged(long line, int found, int width) {
        return new InputException(
                at(line) + "this line has " + found + " cells and those before it " + width + "; make them all alike"
                        + (delimiter == ',' ? ", with no decimal commas or thousands separators" : ""));
    }

    private String at(long line) {
        return name + ", line " + line + ": ";
    }

    /** A line without its comment, and with a quote mark for each quoted cell, after a digit if that is a number. */
    private static String outline(String line) {
        return QUOTED.matcher(line)
                .replaceAll(cell -> CellNumbers.isNumber(cell.group(1)) ? "0\"" : "\"")
                .replaceFirst("\\s[%#].*", "")
                .strip();
    }

    private static char delimiterOf(String sample) {
        boolean tabs = sample.contains("\t") && !sample.contains(",\t");
        return sample.contains(";") ? ';' : sample.contains("|") ? '|' : tabs ? '\t' : ',';
    }

    /** "3,14" could be one number or two. A point or a running index tells that they are two. */
    private static boolean mayBeDecimalCommas(List<String> rows) {
        return rows.stream().anyMatch(line -> line.matches(".*,\\d.*"))
                && rows.stream().allMatch(ONE_OR_TWO_NUMBERS.asMatchPredicate())
                && IntStream.of(0, 1)
                        .noneMatch(base -> rows.size() > 3
                                && IntStream.range(0, rows.size())
                                        .allMatch(k -> rows.get(k).startsWith(k + base + ",")));
    }

    /** Whether three digits follow every point, as in 1.880. */
    private static boolean mayHaveThousandsPoints(String sample) {
        return sample.contains(".")
                && !Pattern.compile("\\.(?!\\d{3}\\b)|\\b0\\.| |\t\t")
                        .matcher(sample)
                        .find();
    }

    /** Words alone, or the ",0,1" that pandas puts over columns without names. */
    private static boolean isHeading(List<String> cells) {
        boolean counts = cells.size() > 1
                && !CellNumbers.isNumber(cells.get(0))
                && IntStream.range(1, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j - 1)));
        return counts
                || (PROSE.matcher(cells.get(0)).matches()
                        && cells.stream()
                                .noneMatch(cell -> CellNumbers.isNumber(cell)
                                        || cell.matches("(?i)[-+]?(nan?|inf)|#[A-Z/0]+[!?A]")));
    }

    /** Without the blanks round it, of any kind, or the end-of-file mark of DOS. */
    private static String trimmed(String cell) {
        return cell.replace('\u00A0', ' ').trim();
    }

    /** The count of cells up to the last that holds anything. */
    private static int reach(List<String> cells) {
        int reach = cells.size();
        while (reach > 0 && cells.get(reach - 1).isEmpty()) {
            reach--;
        }
        return reach;
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}

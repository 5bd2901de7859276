package org.curlew.sparse.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The layout of a table of numbers from a spreadsheet, pandas or R, as its first lines show it.
 *
 * @param headings the lines above the numbers: a title, names, units, or Excel's {@code sep=}
 * @param labelled whether the first column holds the rows' names; pandas and R leave its heading empty
 * @param blank the columns that hold nothing, not even a heading
 */
record Csv(char delimiter, List<String> headings, boolean labelled, Set<Integer> blank) {
    /** Stands for a cell that holds nothing. */
    static final String EMPTY = "(empty)";

    private static final Pattern NUMBER = Pattern.compile("(?i)[-+]?([\\d.,]+([ed][-+]?\\d+)?|nan|inf\\w*)");
    private static final Pattern SEPARATORS = Pattern.compile("[,;\\s]*");
    private static final int SAMPLED = 100;

    /** Empty if the text is no CSV, or if its commas may be decimal ones. */
    static Optional<Csv> of(String head) {
        List<String> lines = head.lines().filter(Csv::isData).limit(SAMPLED).toList();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        // The last line may be cut off, and the first ones may be prose.
        String sample = lines.get(lines.size() - (lines.size() > 2 && !head.endsWith("\n") ? 2 : 1));
        char delimiter = sample.contains(";") ? ';' : sample.contains("\t") ? '\t' : ',';
        int top = 0;
        while (top < lines.size() - 1 && isHeading(lines.get(top), delimiter)) {
            top++;
        }
        List<String> headings = lines.subList(0, top);
        List<String> rows = lines.subList(top, lines.size());
        List<String> names = top > 0 ? fields(lines.get(top - 1), delimiter) : List.of();
        boolean named = names.size() > 1;
        // One bad cell must not hide the format, or the message would blame the heading.
        boolean numeric =
                rows.stream().flatMap(row -> fields(row, delimiter).stream()).anyMatch(NUMBER.asMatchPredicate());
        boolean marked = top > 0 || sample.contains("\"") || (delimiter != '\t' && sample.indexOf(delimiter) >= 0);
        if (!numeric || !marked || (delimiter == ',' && !named && mayBeDecimalCommas(rows))) {
            return Optional.empty();
        }
        Set<Integer> blank = blankColumns(lines.subList(Math.max(0, top - 1), lines.size()), delimiter);
        boolean labelled = named
                && headings.stream()
                        .map(heading -> fields(heading, delimiter))
                        .filter(cells -> cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                        .findFirst()
                        .filter(cells -> cells.get(0).isEmpty())
                        .isPresent();
        return Optional.of(new Csv(delimiter, headings, labelled, blank));
    }

    /** The line's cells between blanks. A cell that is no number stays one word, for the message about it. */
    String plain(String line) {
        if (!isData(line) || headings.contains(line)) {
            return "";
        }
        List<String> cells = fields(line, delimiter);
        return IntStream.range(labelled ? 1 : 0, cells.size())
                .filter(j -> !cells.get(j).isEmpty() || !blank.contains(j))
                .mapToObj(j -> word(cells.get(j)))
                .collect(Collectors.joining(" "));
    }

    /** A spreadsheet's #N/A must not start a comment. */
    private static String word(String cell) {
        String word = cell.replace(',', '.').replace(' ', '_');
        return cell.isEmpty() ? EMPTY : cell.startsWith("#") ? "(" + word + ")" : word;
    }

    /** Words alone, or the ",0,1" that pandas puts over columns without names. */
    private static boolean isHeading(String line, char delimiter) {
        List<String> cells = fields(line, delimiter);
        boolean counts = cells.size() > 1
                && !NUMBER.matcher(cells.get(0)).matches()
                && IntStream.range(1, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j - 1)));
        return counts || (!line.matches("\\s*[-+]?[.\\d].*") && cells.stream().noneMatch(NUMBER.asMatchPredicate()));
    }

    private static Set<Integer> blankColumns(List<String> lines, char delimiter) {
        List<List<String>> table =
                lines.stream().map(line -> fields(line, delimiter)).toList();
        return IntStream.range(0, table.stream().mapToInt(List::size).max().orElse(0))
                .filter(j -> table.stream()
                        .allMatch(cells -> j >= cells.size() || cells.get(j).isEmpty()))
                .boxed()
                .collect(Collectors.toSet());
    }

    /** "3,14" could be one number or two. A point or a running index tells that they are two. */
    private static boolean mayBeDecimalCommas(List<String> rows) {
        return rows.stream().anyMatch(line -> line.contains(","))
                && rows.stream().allMatch(line -> line.strip().matches("(?i)[-+]?\\d*(,\\d*)?(e[-+]?\\d*)?"))
                && !IntStream.of(0, 1)
                        .anyMatch(base -> rows.size() > 2
                                && IntStream.range(0, rows.size() - 1)
                                        .allMatch(k -> rows.get(k).startsWith(k + base + ",")));
    }

    private static boolean isData(String line) {
        return !line.isBlank()
                && !SEPARATORS.matcher(line).matches()
                && "%#".indexOf(line.stripLeading().charAt(0)) < 0;
    }

    /** A field may be quoted, and then hold the delimiter. */
    private static List<String> fields(String line, char delimiter) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        for (int start = 0, k = 0; k <= line.length(); k++) {
            if (k == line.length() || (!quoted && line.charAt(k) == delimiter)) {
                fields.add(line.substring(start, k).replace("\"", "").strip());
                start = k + 1;
            } else if (line.charAt(k) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
    }
}

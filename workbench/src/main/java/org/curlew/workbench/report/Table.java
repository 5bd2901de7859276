package org.curlew.workbench.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A table with a row for each item, as text, CSV, LaTeX and HTML. A cell is a whole number, a {@code Double} (NaN if there is
 * no value) or anything else, which is shown as text. CSV keeps every digit; the others use the column's format.
 */
public final class Table<T> {
    static final String CONTINUED = " (continued)";
    private static final String GAP = "  ";
    // In characters. A page of 1200 pixels holds so many, and a longer text than the second wraps.
    private static final int HTML_WIDTH = 118;
    private static final int LONG_TEXT = 22;
    private static final int HTML_PADDING = 2;
    private static final int MOST_FLOATS = 16;
    private static final int MOST_KEYS = 4;

    final String caption;
    final List<Column> columns = new ArrayList<>();
    private final List<T> items;
    private Predicate<T> quoted = item -> false;
    private String group = "";

    /** A run of columns under one shared heading. */
    record Span(String group, int from, int to) {}

    private Table(String caption, List<T> items) {
        this.caption = caption;
        this.items = items;
    }

    /** A table without columns yet. The caption may be empty. */
    public static <T> Table<T> of(String caption, List<T> items) {
        return new Table<>(caption, items);
    }

    /** The same for the items 0, 1, 2, ... */
    public static Table<Integer> of(String caption, int rows) {
        return of(caption, IntStream.range(0, rows).boxed().toList());
    }

    /** Adds a column of text, set flush left. */
    public Table<T> label(String heading, Function<T, ?> cell) {
        return number(heading, "", cell);
    }

    /** Adds a column of whole numbers, set flush right. */
    public Table<T> count(String heading, Function<T, ?> cell) {
        return number(heading, "%.0f", cell);
    }

    /** Adds a column of numbers in a format such as {@code %.2f}, set flush right. */
    public Table<T> number(String heading, String format, Function<T, ?> cell) {
        columns.add(new Column(
                group, heading, format, items.stream().<Object>map(cell).toList()));
        return this;
    }

    /** Puts the columns that follow under a shared heading, or under none if it is empty. */
    public Table<T> under(String sharedHeading) {
        group = sharedHeading;
        return this;
    }

    /** Marks the items that come from elsewhere. LaTeX and HTML set those apart in italics. */
    public Table<T> quoting(Predicate<T> test) {
        quoted = test;
        return this;
    }

    public Table<T> withoutEmptyColumns() {
        columns.removeIf(column -> column.texts().skip(1).allMatch("-"::equals));
        return this;
    }

    public List<T> items() {
        return items;
    }

    /** Aligned columns for a terminal, under the caption. */
    public String text() {
        int[] widths = widths();
        List<String> lines = new ArrayList<>();
        if (!caption.isEmpty()) {
            lines.add(Words.wrapped(Escapes.plain(caption)));
        }
        if (hasGroups()) {
            lines.add(spans().stream()
                    .map(span -> ruled(Escapes.plain(span.group), width(span, widths)))
                    .collect(joining(GAP)));
        }
        lines.add(line(GAP, c -> padded(columns.get(c).heading(), c, widths)));
        rows().forEach(row -> lines.add(line(GAP, c -> padded(columns.get(c).shown(row), c, widths))));
        return lines.stream().map(line -> line.stripTrailing() + "\n").collect(joining());
    }

    /** One line of headings, each after its group's, and then the rows. A missing value is an empty field. */
    public String csv() {
        var out = new StringBuilder(line(
                ",",
                c -> Escapes.csv((columns.get(c).group() + " " + columns.get(c).heading()).strip())));
        rows().forEach(row ->
                out.append('\n').append(line(",", c -> columns.get(c).csvField(row))));
        return out.append('\n').toString();
    }

    /** {@code table} environments that fit a page of the article class, for the package booktabs. A large table comes in parts. */
    public String latex() {
        return new LatexTable(this).environments();
    }

    /** Several tables. LaTeX holds only so many floats at a time, so now and then a page is ended. */
    public static String latex(List<Table<?>> tables) {
        String[] floats = tables.stream()
                .map(table -> table.latex())
                .collect(joining("\n"))
                .split("(?m)(?=^\\\\begin\\{table})", -1);
        return IntStream.range(0, floats.length)
                .mapToObj(k -> (k > 0 && k % MOST_FLOATS == 0 ? "\\clearpage\n" : "") + floats[k])
                .collect(joining());
    }

    /** {@code table} elements, which {@link Page} styles. A wide table comes in parts. */
    String html() {
        int[] widths = widths();
        return panels(HTML_WIDTH, c -> Math.min(widths[c], LONG_TEXT) + HTML_PADDING).stream()
                .map(Table::htmlElement)
                .collect(joining("\n"));
    }

    /**
     * Tables of at most a given width that hold all columns between them. Each repeats those that name a row, and keeps a group
     * together if it can.
     */
    List<Table<T>> panels(double most, IntToDoubleFunction width) {
        int keys = 1
                + IntStream.range(0, Math.min(MOST_KEYS, columns.size()))
                        .filter(c -> columns.get(c).isText()
                                && columns.get(c).group().isEmpty())
                        .max()
                        .orElse(0);
        double room = most - IntStream.range(0, keys).mapToDouble(width).sum();
        List<Table<T>> panels = new ArrayList<>();
        int from = keys;
        do {
            int to = Math.min(from + 1, columns.size());
            while (to < columns.size()
                    && IntStream.rangeClosed(from, to).mapToDouble(width).sum() <= room) {
                to++;
            }
            for (Span span : spans()) {
                to = !span.group.isEmpty() && from < span.from && span.from < to && to < span.to ? span.from : to;
            }
            Table<T> panel = of(panels.isEmpty() || caption.isEmpty() ? caption : caption + CONTINUED, items);
            panel.columns.addAll(columns.subList(0, keys));
            panel.columns.addAll(columns.subList(from, to));
            panels.add(panel.quoting(quoted));
            from = to;
        } while (from < columns.size());
        return panels;
    }

    private String htmlElement() {
        var out = new StringBuilder("<table>");
        if (!caption.isEmpty()) {
            out.append("<caption>").append(Escapes.markup(caption)).append("</caption>");
        }
        out.append("\n<thead>");
        if (hasGroups()) {
            out.append(spans().stream()
                    .map(span -> "<th colspan=\"" + (span.to - span.from)
                            + (span.group.isEmpty() ? "\">" : "\" class=\"group\">") + Escapes.markup(span.group)
                            + "</th>")
                    .collect(joining("", "<tr>", "</tr>")));
        }
        out.append("<tr>")
                .append(line("", c -> htmlCell("th", columns.get(c).heading(), c)))
                .append("</tr></thead>\n<tbody>\n");
        rows().forEach(row -> out.append(isQuoted(row) ? "<tr class=\"quoted\">" : "<tr>")
                .append(line("", c -> htmlCell("td", columns.get(c).shown(row), c)))
                .append("</tr>\n"));
        return out.append("</tbody></table>").toString();
    }

    String line(String separator, IntFunction<String> cell) {
        return IntStream.range(0, columns.size()).mapToObj(cell).collect(joining(separator));
    }

    IntStream rows() {
        return IntStream.range(0, items.size());
    }

    boolean isQuoted(int row) {
        return quoted.test(items.get(row));
    }

    private String htmlCell(String tag, String text, int c) {
        Column column = columns.get(c);
        boolean opensGroup = c > 0 && !column.group().equals(columns.get(c - 1).group());
        String style = (column.isText() ? "text" : "number")
                + (opensGroup ? " opens" : "")
                + (text.length() > LONG_TEXT ? " long" : "");

        return "<" + tag + " class=\"" + style + "\">" + Escapes.markup(text) + "</" + tag + ">";
    }

    boolean hasGroups() {
        return columns.stream().anyMatch(column -> !column.group().isEmpty());
    }

    List<Span> spans() {
        List<Span> spans = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= columns.size(); to++) {
            if (to == columns.size()
                    || !columns.get(to).group().equals(columns.get(from).group())) {
                spans.add(new Span(columns.get(from).group(), from, to));
                from = to;
            }
        }
        return spans;
    }

    private int[] widths() {
        int[] widths = columns.stream()
                .mapToInt(
                        column -> column.texts().mapToInt(String::length).max().orElseThrow())
                .toArray();
        for (Span span : spans()) {
            widths[span.from] += Math.max(0, span.group.length() - width(span, widths));
        }
        return widths;
    }

    private static int width(Span span, int[] widths) {
        return IntStream.range(span.from, span.to)
                        .map(c -> widths[c] + GAP.length())
                        .sum()
                - GAP.length();
    }

    private String padded(String text, int c, int[] widths) {
        String padding = " ".repeat(widths[c] - text.length());
        return columns.get(c).isText() ? Escapes.plain(text) + padding : padding + Escapes.plain(text);
    }

    private static String ruled(String group, int width) {
        int spare = width - group.length();
        if (group.isEmpty() || spare < 4) {
            return " ".repeat(spare) + group;
        }
        return "-".repeat(spare / 2 - 1) + " " + group + " " + "-".repeat(spare - spare / 2 - 1);
    }
}

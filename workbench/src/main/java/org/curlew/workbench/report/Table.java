package org.curlew.workbench.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.curlew.sparse.indices.Indices;

/**
 * A table that can be written as text, CSV, LaTeX and HTML. A cell is a whole number, a {@code Double} (NaN if there is
 * no value) or anything else, which is shown as text. CSV keeps every digit; the others use the column's format.
 */
public final class Table {
    static final String CONTINUED = " (continued)";
    private static final String GAP = "  ";
    // In characters. A page of 1200 pixels holds so many, and a longer text than the second wraps.
    private static final int HTML_WIDTH = 118;
    private static final int LONG_TEXT = 22;
    private static final int HTML_PADDING = 2;
    private static final int MOST_FLOATS = 16;
    private static final int MOST_KEYS = 4;

    final String caption;
    final List<Column> columns;
    final List<Row> rows = new ArrayList<>();

    record Row(List<Object> cells, boolean quoted) {}

    /** A run of columns under one shared heading. */
    record Span(String group, int from, int to) {}

    /** An empty table. The caption may be empty. */
    public Table(String caption, List<Column> columns) {
        this.caption = caption;
        this.columns = List.copyOf(columns);
    }

    /** Starts a table with a row for each item. */
    public static <T> Columns<T> of(String caption, List<T> items) {
        return new Columns<>(caption, items);
    }

    /** The columns of a table, each with the cell that it makes of an item. */
    public static final class Columns<T> {
        private final String caption;
        private final List<T> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Function<T, ?>> cells = new ArrayList<>();

        private Columns(String caption, List<T> items) {
            this.caption = caption;
            this.items = items;
        }

        /** Adds a column. */
        public Columns<T> with(Column column, Function<T, ?> cell) {
            columns.add(column);
            cells.add(cell);
            return this;
        }

        /** The table. */
        public Table build() {
            return quoting(item -> false);
        }

        /** The table, in which some items come from elsewhere. LaTeX and HTML set those apart in italics. */
        public Table quoting(Predicate<T> quoted) {
            var table = new Table(caption, columns);
            items.forEach(item ->
                    table.add(cells.stream().map(cell -> cell.apply(item)).toArray(), quoted.test(item)));
            return table;
        }
    }

    /** Adds a row with one cell for each column, and returns this table. */
    public Table addRow(Object... cells) {
        return add(cells, false);
    }

    private Table add(Object[] cells, boolean quoted) {
        if (cells.length != columns.size()) {
            throw new IllegalArgumentException(cells.length + " cells for " + columns.size() + " columns");
        }
        rows.add(new Row(List.of(cells), quoted));
        return this;
    }

    /** This table without the columns that show no value in any row. */
    public Table withoutEmptyColumns() {
        return with(
                Indices.where(
                        columns.size(),
                        c -> rows.stream().anyMatch(row -> !shown(row, c).equals("-"))),
                true);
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
        rows.forEach(row -> lines.add(line(GAP, c -> padded(shown(row, c), c, widths))));
        return lines.stream().map(line -> line.stripTrailing() + "\n").collect(joining());
    }

    /** One line of headings, each after its group's, and then the rows. A missing value is an empty field. */
    public String csv() {
        var out = new StringBuilder(line(
                ",",
                c -> Escapes.csv((columns.get(c).group() + " " + columns.get(c).heading()).strip())));
        rows.forEach(row -> out.append('\n').append(line(",", c -> field(row.cells.get(c)))));
        return out.append('\n').toString();
    }

    /** {@code table} environments that fit a page of the article class, for the package booktabs. A large table comes in parts. */
    public String latex() {
        return new LatexTable(this).environments();
    }

    /** Several tables. LaTeX holds only so many floats at a time, so now and then a page is ended. */
    public static String latex(List<Table> tables) {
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
        List<Table> parts = panels(HTML_WIDTH, c -> Math.min(widths()[c], LONG_TEXT) + HTML_PADDING);
        return parts.stream().map(Table::htmlElement).collect(joining("\n"));
    }

    /**
     * Tables of at most a given width that hold all columns between them. Each repeats those that name a row, and keeps a group
     * together if it can.
     */
    List<Table> panels(double most, IntToDoubleFunction width) {
        int keys = 1
                + IntStream.range(0, Math.min(MOST_KEYS, columns.size()))
                        .filter(c -> columns.get(c).isText()
                                && columns.get(c).group().isEmpty())
                        .max()
                        .orElse(0);
        double room = most - IntStream.range(0, keys).mapToDouble(width).sum();
        List<Table> panels = new ArrayList<>();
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
            panels.add(with(
                    IntStream.concat(IntStream.range(0, keys), IntStream.range(from, to))
                            .toArray(),
                    panels.isEmpty()));
            from = to;
        } while (from < columns.size());
        return panels;
    }

    private Table with(int[] kept, boolean first) {
        var part = new Table(
                first || caption.isEmpty() ? caption : caption + CONTINUED,
                Arrays.stream(kept).mapToObj(columns::get).toList());
        rows.forEach(
                row -> part.add(Arrays.stream(kept).mapToObj(row.cells::get).toArray(), row.quoted));
        return part;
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
        rows.forEach(row -> out.append(row.quoted ? "<tr class=\"quoted\">" : "<tr>")
                .append(line("", c -> htmlCell("td", shown(row, c), c)))
                .append("</tr>\n"));
        return out.append("</tbody></table>").toString();
    }

    String line(String separator, IntFunction<String> cell) {
        return IntStream.range(0, columns.size()).mapToObj(cell).collect(joining(separator));
    }

    String shown(Row row, int c) {
        return columns.get(c).show(row.cells.get(c));
    }

    private static String field(Object cell) {
        if (cell instanceof Double value && value.isNaN()) {
            return "";
        }
        return cell instanceof Number ? cell.toString() : Escapes.csv(cell.toString());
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
        int[] widths =
                columns.stream().mapToInt(column -> column.heading().length()).toArray();
        for (Row row : rows) {
            for (int c = 0; c < widths.length; c++) {
                widths[c] = Math.max(widths[c], shown(row, c).length());
            }
        }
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

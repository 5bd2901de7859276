package org.curlew.workbench.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets a {@link Table} for LaTeX. Long text wraps, and what is still too wide or too long goes on in a further table. */
final class LatexTable {
    // In points, for the article class at 10 pt and a table in footnotesize.
    private static final double TEXT_WIDTH = 345;
    private static final double PADDING = 6;
    private static final double WRAPPED = 80;
    private static final int MOST_LINES = 44;
    // A run of this many characters without a break still fits a wrapped column.
    private static final String UNBROKEN = "(?<=[ :/+=,-])|(?<=\\G.{9})";

    private final Table table;
    // The width past which text wraps: none if all fits as it is.
    private final double widest;

    LatexTable(Table table) {
        this.table = table;
        widest = Arrays.stream(widths(Double.POSITIVE_INFINITY)).sum() <= TEXT_WIDTH ? TEXT_WIDTH : WRAPPED;
    }

    String environments() {
        double[] widths = widths(widest);
        return table.panels(TEXT_WIDTH, c -> widths[c]).stream()
                .map(panel -> new LatexTable(panel).pages())
                .collect(joining("\n"));
    }

    private double[] widths(double most) {
        double[] widths = IntStream.range(0, table.columns.size())
                .mapToDouble(c -> Math.min(naturalWidth(c), most) + PADDING)
                .toArray();
        for (Table.Span span : table.spans()) {
            widths[span.from()] += Math.max(
                    0,
                    width(span.group())
                            + PADDING
                            - Arrays.stream(widths, span.from(), span.to()).sum());
        }
        return widths;
    }

    private String pages() {
        List<String> pages = new ArrayList<>();
        int from = 0;
        do {
            int to = from;
            for (int lines = 0;
                    to < table.rows.size() && (to == from || lines + lines(table.rows.get(to)) <= MOST_LINES);
                    to++) {
                lines += lines(table.rows.get(to));
            }
            boolean asItIs = from == 0 || table.caption.isEmpty() || table.caption.endsWith(Table.CONTINUED);
            pages.add(environment(table.caption + (asItIs ? "" : Table.CONTINUED), table.rows.subList(from, to)));
            from = to;
        } while (from < table.rows.size());
        return String.join("\n", pages);
    }

    private String environment(String caption, List<Table.Row> rows) {
        var out = new StringBuilder("\\begin{table}[htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n");
        if (!caption.isEmpty()) {
            out.append("\\caption{")
                    .append(
                            width(caption) > TEXT_WIDTH / 2
                                    ? "\\rightskip=0pt plus 1fil " + breakable(caption)
                                    : Escapes.latex(caption))
                    .append("}\n");
        }
        out.append("\\begin{tabular}{")
                .append(table.line(
                        "",
                        c -> wraps(c)
                                ? "p{" + Math.round(WRAPPED) + "pt}"
                                : table.columns.get(c).isText() ? "l" : "r"))
                .append("}\n\\toprule\n");
        if (table.hasGroups()) {
            out.append(table.spans().stream()
                            .map(span -> "\\multicolumn{" + (span.to() - span.from()) + "}{c}{"
                                    + Escapes.latex(span.group()) + "}")
                            .collect(joining(" & ", "", " \\\\\n")))
                    .append(table.spans().stream()
                            .filter(span -> !span.group().isEmpty())
                            .map(span -> "\\cmidrule(lr){" + (span.from() + 1) + "-" + span.to() + "}")
                            .collect(joining(" ", "", "\n")));
        }
        out.append(table.line(" & ", c -> cell(table.columns.get(c).heading(), c, false)))
                .append(" \\\\\n\\midrule\n");
        rows.forEach(row -> out.append(table.line(" & ", c -> cell(table.shown(row, c), c, row.quoted())))
                .append(" \\\\\n"));
        return out.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n").toString();
    }

    private String cell(String text, int c, boolean quoted) {
        String escaped = width(text) > widest ? breakable(text) : Escapes.latex(text);
        String styled = quoted ? "\\textit{" + escaped + "}" : escaped;
        // The commands that set ragged text would redefine the end of a row.
        return wraps(c)
                ? (table.columns.get(c).isText() ? "\\rightskip" : "\\parfillskip=0pt\\leftskip")
                        + "=0pt plus 1fil\\relax " + styled
                : styled;
    }

    private static String breakable(String text) {
        return Arrays.stream(text.split(UNBROKEN)).map(Escapes::latex).collect(joining("\\allowbreak{}"));
    }

    private boolean wraps(int c) {
        return naturalWidth(c) > widest;
    }

    private int lines(Table.Row row) {
        // Ragged lines are about two thirds full.
        return IntStream.range(0, table.columns.size())
                .mapToDouble(c -> width(table.shown(row, c)) / widest)
                .mapToInt(full -> full <= 1 ? 1 : (int) Math.ceil(1.5 * full))
                .max()
                .orElse(1);
    }

    private double naturalWidth(int c) {
        return Stream.concat(
                        Stream.of(table.columns.get(c).heading()),
                        table.rows.stream().map(row -> table.shown(row, c)))
                .mapToDouble(LatexTable::width)
                .max()
                .orElseThrow();
    }

    /** An upper bound, in Computer Modern of 8 points. */
    private static double width(String text) {
        return text.chars()
                .mapToDouble(c -> "fijlrst.,:;- '()".indexOf(c) >= 0
                        ? 3.4
                        : "acegoz0123456789".indexOf(c) >= 0 ? 4.3 : "bdhknpquvxy".indexOf(c) >= 0 ? 4.8 : 8.8)
                .sum();
    }
}

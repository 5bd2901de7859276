package org.curlew.workbench.report;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.sparse.indices.Tabulate;

/** Sets a {@link Table} for LaTeX. Long text wraps, and what is still too wide or too long goes on in a further table. */
final class LatexTable {
    // In points, for the article class at 10 pt and a table in footnotesize.
    private static final double TEXT_WIDTH = 345;
    private static final double PADDING = 6;
    private static final double WRAPPED = 80;
    private static final int MOST_LINES = 44;
    // A run of this many characters without a break still fits a wrapped column.
    private static final String UNBROKEN = "(?<=[ :/+=,-])|(?<=\\G.{9})";

    private final Table<?> table;
    // The width past which text wraps: none if all fits as it is.
    private final double widest;

    LatexTable(Table<?> table) {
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
        double[] widths = Tabulate.doubles(table.columns.size(), c -> Math.min(naturalWidth(c), most) + PADDING);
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
        int[] lines = table.rows().map(this::lines).toArray();
        List<String> pages = new ArrayList<>();
        int from = 0;
        do {
            int to = from;
            for (int filled = 0; to < lines.length && (to == from || filled + lines[to] <= MOST_LINES); to++) {
                filled += lines[to];
            }
            boolean asItIs = from == 0 || table.caption.isEmpty() || table.caption.endsWith(Table.CONTINUED);
            pages.add(environment(table.caption + (asItIs ? "" : Table.CONTINUED), IntStream.range(from, to)));
            from = to;
        } while (from < lines.length);
        return String.join("\n", pages);
    }

    private String environment(String caption, IntStream rows) {
        var out = new StringBuilder("\\begin{table}[htbp]\n\\centering\\footnotesize\\setlength{\\tabcolsep}{3pt}\n");
        if (!caption.isEmpty()) {
            boolean ragged = width(caption) > TEXT_WIDTH / 2;
            String text = ragged ? "\\rightskip=0pt plus 1fil " + breakable(caption) : Escapes.latex(caption);
            out.append("\\caption{" + text + "}\n");
        }
        out.append("\\begin{tabular}{" + table.line("", this::alignment) + "}\n\\toprule\n");
        if (table.hasGroups()) {
            out.append(table.spans().stream()
                    .map(s -> "\\multicolumn{" + (s.to() - s.from()) + "}{c}{" + Escapes.latex(s.group()) + "}")
                    .collect(joining(" & ", "", " \\\\\n")));
            out.append(table.spans().stream()
                    .filter(s -> !s.group().isEmpty())
                    .map(s -> "\\cmidrule(lr){" + (s.from() + 1) + "-" + s.to() + "}")
                    .collect(joining(" ", "", "\n")));
        }
        out.append(table.line(" & ", c -> cell(table.columns.get(c).heading(), c, false)))
                .append(" \\\\\n\\midrule\n");
        rows.forEach(row -> out.append(
                        table.line(" & ", c -> cell(table.columns.get(c).shown(row), c, table.isQuoted(row))))
                .append(" \\\\\n"));
        return out.append("\\bottomrule\n\\end{tabular}\n\\end{table}\n").toString();
    }

    private String alignment(int c) {
        String flush = table.columns.get(c).isText() ? "l" : "r";
        return wraps(c) ? "p{" + Math.round(WRAPPED) + "pt}" : flush;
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

    private int lines(int row) {
        // Ragged lines are about two thirds full.
        return table.columns.stream()
                .mapToDouble(column -> width(column.shown(row)) / widest)
                .mapToInt(full -> full <= 1 ? 1 : (int) Math.ceil(1.5 * full))
                .max()
                .orElse(1);
    }

    private double naturalWidth(int c) {
        return table.columns.get(c).texts().mapToDouble(LatexTable::width).max().orElseThrow();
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

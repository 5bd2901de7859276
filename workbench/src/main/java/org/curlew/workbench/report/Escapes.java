package org.curlew.workbench.report;

import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** Keeps text as text in each output format. */
public final class Escapes {
    private Escapes() {}

    /** For HTML and SVG, between tags or in a quoted attribute. */
    public static String markup(String text) {
        return replace(text, c -> switch (c) {
            case '&' -> "&amp;";
            case '<' -> "&lt;";
            case '>' -> "&gt;";
            case '"' -> "&quot;";
            case '\'' -> "&#39;";
            case '\n', '\t' -> Character.toString(c);
            default -> printable(c);
        });
    }

    static String latex(String text) {
        return replace(text, c -> switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + (char) c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // At the start of a row, the line break before it would take these as its own.
            case '[', ']', '*' -> "{" + (char) c + "}";
            case 'β' -> "$\\beta$";
            case 'μ' -> "$\\mu$";
            case 'η' -> "$\\eta$";
            default -> printable(c);
        });
    }

    /** RFC 4180. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
    static String csv(String text) {
        boolean formula = !text.isEmpty()
                && "=+-@\t\r".indexOf(text.charAt(0)) >= 0
                && !text.matches("[+-](\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
        String inert = formula ? "'" + text : text;
        return inert.chars().anyMatch(c -> ",\"\n\r".indexOf(c) >= 0) ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** One line for a terminal, with no control characters. */
    static String plain(String text) {
        return replace(text, Escapes::printable);
    }

    private static String printable(int c) {
        boolean illegal = Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE || (c | 1) == 0xFFFF;
        return illegal ? " " : Character.toString(c);
    }

    private static String replace(String text, IntFunction<String> rule) {
        return text.codePoints().mapToObj(rule).collect(Collectors.joining());
    }
}

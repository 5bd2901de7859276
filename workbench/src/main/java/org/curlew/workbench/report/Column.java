package org.curlew.workbench.report;

import java.util.Locale;

/**
 * One column of a {@link Table}.
 *
 * @param group the heading that it shares with its neighbours, or nothing
 * @param heading its own heading
 * @param format how it shows a {@code Double}, as for {@link String#format}; empty for a column of text
 */
public record Column(String group, String heading, String format) {
    /** A column of text, set flush left. */
    public static Column text(String heading) {
        return new Column("", heading, "");
    }

    /** A column of whole numbers, set flush right. */
    public static Column count(String heading) {
        return number(heading, "%.0f");
    }

    /** A column of numbers in a format such as {@code %.2f}, set flush right. */
    public static Column number(String heading, String format) {
        return new Column("", heading, format);
    }

    /** This column under a shared heading. */
    public Column in(String sharedHeading) {
        return new Column(sharedHeading, heading, format);
    }

    boolean isText() {
        return format.isEmpty();
    }

    String show(Object cell) {
        if (cell instanceof Double value) {
            return value.isNaN() ? "-" : String.format(Locale.ROOT, isText() ? "%.3g" : format, value);
        }
        return cell.toString();
    }
}

package org.curlew.workbench.report;

import java.util.Locale;

/** How constants and prose are written for a terminal or a script. */
public final class Words {
    private static final int LINE_LENGTH = 100;

    private Words() {}

    /** A constant as scripts see it, such as {@code iteration-limit}. */
    public static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A paragraph broken into lines at its blanks, with no line end after the last. */
    public static String wrapped(String text) {
        return text.replaceAll("(.{1," + LINE_LENGTH + "})(?: |$)", "$1\n").strip();
    }

    /** Formats without regard to the locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency at run time.
    public static String format(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    /** A number with its noun, such as "1 thread" or "2 threads". */
    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}

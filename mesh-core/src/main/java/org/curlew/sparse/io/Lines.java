package org.curlew.sparse.io;

import java.util.Arrays;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;

/** Lines of numbers among blank lines and comments, which start with % or #. */
final class Lines {
    private Lines() {}

    /** Moves to the next number, on this line or a later one; false at the end. */
    static boolean hasNext(TextScanner in) {
        while (in.hasNext()) {
            if (!atComment(in)) {
                return true;
            }
            in.skipLine();
        }
        return false;
    }

    /** Whether this line holds another number. */
    static boolean hasMore(TextScanner in) {
        return in.hasNextOnLine() && !atComment(in);
    }

    /** Returns the scanner, after checking that the line, which should read {@code form}, goes on. */
    static TextScanner more(TextScanner in, String form) {
        if (!hasMore(in)) {
            throw in.error("this line is too short; it should read '" + form + "'");
        }
        return in;
    }

    /** Checks that nothing follows on a line that should read {@code form}. */
    static void end(TextScanner in, String form) {
        if (hasMore(in)) {
            throw in.error(
                    FileErrors.quote(in.nextWord()) + " is one word too many; this line should read '" + form + "'");
        }
    }

    /** The counts of words on the next two lines of numbers, which stay unread; 0 for a line that is not there. */
    static int[] firstWidths(TextScanner in) {
        int[] widths = new int[2];
        var lines = in.peekAhead().lines().iterator();
        for (int found = 0; found < widths.length && lines.hasNext(); ) {
            String line = lines.next().replaceFirst("[%#\\x1A].*", "").strip();
            if (!line.isEmpty()) {
                widths[found++] = line.split("\\s+", -1).length;
            }
        }
        return widths;
    }

    /** Whether the next two lines of numbers have these counts of words. */
    static boolean startWithWidths(TextScanner in, int first, int second) {
        return Arrays.equals(firstWidths(in), new int[] {first, second});
    }

    private static boolean atComment(TextScanner in) {
        int c = in.peek();
        return c == '%' || c == '#';
    }
}

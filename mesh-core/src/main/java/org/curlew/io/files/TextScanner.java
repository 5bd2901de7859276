package org.curlew.io.files;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.commons.io.IOUtils;
import org.curlew.io.InputException;

/**
 * Reads words and numbers from a file's bytes, with binary values in between, and counts lines. Lines end in LF, CRLF
 * or CR. Numbers are rounded correctly, whatever the locale. Every failure is an {@link InputException} that names the
 * file and the line. The methods named {@code next...} first skip blanks and line ends.
 */
public final class TextScanner implements AutoCloseable {
    private static final int BUFFER = 1 << 18;
    private static final int MAX_WORD = 1200;
    private static final int MAX_LINE = 1 << 16;
    private static final int END_OF_DOS_TEXT = 0x1A;

    private final String name;
    private final InputStream in;

    /** Holds a line feed at {@code limit}, which stops every scan without a test of the position. */
    private final byte[] buffer;

    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int position;
    private int limit;
    private boolean exhausted;

    /** Binary data counts for no line. */
    private long line = 1;

    private TextScanner(String name, InputStream in, byte[] buffer, int limit) {
        this.name = name;
        this.in = in;
        this.buffer = buffer;
        this.limit = limit;
        buffer[limit] = '\n';
    }

    /** Opens a file, which may be gzipped. It is UTF-8, or what its byte-order mark says. */
    public static TextScanner open(Path file) {
        return of(file.toString(), Decoding.open(file));
    }

    /** Reads a stream as {@link #open} reads a file, and closes it at the end. Messages call it {@code name}. */
    public static TextScanner of(String name, InputStream in) {
        try {
            return new TextScanner(name, Decoding.plain(in), new byte[BUFFER + 1], 0);
        } catch (IOException e) {
            IOUtils.closeQuietly(in);
            throw FileErrors.cannotRead(name, e);
        }
    }

    /** The file's name. */
    public String name() {
        return name;
    }

    /** An error at the current line, for the caller to throw. */
    public InputException error(String message) {
        return new InputException(name + ", line " + line + ": " + message);
    }

    /** Skips blanks and line ends, and tells whether anything follows. */
    public boolean hasNext() {
        while (!hasNextOnLine()) {
            if (position == limit) {
                return false;
            }
            passLineEnd();
        }
        return true;
    }

    /** Skips blanks, and tells whether anything follows on this line. */
    public boolean hasNextOnLine() {
        while (true) {
            int c = buffer[position] & 0xFF;
            if (c > ' ') {
                return true;
            } else if (c == '\n' || c == '\r') {
                if (position < limit || !has(1)) {
                    return false;
                }
            } else if (c == ' ' || c == '\t' || c == '\f' || c == END_OF_DOS_TEXT) {
                position++;
            } else {
                return true;
            }
        }
    }

    /** The byte that comes next, which stays unread; -1 at the end. */
    public int peek() {
        return has(1) ? buffer[position] & 0xFF : -1;
    }

    /** Passes the rest of this line and its end. */
    public void skipLine() {
        do {
            while (!endsLine(buffer[position])) {
                position++;
            }
        } while (position == limit && has(1));
        if (position < limit) {
            passLineEnd();
        }
    }

    /** The rest of this line, without blanks at its ends, which stays unread. At most 65,536 bytes of it. */
    public String peekLine() {
        has(MAX_LINE);
        int end = position;
        while (!endsLine(buffer[end]) && end - position < MAX_LINE) {
            end++;
        }
        return text(end).strip();
    }

    /** The next 65,536 bytes or fewer, which stay unread, for telling formats apart. */
    public String peekAhead() {
        has(MAX_LINE);
        return new String(buffer, position, Math.min(limit - position, MAX_LINE), StandardCharsets.UTF_8);
    }

    /** Returns {@link #peekLine} and moves to the start of the next line. */
    public String restOfLine() {
        String rest = peekLine();
        skipLine();
        return rest;
    }

    /** The next run of bytes without a blank. */
    public String nextWord() {
        startWord("a word");
        int end = position + 1;
        while ((buffer[end] & 0xFF) > ' ' && end - position < MAX_WORD) {
            end++;
        }
        String word = text(end);
        position = end;
        return word;
    }

    /** The next whole number, which must fit an {@code int}. */
    public int nextInt() {
        long value = nextLong();
        if (value != (int) value) {
            throw error(value + " is too large; the limit here is " + Integer.MAX_VALUE);
        }
        return (int) value;
    }

    /** The next whole number. It may be written as a real, like 1.2e+01. */
    public long nextLong() {
        startWord("a whole number");
        byte[] bytes = buffer;
        int at = position;
        long value = 0;
        int digit;
        while ((digit = bytes[at] - '0') >= 0 && digit <= 9) {
            value = 10 * value + digit;
            at++;
        }
        if (at > position && at - position <= 18 && endsWord(bytes[at])) {
            position = at;
            return value;
        }
        return wholeReal();
    }

    /** The next number, which must be finite. The exponent may be marked by D, as in Fortran. */
    public double nextDouble() {
        startWord("a number");
        byte[] bytes = buffer;
        int end = position;
        int letter = -1;
        for (; bytes[end] > ' '; end++) {
            if (bytes[end] > '9') {
                letter = end;
            }
        }
        // Java's syntax also has NaN, 1f and 0x1p3. Here a letter can only start an exponent: d, D, e or E.
        boolean foreign = letter >= 0 && ((bytes[letter] | 0x21) != 'e' || letter == end - 1);
        if (foreign || !endsWord(bytes[end]) || end - position >= MAX_WORD) {
            throw notANumber();
        }
        double value;
        try {
            value = letter >= 0 && (bytes[letter] | 0x20) == 'd'
                    ? JavaDoubleParser.parseDouble(text(end).replace((char) bytes[letter], 'e'))
                    : JavaDoubleParser.parseDouble(bytes, position, end - position);
        } catch (NumberFormatException e) {
            throw notANumber();
        }
        if (Double.isInfinite(value)) {
            throw error(FileErrors.quote(nextWord()) + " is too large for double precision; rescale the problem");
        }
        position = end;
        return value;
    }

    /** Sets the byte order of binary values; at first it is little-endian. */
    public void order(ByteOrder byteOrder) {
        order = byteOrder;
    }

    /** The next four bytes as an integer. */
    public int readInt() {
        return (int) readBinary(Integer.BYTES);
    }

    /** The next eight bytes as an integer. */
    public long readLong() {
        return readBinary(Long.BYTES);
    }

    /** The next eight bytes as a double, which may be NaN or infinite. */
    public double readDouble() {
        return Double.longBitsToDouble(readLong());
    }

    /**
     * Takes off the next stretch of whole lines, about a quarter of a megabyte, as a piece that another thread can scan.
     * The piece counts its lines from 1, and this scanner counts them in {@link #pass}.
     */
    public TextScanner nextPiece() {
        has(BUFFER);
        int end = limit;
        if (!exhausted) {
            // The last byte may be the first half of a CRLF.
            end--;
            while (end > position && buffer[end - 1] != '\n' && (buffer[end - 1] != '\r' || buffer[end] == '\n')) {
                end--;
            }
            if (end == position) {
                throw new InputException(name + " has a line of over " + BUFFER + " bytes; write one entry a line");
            }
        }
        var piece = new TextScanner(name, in, Arrays.copyOfRange(buffer, position, end + 1), end - position);
        piece.exhausted = true;
        position = end;
        return piece;
    }

    /** Counts the lines of the earliest piece not yet passed, and takes that back to its start, at its line of the file. */
    public void pass(TextScanner piece) {
        long lines = piece.line - 1;
        piece.position = 0;
        piece.line = line;
        line += lines;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw FileErrors.cannotRead(name, e);
        }
    }

    private long wholeReal() {
        int start = position;
        double value = nextDouble();
        if (value != Math.rint(value) || Math.abs(value) > 0x1p53) {
            position = start;
            String fault = value != Math.rint(value) ? " stands where a whole number belongs" : " is far too large";
            throw error(FileErrors.quote(nextWord()) + fault);
        }
        return (long) value;
    }

    private InputException notANumber() {
        return error(FileErrors.notANumber(nextWord()));
    }

    private void startWord(String expected) {
        if (!hasNext()) {
            throw error("the file ends where " + expected + " should follow; it may have been cut short");
        }
        has(MAX_WORD);
    }

    private long readBinary(int size) {
        if (!has(size)) {
            throw error("the file ends in the middle of binary data; it may have been cut short");
        }
        ByteBuffer view = ByteBuffer.wrap(buffer).order(order);
        long value = size == Integer.BYTES ? view.getInt(position) : view.getLong(position);
        position += size;
        return value;
    }

    private void passLineEnd() {
        if (buffer[position++] == '\r' && peek() == '\n') {
            position++;
        }
        line++;
    }

    private String text(int end) {
        return new String(buffer, position, end - position, StandardCharsets.UTF_8);
    }

    private static boolean endsLine(byte c) {
        return c == '\n' || c == '\r';
    }

    private static boolean endsWord(byte c) {
        return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == END_OF_DOS_TEXT;
    }

    /** Whether that many bytes are left, which are then in the buffer. */
    private boolean has(int count) {
        if (limit - position < count && !exhausted) {
            refill();
        }
        return limit - position >= count;
    }

    private void refill() {
        System.arraycopy(buffer, position, buffer, 0, limit - position);
        limit -= position;
        position = 0;
        try {
            limit += in.readNBytes(buffer, limit, BUFFER - limit);
        } catch (IOException e) {
            throw FileErrors.cannotRead(name, e);
        }
        exhausted = limit < BUFFER;
        buffer[limit] = '\n';
    }
}

package org.curlew.sparse.io;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns CSV and PETSc's MATLAB-style text into plain lines of numbers. Each line keeps its number, for messages. */
final class Dialects {
    private static final Pattern SIZE = Pattern.compile("% Size = (\\d+ \\d+)");

    private Dialects() {}

    static InputStream plain(InputStream in, String head) {
        if (head.matches("(?s)%(Mat|Vec) Object.*\\[.*")) {
            Matcher size = SIZE.matcher(head);
            String last = size.find() ? size.group(1) + " 0" : "";
            return filtered(in, line -> line.startsWith("];") ? last : line.contains("=") ? "" : line);
        }
        if (head.toLowerCase(Locale.ROOT).contains("%matrixmarket")) {
            return in;
        }
        return Csv.of(head).map(csv -> filtered(in, csv::plain)).orElse(in);
    }

    private static InputStream filtered(InputStream in, UnaryOperator<String> rule) {
        var reader = new BufferedReader(new InputStreamReader(in, StandardCharsets.ISO_8859_1));
        return new InputStream() {
            private InputStream line = InputStream.nullInputStream();

            @Override
            public int read() throws IOException {
                return fill() ? line.read() : -1;
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return fill() ? line.read(into, offset, length) : -1;
            }

            private boolean fill() throws IOException {
                String next = line.available() > 0 ? null : reader.readLine();
                if (next != null) {
                    line = new ByteArrayInputStream((rule.apply(next) + "\n").getBytes(StandardCharsets.ISO_8859_1));
                }
                return line.available() > 0;
            }
        };
    }
}

package org.curlew.sparse.io;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Turns CSV and PETSc's MATLAB-style text into plain lines of numbers. Each line keeps its number, for messages. */
final class Dialects {
    private static final Pattern SIZE = Pattern.compile("% Size = (\\d+ \\d+)");
    private static final Pattern NUMBER = Pattern.compile("(?i)[-+]?([\\d.,]+([ed][-+]?\\d+)?|nan|inf\\w*)");

    private Dialects() {}

    static InputStream plain(InputStream in, String head) {
        if (head.matches("(?s)%(Mat|Vec) Object.*\\[.*")) {
            Matcher size = SIZE.matcher(head);
            String last = size.find() ? size.group(1) + " 0" : "";
            return filtered(in, line -> line.startsWith("];") ? last : line.contains("=") ? "" : line);
        }
        List<String> lines = head.lines().filter(Dialects::isData).limit(100).toList();
        if (head.toLowerCase(Locale.ROOT).contains("%matrixmarket") || lines.isEmpty()) {
            return in;
        }
        String sample = lines.get(Math.min(1, lines.size() - 1));
        char delimiter = sample.contains(";") ? ';' : sample.contains("\t") ? '\t' : ',';
        List<String> first = fields(lines.get(0), delimiter);
        boolean header = lines.size() > 1
                && first.stream().anyMatch(field -> !NUMBER.matcher(field).matches())
                && first.stream().noneMatch(field -> field.matches(".*\\d[.\\s]+[-\\d].*"))
                && !lines.get(0).matches("\\s*[-+.\\d].*");
        boolean numeric = fields(sample, delimiter).stream()
                .allMatch(field -> NUMBER.matcher(field).matches());
        boolean marked = header || sample.contains("\"") || (delimiter != '\t' && sample.indexOf(delimiter) >= 0);
        if (!numeric || !marked || (delimiter == ',' && mayBeDecimalCommas(lines, header))) {
            return in;
        }
        // Pandas and R leave the heading of their index empty.
        int skipped = header && first.get(0).isEmpty() ? 1 : 0;
        return filtered(
                in,
                line -> !isData(line) || (header && line.equals(lines.get(0)))
                        ? ""
                        : fields(line, delimiter).stream()
                                .skip(skipped)
                                .map(field -> field.isEmpty()
                                        ? "(empty)"
                                        : field.replace(',', '.').replace(' ', '_'))
                                .collect(Collectors.joining(" ")));
    }

    /** "3,14" could be one number or two. A heading for each, a point, or a running index tells that they are two. */
    private static boolean mayBeDecimalCommas(List<String> lines, boolean header) {
        List<String> data = lines.subList(header ? 1 : 0, lines.size());
        return !(header && lines.get(0).contains(","))
                && data.stream().anyMatch(line -> line.contains(","))
                && data.stream().allMatch(line -> line.strip().matches("(?i)[-+]?\\d*(,\\d*)?(e[-+]?\\d*)?"))
                && !IntStream.of(0, 1)
                        .anyMatch(base -> data.size() > 2
                                && IntStream.range(0, data.size() - 1)
                                        .allMatch(k -> data.get(k).startsWith(k + base + ",")));
    }

    private static boolean isData(String line) {
        return !line.isBlank() && "%#".indexOf(line.stripLeading().charAt(0)) < 0;
    }

    /** A field may be quoted, and then hold the delimiter. */
    private static List<String> fields(String line, char delimiter) {
        List<String> fields = new ArrayList<>();
        boolean quoted = false;
        for (int start = 0, k = 0; k <= line.length(); k++) {
            if (k == line.length() || (!quoted && line.charAt(k) == delimiter)) {
                fields.add(line.substring(start, k).replace("\"", "").strip());
                start = k + 1;
            } else if (line.charAt(k) == '"') {
                quoted = !quoted;
            }
        }
        return fields;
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

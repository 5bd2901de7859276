package org.curlew.sparse.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.curlew.io.InputException;
import org.curlew.io.files.Decoding;
import org.curlew.io.files.FileErrors;

/** A small table of measurements, as a data sheet or a spreadsheet gives it; immutable. A colon picks columns, as in {@code steel.csv:B,H}. */
public final class NumberTable {
    private static final int MOST_BYTES = 1 << 20;
    // NumPy writes the headings as a comment, right above the numbers. Each line end is atomic: taking CRLF
    // for two of them as well would double the search with every line.
    private static final Pattern COMMENTED_HEADING = Pattern.compile(
            "\\A((?:\\h*+(?:[^-+.\\d\\s].*+)?(?>\\R)){0,100}?)\\h*+[#%]++\\h*+(?=\\p{L})(?!.*[,;\\h][-+.]?\\d)(?=.*+\\R\\h*[-+.\\d])");

    private final Sheet sheet;
    private final int[] columns;
    private final int[] lines;
    private final String text;

    private NumberTable(Sheet sheet, int[] lines, String text) {
        this.sheet = sheet;
        this.text = text;
        this.lines = lines;
        columns = sheet.columns();
    }

    /** Reads a file whose cells lie between commas, semicolons, tabs or blanks, perhaps under a title and headings. */
    public static NumberTable read(Path file) {
        FileName name = FileName.of(file);
        try (InputStream raw = Decoding.open(name.file());
                InputStream in = Decoding.plain(raw)) {
            byte[] bytes = in.readNBytes(MOST_BYTES + 1);
            String text = COMMENTED_HEADING
                    .matcher(new String(bytes, StandardCharsets.UTF_8))
                    .replaceFirst("$1");
            if (bytes.length > MOST_BYTES || text.contains("\0")) {
                throw new InputException(
                        name + " is not a small table of text; save it as CSV in UTF-8, of at most 1 MB");
            }
            Optional<Csv> marked = Csv.of(name, text);
            Csv csv = marked.orElseGet(() -> new Csv(name, '\t'));
            // A unit in brackets stays with its heading.
            String cells = marked.isPresent()
                    ? text
                    : text.replaceAll("(?m)^[ \\t]+", "").replaceAll("[ \\t]++(?![(\\[])", "\t");
            return new NumberTable(
                    csv.read(new ByteArrayInputStream(cells.getBytes(StandardCharsets.UTF_8))), csv.lines(), text);
        } catch (IOException e) {
            throw FileErrors.cannotRead(name, e);
        }
    }

    /** The number of columns, or of those that were picked. */
    public int width() {
        return columns.length;
    }

    /** The lines above the columns, such as a title, their names and their units. */
    public List<List<String>> headings() {
        return sheet.headings().stream()
                .map(line -> Arrays.stream(columns).mapToObj(line::get).toList())
                .toList();
    }

    /** All of the file, with its titles and comments. */
    public String text() {
        return text;
    }

    /** A column, which must hold numbers throughout. */
    public double[] values(int column) {
        sheet.requireNumbers(new int[] {columns[column]});
        return sheet.cells().column(columns[column]);
    }

    /** The file and the line of a row, for a message. */
    public String place(int row) {
        return sheet.name() + ", line " + lines[row];
    }
}

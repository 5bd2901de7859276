package org.curlew.sparse.io;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;

/**
 * Reads the cells of one table as numbers, in whichever locale they were saved. A cell such as 1,121 or 1.121 has two
 * readings, so it is settled by what the other cells prove, or refused.
 */
final class CellNumbers {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(?:\\d+([.,])?\\d*|([.,])\\d+)([eEdD][-+]?\\d+)?");
    private static final Pattern TWO_READINGS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern GROUPED = Pattern.compile(
            "[-+]?[1-9]\\d{0,2}([.,'\u2019 \u00A0\u202F])\\d{3}(?:\\1\\d{3}){0,9}(?:(?!\\1)([.,])\\d*)?");

    private final FileName file;
    private final char delimiter;

    // For a point and for a comma, the first cell that proves it decimal, that proves it a thousands separator, or
    // that leaves this open.
    private final Map<Character, Cell> decimal = new HashMap<>();
    private final Map<Character, Cell> grouping = new HashMap<>();
    private final Map<Character, Cell> open = new HashMap<>();
    private final Map<Character, BitSet> openPlaces = Map.of('.', new BitSet(), ',', new BitSet());

    private final BitSet columnsWithWholeNumbers = new BitSet();
    private final BitSet columnsWithTrailingZeros = new BitSet();

    private record Cell(long line, String text) {
        @Override
        public String toString() {
            return FileErrors.quote(text) + " in line " + line;
        }
    }

    CellNumbers(FileName file, char delimiter) {
        this.file = file;
        this.delimiter = delimiter;
    }

    static boolean isNumber(String text) {
        String cell = text.replace('\u2212', '-');
        return PLAIN.matcher(cell).matches() || GROUPED.matcher(cell).matches();
    }

    /** The value, which {@link #settle} may yet change at its place among all values; NaN if the cell is no number. */
    double read(String text, long line, int column, int place) {
        String cell = text.replace('\u2212', '-');
        Matcher plain = PLAIN.matcher(cell);
        if (!plain.matches()) {
            return grouped(cell, line);
        }
        double value =
                Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
        int at = Math.max(plain.start(1), plain.start(2));
        if (at < 0) {
            columnsWithWholeNumbers.set(column, value != 0 || columnsWithWholeNumbers.get(column));
        } else if (cell.length() - at == 4 && TWO_READINGS.matcher(cell).matches()) {
            open.putIfAbsent(cell.charAt(at), new Cell(line, cell));
            openPlaces.getOrDefault(cell.charAt(at), new BitSet()).set(place);
            columnsWithTrailingZeros.set(column, cell.endsWith("0") || columnsWithTrailingZeros.get(column));
        } else {
            decimal.putIfAbsent(cell.charAt(at), new Cell(line, cell));
        }
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Gives the cells with two readings the one that the table proves. */
    void settle(double[] values) {
        for (char mark : new char[] {'.', ','}) {
            char other = mark == '.' ? ',' : '.';
            Cell asDecimal = decimal.get(mark);
            Cell rival = grouping.getOrDefault(mark, decimal.get(other));
            if (asDecimal != null && rival != null) {
                throw new InputException(file + ": " + asDecimal + " and " + rival
                        + " use points and commas differently; write all numbers alike, without thousands separators");
            }
            Cell doubtful = open.get(mark);
            if (doubtful == null || asDecimal != null) {
                continue;
            }
            if (grouping.containsKey(mark)) {
                openPlaces.getOrDefault(mark, new BitSet()).stream()
                        .forEach(k -> values[k] = Math.rint(1000 * values[k]));
            } else if (mark == ',' || rival != null || !pointIsUsual()) {
                throw new InputException(
                        file + ", line " + doubtful.line + ": " + FileErrors.quote(doubtful.text)
                                + " may be " + doubtful.text.replace(',', '.') + " or "
                                + doubtful.text.replaceAll("[.,]", "")
                                + "; save the table without thousands separators, and with more than three decimals if it has any");
            }
        }
    }

    /** Semicolons come with decimal commas. And a program that writes 1.880 for 1.88 does not write 855 for 855.000. */
    private boolean pointIsUsual() {
        return delimiter != ';' && !columnsWithTrailingZeros.intersects(columnsWithWholeNumbers);
    }

    private double grouped(String cell, long line) {
        Matcher grouped = GROUPED.matcher(cell);
        if (!grouped.matches()) {
            return Double.NaN;
        }
        grouping.putIfAbsent(grouped.group(1).charAt(0), new Cell(line, cell));
        if (grouped.group(2) != null) {
            decimal.putIfAbsent(grouped.group(2).charAt(0), new Cell(line, cell));
        }
        return Double.parseDouble(cell.replace(grouped.group(1), "").replace(',', '.'));
    }
}

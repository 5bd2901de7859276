package org.curlew.sparse.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.io.internal.TextScanner;
import org.curlew.sparse.io.Entries.Chunk;

/** Files of numbers with no banner, as MATLAB, Octave and NumPy save them. */
final class BareFiles {
    private BareFiles() {}

    /** Triplets, or a dense matrix row by row. A tall matrix of triplets gets at least {@code leastRows} rows. */
    static Parts matrix(TextScanner in, int leastRows, boolean complex) {
        int width = Lines.firstWidths(in)[0];
        if (width > 4) {
            return Parts.of(Table.readBare(in));
        }
        var reader =
                new EntryReader(1, MatrixMarket.MAX_SIZE, MatrixMarket.MAX_SIZE, Imaginary.of(width == 4, complex));
        EntryReader.Result read = reader.read(in, MatrixMarket.MAX_ENTRIES);
        List<Chunk> chunks = read.chunks();
        int rows = 0;
        int columns = 0;
        for (Chunk chunk : chunks) {
            for (int k = 0; k < chunk.size(); k++) {
                rows = Math.max(rows, chunk.rows()[k] + 1);
                columns = Math.max(columns, chunk.columns()[k] + 1);
            }
        }
        Chunk first = chunks.get(0);
        boolean sizeLine = first.size() > 2
                && first.rows()[0] + 1 == rows
                && first.columns()[0] + 1 == columns
                && first.values()[0] == (double) (read.count() - 1);
        if (sizeLine) {
            chunks.set(0, first.slice(1, first.size()));
        } else if (rows > columns) {
            rows = Math.max(rows, leastRows);
        }
        return read.toParts(in.name(), rows, columns, Symmetry.GENERAL);
    }

    /** A table of values, unless it is the triplets of one column, which then gets at least {@code leastRows} rows. */
    static Contents vectors(String file, Table table, int leastRows, Consumer<String> notes) {
        // A lone triplet looks like a row of three values.
        if (!isColumnOfTriplets(table) || (table.rows() == 1 && leastRows <= 3)) {
            return withoutLabels(file, table, leastRows, notes);
        }
        Chunk chunk = Chunk.ofCapacity(table.rows());
        int rows = leastRows;
        for (int k = 0; k < table.rows(); k++) {
            chunk.rows()[k] = (int) table.get(k, 0) - 1;
            chunk.values()[k] = table.get(k, 2);
            rows = Math.max(rows, chunk.rows()[k] + 1);
        }
        return new Entries(file, rows, 1, Symmetry.GENERAL, new ArrayList<>(List.of(chunk)));
    }

    /** Leaves out a first column that counts the rows, and the heading 0, 1, ... that pandas gives to columns without names. */
    private static Table withoutLabels(String file, Table table, int length, Consumer<String> notes) {
        int top = length > 2
                        && table.rows() == length + 1
                        && IntStream.range(0, table.columns()).allMatch(j -> table.get(0, j) == j)
                ? 1
                : 0;
        int rows = table.rows() - top;
        IntPredicate countsRows = j -> rows > 3
                && table.columns() > 1
                && (length == 0 || rows == length)
                && IntStream.of(0, 1)
                        .anyMatch(base -> IntStream.range(0, rows).allMatch(i -> table.get(top + i, j) == base + i));
        boolean indexed = countsRows.test(0);
        IntStream.range(1, table.columns())
                .filter(countsRows)
                .forEach(j -> notes.accept("column " + (j + 1) + " of " + file
                        + " counts the rows, but is read as values; if it is an index, put it first or leave it out"));
        if (top == 0 && !indexed) {
            return table;
        }
        notes.accept(
                indexed
                        ? "the first column of " + file
                                + " counts the rows, so it is left out; Matrix Market would keep it"
                        : "the first line of " + file + " is taken for a heading");
        int left = indexed ? 1 : 0;
        int columns = table.columns() - left;
        return new Table(
                rows,
                columns,
                false,
                IntStream.range(0, rows * columns)
                        .mapToDouble(k -> table.get(top + k / columns, left + k % columns))
                        .toArray());
    }

    /** MATLAB's find gives ascending rows; a last line of 'n 1 0' may repeat the last of them. */
    private static boolean isColumnOfTriplets(Table table) {
        if (table.columns() != 3 || table.rows() < 1) {
            return false;
        }
        double previous = 0;
        for (int k = 0; k < table.rows(); k++) {
            double row = table.get(k, 0);
            boolean ascends = row > previous || (k > 0 && row == previous && table.get(k, 2) == 0);
            if (!ascends || row != Math.rint(row) || row > MatrixMarket.MAX_SIZE || table.get(k, 1) != 1) {
                return false;
            }
            previous = row;
        }
        return true;
    }
}

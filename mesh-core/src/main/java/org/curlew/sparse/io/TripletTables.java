package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.io.Numbers.Values;

/** Matrices with no banner, and so with no stated shape: lines of 'row column value', or wider ones of a dense matrix. */
final class TripletTables {
    static final Pattern IMAGINARY = Pattern.compile("(?i)(.*[ _.])?im(ag(inary)?)?([ _.(].*)?");
    private static final Pattern ROW = Pattern.compile("(?i)i|rows?([ _.].*)?");
    private static final Pattern COLUMN = Pattern.compile("(?i)j|col(umn)?s?([ _.].*)?");
    private static final int WIDEST = 4;

    private TripletTables() {}

    /** Reads numbers between blanks. A tall matrix of triplets gets at least the rows that are needed. */
    static Parts read(TextScanner in, Need need) {
        int width = Lines.firstWidths(in)[0];
        if (width > WIDEST) {
            return Parts.of(DenseArray.readBare(in));
        }
        var reader = new EntryReader(1, MatrixMarket.MAX_SIZE, 1, MatrixMarket.MAX_SIZE, width == WIDEST);
        return withShape(in.name(), reader.read(in, MatrixMarket.MAX_ENTRIES), need.length());
    }

    /** The same for a table with cells. */
    static Parts read(Sheet sheet, Need need) {
        int[] columns = sheet.columns();
        if (columns.length > WIDEST) {
            return Parts.of(VectorTables.placed(sheet));
        }
        sheet.requireNumbers(columns);
        if (columns.length < 3) {
            throw new InputException(
                    sheet.name() + " has too few columns for a matrix; they should be 'row column value'");
        } else if (!sheet.name().picks()) {
            requireUsualOrder(sheet, columns);
        }
        var numbers = new Numbers(sheet.name().toString());
        var unbounded = (Entries) entries(sheet.cells(), columns, MatrixMarket.MAX_SIZE, MatrixMarket.MAX_SIZE, numbers)
                .real();
        return withShape(numbers.file(), unbounded.chunks(), need.length());
    }

    /** The entries whose row and column, from 1, and whose real and perhaps imaginary part are in these columns. */
    static Parts entries(DenseArray lines, int[] at, int rows, int columns, Numbers numbers) {
        double[] i = fromZero(lines.column(at[0]), numbers);
        double[] j = fromZero(lines.column(at[1]), numbers);
        var values = new Values(lines.column(at[2]), at.length > 3 ? lines.column(at[3]) : null);
        return numbers.sparse(rows, columns, Symmetry.GENERAL, i, j, values);
    }

    /** Whether a table is the triplets of one column, as MATLAB's find gives them. A last 'n 1 0' may repeat a row. */
    static boolean holdsOneColumn(Sheet sheet, int length) {
        int[] at = sheet.columns();
        DenseArray cells = sheet.cells();
        // A lone triplet looks like a row of three values.
        if (at.length != 3 || cells.rows() < (length > 3 ? 1 : 2)) {
            return false;
        }
        double[] rows = cells.column(at[0]);
        int entries = rows.length - (cells.get(rows.length - 1, at[2]) == 0 ? 1 : 0);
        return (sheet.headings().isEmpty() || rows.length != length || sheet.isHeaded(at[1], COLUMN))
                && !(sheet.name().picks() && rows.length == length && !sheet.isHeaded(at[1], COLUMN))
                && Arrays.stream(cells.column(at[1])).allMatch(column -> column == 1)
                && Arrays.stream(rows)
                        .allMatch(row -> row >= 1 && row == Math.rint(row) && row <= MatrixMarket.MAX_SIZE)
                && Arrays.stream(rows, 0, entries).distinct().count() == entries;
    }

    /** That column, with at least so many rows. */
    static Parts oneColumn(Sheet sheet, int leastRows) {
        int[] at = sheet.columns();
        sheet.requireNumbers(at);
        int rows = (int) Arrays.stream(sheet.cells().column(at[0])).reduce(leastRows, Math::max);
        return entries(sheet.cells(), at, rows, 1, new Numbers(sheet.name().toString()));
    }

    private static void requireUsualOrder(Sheet sheet, int[] at) {
        boolean misplaced = IntStream.range(0, at.length)
                .anyMatch(k -> (k != 0 && sheet.isHeaded(at[k], ROW)) || (k != 1 && sheet.isHeaded(at[k], COLUMN)));
        boolean extra = at.length == WIDEST
                && !sheet.headings().isEmpty()
                && !sheet.isHeaded(at[3], IMAGINARY)
                && !sheet.isHeaded(at[3], Pattern.compile("3"));
        if (misplaced || extra) {
            throw new InputException(
                    sheet.name() + ": its headings do not read 'row, column, value' or 'row, column, real,"
                            + " imaginary'; name the columns in that order after a colon, as in "
                            + sheet.name().picking("row,col,value"));
        }
    }

    private static double[] fromZero(double[] indices, Numbers numbers) {
        for (int k = 0; k < indices.length; k++) {
            if (indices[k] < 1 || indices[k] != Math.rint(indices[k])) {
                throw numbers.refusal("has the index " + indices[k] + " in entry " + (k + 1) + "; "
                        + (indices[k] == 0
                                ? "the file looks 0-based: add 1 to every index"
                                : "the columns should be 'row column value'"));
            }
            indices[k]--;
        }
        return indices;
    }

    /** Gives triplets the shape of their largest indices, and drops a first line that states this shape and their count. */
    private static Parts withShape(String file, List<Chunk> chunks, int leastRows) {
        int rows = Chunk.extent(chunks, chunk -> chunk.rows);
        int columns = Chunk.extent(chunks, chunk -> chunk.columns);
        Chunk first = chunks.get(0);
        double stated = first.size() > 2 && first.rows.get(0) + 1 == rows && first.columns.get(0) + 1 == columns
                ? first.values.get(0)
                : -1;
        double count = (double) (Chunk.count(chunks) - 1);
        if (stated == count) {
            first.removeFirst();
        } else if (stated > count && stated == Math.rint(stated) && stated <= (double) rows * columns) {
            throw new InputException(file + ": its first line may be an entry, or the size line of " + (long) stated
                    + " entries of which only " + (long) count
                    + " follow; start the file with a Matrix Market banner and a size line");
        }
        int height = stated != count && rows > columns ? Math.max(rows, leastRows) : rows;
        return Parts.sparse(file, height, columns, Symmetry.GENERAL, chunks);
    }
}

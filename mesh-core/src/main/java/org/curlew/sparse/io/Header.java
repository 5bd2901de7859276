package org.curlew.sparse.io;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.curlew.io.InputException;
import org.curlew.io.files.FileErrors;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.io.MatrixRows.Sink;

/**
 * The banner and size line of a Matrix Market file, by which its body is read.
 *
 * @param entries how many values the file says that it holds
 */
record Header(boolean coordinate, boolean complex, Symmetry symmetry, int rows, int columns, long entries) {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general";

    /** Reads the header if there is one, and moves to the first number. */
    static Optional<Header> read(TextScanner in) {
        while (in.hasNext() && (in.peek() == '%' || in.peek() == '#')) {
            // Whatever is no part of a word separates words, such as the no-break spaces of a pasted banner.
            String text = in.peekLine()
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[^a-z0-9-]+", " ")
                    .strip();
            List<String> words = List.of(text.split(" ", -1));
            if (words.get(0).equals("matrixmarket") && in.peek() == '%') {
                return Optional.of(parse(words, in));
            }
            if (words.contains("matrix")
                    && (words.contains("coordinate") || words.contains("array"))
                    && words.contains("real")) {
                throw in.error("the banner is misspelt; it should read like '" + BANNER + "'");
            }
            in.skipLine();
        }
        if (!in.hasNext()) {
            throw new InputException(in.name() + " holds no numbers; check that it was written completely");
        }
        if ("+-.0123456789nNiI".indexOf(in.peek()) < 0) {
            throw in.error("this is not a matrix or vector in text: it starts with " + FileErrors.quote(in.peekLine())
                    + "; save it as Matrix Market, or as lines of 'row column value'");
        }
        return Optional.empty();
    }

    private static int size(TextScanner in) {
        long size = in.nextLong();
        if (size < 0 || size > MatrixMarket.MAX_SIZE) {
            throw in.error("a size of " + size + " is outside Curlew's limits, 0 to " + MatrixMarket.MAX_SIZE);
        }
        return (int) size;
    }

    private static Header parse(List<String> words, TextScanner in) {
        if (words.size() < 4) {
            throw in.error("the banner is incomplete; it should read like '" + BANNER + "'");
        }
        oneOf(words.get(1), in, "matrix", "mtx");
        boolean coordinate = oneOf(words.get(2), in, "coordinate", "array").equals("coordinate");
        if (words.get(3).equals("pattern")) {
            throw in.error("a 'pattern' file has no values, and even G needs its signs, -1 and +1; save it as 'real'");
        }
        String field = oneOf(words.get(3), in, "real", "double", "integer", "unsigned-integer", "complex");
        String kind = words.size() > 4
                ? oneOf(words.get(4), in, "general", "symmetric", "hermitian", "skew-symmetric")
                : "general";
        Symmetry symmetry = Symmetry.valueOf(kind.replace("-symmetric", "").toUpperCase(Locale.ROOT));
        in.skipLine();
        return withSizes(coordinate, field.equals("complex"), symmetry, in);
    }

    private static Header withSizes(boolean coordinate, boolean complex, Symmetry symmetry, TextScanner in) {
        String form = coordinate ? "rows columns entries" : "rows columns";
        if (!Lines.hasNext(in)) {
            throw in.error("the file ends before its size line, '" + form + "'");
        }
        int rows = size(in);
        int columns = size(Lines.more(in, form));
        if (symmetry != Symmetry.GENERAL && rows != columns) {
            throw in.error("a " + rows + " x " + columns + " matrix cannot be symmetric; make the banner 'general'");
        }
        long dense = symmetry == Symmetry.GENERAL ? (long) rows * columns : rows * (rows + (long) symmetry.mirror) / 2;
        long entries = coordinate ? Lines.more(in, form).nextLong() : dense;
        if (!coordinate && Lines.hasMore(in)) {
            throw in.error("the size line of an 'array' has two numbers, not three; if lines of 'row column value'"
                    + " follow, make the banner 'coordinate'");
        }
        Lines.end(in, form);
        if (entries < 0 || entries > MatrixMarket.MAX_ENTRIES) {
            throw in.error(entries + " entries are outside Curlew's limits, 0 to " + MatrixMarket.MAX_ENTRIES);
        }
        return new Header(coordinate, complex, symmetry, rows, columns, entries);
    }

    private static String oneOf(String word, TextScanner in, String... known) {
        if (!List.of(known).contains(word)) {
            throw in.error("the banner has " + FileErrors.quote(word) + " where Curlew expects one of: "
                    + String.join(", ", known));
        }
        return word;
    }

    /** Reads the whole body. */
    Parts readBody(TextScanner in) {
        if (coordinate) {
            List<Chunk> chunks = entryReader().read(in, entries);
            requireAll(in, Chunk.count(chunks));
            return Parts.sparse(in.name(), rows, columns, symmetry, chunks);
        } else if (symmetry != Symmetry.GENERAL) {
            var triangle = new Chunk(0);
            scanBody(in, (row, column) -> true, triangle);
            return Parts.sparse(in.name(), rows, columns, symmetry, List.of(triangle));
        }
        var real = new DoubleArrayList();
        var imaginary = new DoubleArrayList();
        scanArray(in, (row, column, re, im) -> {
            real.add(re);
            if (complex) {
                imaginary.add(im);
            }
        });
        return Parts.dense(rows, columns, true, real.buffer, imaginary.buffer);
    }

    /** Hands on what the body stores, but not the zeros of an array. */
    void scanBody(TextScanner in, EntryReader.Filter filter, Sink sink) {
        if (coordinate) {
            requireAll(in, entryReader().scan(in, 0, entries, filter, sink));
        } else {
            scanArray(in, (row, column, re, im) -> {
                if (re != 0 || im != 0) {
                    sink.add(row, column, re, im);
                }
            });
        }
    }

    private EntryReader entryReader() {
        return new EntryReader(1, rows, 1, columns, complex);
    }

    private void scanArray(TextScanner in, Sink sink) {
        int belowDiagonal = symmetry == Symmetry.SKEW ? 1 : 0;
        long count = 0;
        for (int row = belowDiagonal, column = 0; Lines.hasNext(in); count++) {
            if (count == entries) {
                throw tooMany(in, entries);
            }
            sink.add(
                    row,
                    column,
                    in.nextDouble(),
                    complex ? Lines.more(in, "real imaginary").nextDouble() : 0);
            // Rows laid out as lines would silently be taken for columns.
            if (Math.min(rows, columns) != 1 && Lines.hasMore(in)) {
                throw in.error("an 'array' holds one value a line, column after column; or leave out the banner and"
                        + " the size line, and write one row a line");
            }
            if (++row == rows) {
                column++;
                row = symmetry == Symmetry.GENERAL ? 0 : column + belowDiagonal;
            }
        }
        requireAll(in, count);
    }

    private void requireAll(TextScanner in, long found) {
        if (found < entries) {
            throw in.error("the file ends after " + found + " of the " + entries
                    + " entries that its size line declares; it may have been cut short");
        }
    }

    /** The error for an entry past the declared count. */
    static InputException tooMany(TextScanner in, long declared) {
        return in.error(
                "there are more entries than the " + declared
                        + " that the size line declares; if a second matrix or vector follows, give each a file of its own, and else correct the size line");
    }
}

package org.curlew.sparse.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongPredicate;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.indices.Indices;

/**
 * Reads some rows of a Matrix Market file, or of a matrix in hypre's IJ files, and keeps nothing of the others. Rows and columns count
 * from 0. Every method throws {@link InputException} for a file that it cannot use.
 */
public final class MatrixRows {
    private static final String BOUNDS = HypreFiles.BOUNDS;

    /** Takes the entries of the chosen rows, in the file's order. Repeated ones are to be added. */
    @FunctionalInterface
    public interface Sink {
        /** Takes one entry. */
        void add(long row, long column, double real, double imaginary);
    }

    /**
     * The size that a file declares.
     *
     * @param rows the number of rows
     * @param columns the number of columns
     */
    public record Shape(long rows, long columns) {}

    private record Bounds(long firstRow, long lastRow, long firstColumn, long lastColumn) {}

    private MatrixRows() {}

    /** The shape of a file's matrix; nothing if its format cannot be read in part. */
    public static Optional<Shape> shapeOf(Path file) {
        List<Path> files = HypreFiles.ranks(file);
        if (Files.exists(files.get(0)) && !Files.isRegularFile(files.get(0))) {
            throw new InputException(
                    file + " is a pipe or a folder, but every rank must be able to read it; give a file");
        }
        if (Source.isBinary(files.get(0))) {
            return Optional.empty();
        }
        try (TextScanner in = TextScanner.open(files.get(0))) {
            if (in.hasNext() && in.peekLine().toLowerCase(Locale.ROOT).matches("%+\\W*matrixmarket.*")) {
                return Header.read(in)
                        .filter(header -> header.coordinate() || header.symmetry() == Symmetry.GENERAL)
                        .map(header -> new Shape(header.rows(), header.columns()));
            } else if (!HypreFiles.isFirstRank(files.get(0)) || !HypreFiles.startsMatrix(in)) {
                return Optional.empty();
            }
        }
        List<Bounds> all = boundsOf(files);
        return Optional.of(new Shape(
                all.get(all.size() - 1).lastRow + 1 - all.get(0).firstRow,
                all.stream().mapToLong(Bounds::lastColumn).max().orElseThrow() + 1 - all.get(0).firstColumn));
    }

    /** Reads the rows from {@code first} to below {@code end}, of a file that has a {@linkplain #shapeOf shape}. */
    public static void read(Path file, long first, long end, Sink sink) {
        List<Path> files = HypreFiles.ranks(file);
        try (TextScanner in = TextScanner.open(files.get(0))) {
            Optional<Header> header = Header.read(in);
            if (header.isPresent()) {
                readBody(in, header.get(), row -> row >= first && row < end, sink);
                return;
            }
        }
        List<Bounds> all = boundsOf(files);
        Bounds base = all.get(0);
        long columns = shapeOf(file).orElseThrow().columns;
        for (int rank : Indices.where(
                files.size(),
                k -> all.get(k).firstRow - base.firstRow < end && all.get(k).lastRow - base.firstRow >= first)) {
            try (TextScanner in = TextScanner.open(files.get(rank))) {
                Bounds own = bounds(in);
                while (Lines.hasNext(in)) {
                    long row = index(in, own.firstRow, own.lastRow + 1 - own.firstRow, "row")
                            + own.firstRow
                            - base.firstRow;
                    long column = index(Lines.more(in, "row column value"), base.firstColumn, columns, "column");
                    double value = Lines.more(in, "row column value").nextDouble();
                    Lines.end(in, "row column value");
                    if (row >= first && row < end) {
                        sink.add(row, column, value, 0);
                    }
                }
            }
        }
    }

    private static void readBody(TextScanner in, Header header, LongPredicate wanted, Sink sink) {
        String form = (header.coordinate() ? "row column " : "") + (header.complex() ? "real imaginary" : "value");
        Imaginary imaginary = Imaginary.of(header.complex(), true);
        long count = 0;
        int side = 0;
        for (; Lines.hasNext(in); count++) {
            if (count == header.entries()) {
                throw Header.tooMany(in, count);
            }
            long row = header.coordinate() ? index(in, 1, header.rows(), "row") : count % header.rows();
            long column = header.coordinate()
                    ? index(Lines.more(in, form), 1, header.columns(), "column")
                    : count / header.rows();
            boolean mirrored = header.symmetry() != Symmetry.GENERAL && row != column;
            if (mirrored && side * Long.signum(row - column) < 0) {
                throw in.error(
                        "the file is marked symmetric, but has entries on both sides of the diagonal; store one triangle, or make the banner 'general'");
            }
            side = mirrored ? Long.signum(row - column) : side;
            if (header.coordinate() && !wanted.test(row) && !(mirrored && wanted.test(column))) {
                in.skipLine();
                continue;
            }
            double re = Lines.more(in, form).nextDouble();
            double im = imaginary.read(in, form);
            if (header.coordinate()) {
                Lines.end(in, form);
            } else {
                header.requireOneValueALine(in);
            }
            if (wanted.test(row) && (header.coordinate() || re != 0 || im != 0)) {
                sink.add(row, column, re, im);
            }
            if (mirrored && wanted.test(column)) {
                sink.add(
                        column,
                        row,
                        header.symmetry().mirror * re,
                        header.symmetry().ofImaginaryPart().mirror * im);
            }
        }
        if (count < header.entries()) {
            throw header.tooFew(in.name(), in.line(), count);
        }
    }

    private static long index(TextScanner in, long base, long count, String kind) {
        long index = in.nextLong();
        if (index < base || index - base >= count) {
            throw EntryReader.outside(in, kind, index, base, count);
        }
        return index - base;
    }

    private static List<Bounds> boundsOf(List<Path> files) {
        List<Bounds> all = new ArrayList<>();
        for (Path file : files) {
            try (TextScanner in = TextScanner.open(file)) {
                Bounds own = bounds(in);
                long expected = all.isEmpty() ? own.firstRow : all.get(all.size() - 1).lastRow + 1;
                if (own.firstRow != expected) {
                    throw HypreFiles.gap(in.name(), own.firstRow, Long.toString(expected));
                }
                all.add(own);
            }
        }
        return all;
    }

    private static Bounds bounds(TextScanner in) {
        Lines.hasNext(in);
        var bounds = new Bounds(
                in.nextLong(),
                Lines.more(in, BOUNDS).nextLong(),
                Lines.more(in, BOUNDS).nextLong(),
                Lines.more(in, BOUNDS).nextLong());
        Lines.end(in, BOUNDS);
        if (Math.min(bounds.firstRow, bounds.firstColumn) < 0 || bounds.lastRow < bounds.firstRow - 1) {
            throw in.error("these are not bounds that Curlew can use: '" + BOUNDS + "'");
        }
        return bounds;
    }
}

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
import org.curlew.sparse.io.HypreFiles.Bounds;

/**
 * Reads some rows of a Matrix Market file, or of a matrix in hypre's IJ files, and keeps nothing of the others. Rows and columns count
 * from 0. Every method throws {@link InputException} for a file that it cannot use.
 */
public final class MatrixRows {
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
        Bounds all = Bounds.joined(boundsOf(files), files);
        return Optional.of(new Shape(all.rows(), all.columns()));
    }

    /** Reads the rows from {@code first} to below {@code end}, of a file that has a {@linkplain #shapeOf shape}. */
    public static void read(Path file, long first, long end, Sink sink) {
        List<Path> files = HypreFiles.ranks(file);
        LongPredicate wanted = row -> row >= first && row < end;
        try (TextScanner in = TextScanner.open(files.get(0))) {
            Optional<Header> header = Header.read(in);
            if (header.isPresent()) {
                readBody(in, header.get(), wanted, sink);
                return;
            }
        }
        List<Bounds> parts = boundsOf(files);
        Bounds all = Bounds.joined(parts, files);
        for (int rank = 0; rank < files.size(); rank++) {
            long offset = parts.get(rank).firstRow() - all.firstRow();
            if (offset < end && offset + parts.get(rank).rows() > first) {
                try (TextScanner in = TextScanner.open(files.get(rank))) {
                    Bounds own = Bounds.read(in);
                    var reader = new EntryReader(own.firstRow(), own.rows(), all.firstColumn(), all.columns(), false);
                    Sink shifted = (row, column, re, im) -> sink.add(offset + row, column, re, im);
                    reader.scan(in, 0, Long.MAX_VALUE, (row, column) -> wanted.test(offset + row), shifted);
                }
            }
        }
    }

    private static void readBody(TextScanner in, Header header, LongPredicate wanted, Sink sink) {
        Symmetry symmetry = header.symmetry();
        int[] sideSoFar = {0};
        EntryReader.Filter filter = (row, column) -> {
            int side = symmetry == Symmetry.GENERAL ? 0 : Long.signum(row - column);
            if (side * sideSoFar[0] < 0) {
                throw in.error("the file is marked symmetric, but has entries on both sides of the diagonal;"
                        + " store one triangle, or make the banner 'general'");
            }
            sideSoFar[0] |= side;
            return wanted.test(row) || (side != 0 && wanted.test(column));
        };
        header.scanBody(in, filter, (row, column, re, im) -> {
            if (wanted.test(row)) {
                sink.add(row, column, re, im);
            }
            if (symmetry != Symmetry.GENERAL && row != column && wanted.test(column)) {
                sink.add(column, row, symmetry.mirror * re, symmetry.ofImaginaryPart().mirror * im);
            }
        });
    }

    private static List<Bounds> boundsOf(List<Path> files) {
        List<Bounds> parts = new ArrayList<>();
        for (Path file : files) {
            try (TextScanner in = TextScanner.open(file)) {
                parts.add(Bounds.read(in));
            }
        }
        return parts;
    }
}

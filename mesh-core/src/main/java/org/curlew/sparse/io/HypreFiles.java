package org.curlew.sparse.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.indices.Indices;

/**
 * hypre's IJ text files, one for each rank: {@code name.00000}, {@code name.00001} and so on. Each starts with the
 * first and last of its rows, and for a matrix of its columns; rank 0 shows whether indices start at 0 or at 1.
 */
final class HypreFiles {
    private static final String FIRST_RANK = ".00000";
    private static final String BOUNDS = "first-row last-row first-column last-column";

    /** The first line of a rank's part of a matrix. */
    record Bounds(long firstRow, long lastRow, long firstColumn, long lastColumn) {
        static Bounds read(TextScanner in) {
            Lines.hasNext(in);
            var own = new Bounds(
                    in.nextLong(),
                    Lines.more(in, BOUNDS).nextLong(),
                    Lines.more(in, BOUNDS).nextLong(),
                    Lines.more(in, BOUNDS).nextLong());
            Lines.end(in, BOUNDS);
            if (Math.min(own.firstRow, own.firstColumn) < 0 || own.lastRow < own.firstRow - 1) {
                throw in.error("these are not bounds that Curlew can use: '" + BOUNDS + "'");
            }
            return own;
        }

        /** The bounds of the whole matrix, whose parts must follow each other without a gap. */
        static Bounds joined(List<Bounds> parts, List<Path> files) {
            Bounds all = parts.get(0);
            for (int rank = 1; rank < parts.size(); rank++) {
                Bounds own = parts.get(rank);
                if (own.firstRow != all.lastRow + 1) {
                    throw gap(files.get(rank), own.firstRow, Long.toString(all.lastRow + 1));
                }
                all = new Bounds(all.firstRow, own.lastRow, all.firstColumn, Math.max(all.lastColumn, own.lastColumn));
            }
            return all;
        }

        long rows() {
            return lastRow + 1 - firstRow;
        }

        long columns() {
            return lastColumn + 1 - firstColumn;
        }
    }

    private HypreFiles() {}

    /** The files of all ranks, given their common name or the first of them; else just that file. */
    static List<Path> ranks(Path file) {
        String name = String.valueOf(file.getFileName());
        boolean first = name.endsWith(FIRST_RANK);
        if (!first && Files.exists(file)) {
            return List.of(file);
        }
        String stem = first ? name.substring(0, name.length() - FIRST_RANK.length()) : name;
        List<Path> files = new ArrayList<>();
        while (true) {
            Path next = file.resolveSibling(stem + String.format(Locale.ROOT, ".%05d", files.size()));
            if (!Files.exists(next)) {
                Path binary = Path.of(next + ".bin");
                return files.isEmpty() ? List.of(Files.exists(binary) ? binary : file) : files;
            }
            files.add(next);
        }
    }

    /** A binary file starts with its version, 1, and the size of an index or a value, each in eight bytes. */
    static boolean beginsBinary(String head) {
        return head.matches("(?s)\\x01\\x00{7}[\\x04\\x08\\x10]\\x00{7}.*");
    }

    static boolean isFirstRank(Path file) {
        return file.toString().endsWith(FIRST_RANK);
    }

    /** Whether the scanner stands at the bounds of a matrix. */
    static boolean startsMatrix(TextScanner in) {
        int[] widths = Lines.firstWidths(in);
        return widths[0] == 4 && widths[1] < 4;
    }

    /** Joins the parts of a matrix. The scanner stands at the start of the first. */
    static Parts matrix(TextScanner first, List<Path> files) {
        List<Bounds> parts = new ArrayList<>();
        List<Chunk> chunks = new ArrayList<>();
        forEachPart(first, files, in -> {
            Bounds own = Bounds.read(in);
            parts.add(own);
            long base = parts.get(0).firstRow;
            if (base > 1) {
                throw gap(files.get(0), base, "0 or 1");
            } else if (own.firstColumn < base || Math.max(own.lastRow, own.lastColumn) >= MatrixMarket.MAX_SIZE) {
                throw in.error(
                        "the bounds, '" + BOUNDS + "', must be from the same base and below " + MatrixMarket.MAX_SIZE);
            }
            chunks.addAll(new EntryReader(base, own.lastRow + 1 - base, base, MatrixMarket.MAX_SIZE, false)
                    .read(in, MatrixMarket.MAX_ENTRIES - Chunk.count(chunks)));
        });
        Bounds all = Bounds.joined(parts, files);
        int columns = (int) Math.max(0, all.lastColumn + 1 - all.firstRow);
        int used = Chunk.extent(chunks, chunk -> chunk.columns);
        if (used > columns) {
            throw new InputException(first.name() + ": column " + (used - 1 + all.firstRow)
                    + " belongs to no rank; the file of a later rank seems to be missing");
        }
        return Parts.sparse(first.name(), (int) all.rows(), columns, Symmetry.GENERAL, chunks);
    }

    /** Joins the parts of one vector or several. The scanner stands at the start of the first. */
    static DenseArray vector(TextScanner first, List<Path> files) {
        boolean several = Lines.startWithWidths(first, 2, 4);
        List<DenseArray> parts = new ArrayList<>();
        forEachPart(first, files, in -> parts.add(part(in, several)));
        parts.removeIf(part -> part.rows() == 0);
        int width = parts.isEmpty() ? 1 : parts.get(0).columns();
        double[] all = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.values(), 0, (int) part.count()))
                .toArray();
        var lines = new DenseArray(all.length / width, width, false, all);
        if (parts.stream().anyMatch(part -> part.columns() != width)
                || (width == 1
                        ? several
                        : all[0] > 1
                                || IntStream.range(0, lines.rows()).anyMatch(i -> lines.get(i, 0) != all[0] + i))) {
            throw new InputException(
                    first.name()
                            + " and its other ranks' files do not hold each row once, from 0 or 1; one may be missing or cut short");
        }
        return width == 1
                ? lines
                : lines.select(
                        Indices.identity(lines.rows()),
                        IntStream.range(1, width).toArray());
    }

    /** The values of a table that is one whole vector in the IJ format; else the table itself. */
    static DenseArray vectorIfIndexed(DenseArray table) {
        return table.rows() < 3 || !isIndexed(table) || table.get(0, 0) > 1
                ? table
                : table.select(IntStream.range(1, table.rows()).toArray(), new int[] {1});
    }

    private static void forEachPart(TextScanner first, List<Path> files, Consumer<TextScanner> reader) {
        reader.accept(first);
        for (Path file : files.subList(1, files.size())) {
            try (TextScanner in = TextScanner.open(file)) {
                reader.accept(in);
            }
        }
    }

    /** A part's lines of values. With their rows' numbers they follow the bounds, and without those their count. */
    private static DenseArray part(TextScanner in, boolean several) {
        // The bounds of several vectors come with a line on their layout. hypre_ParVectorPrintIJ puts the global size
        // first.
        int skipped = several ? 2 : Lines.startWithWidths(in, 1, 2) ? 1 : 0;
        for (int line = 0; line < skipped && Lines.hasNext(in); line++) {
            in.skipLine();
        }
        DenseArray table = DenseArray.readBare(in);
        if (!several && !isIndexed(table) && (table.columns() != 1 || table.get(0, 0) != table.rows() - 1)) {
            throw new InputException(in.name() + " is not a whole part of a hypre vector: its first and last row,"
                    + " then 'row value' for each; it may have been cut short");
        }
        return several ? table : table.withoutFirstRow();
    }

    /** Bounds, then 'index value' for each row. Some versions write the upper bound one too high. */
    private static boolean isIndexed(DenseArray table) {
        if (table.columns() != 2) {
            return false;
        }
        double first = table.get(0, 0);
        double excess = table.get(0, 1) - (first + table.rows() - 2);
        boolean indexed = first >= 0 && first == Math.rint(first) && (excess == 0 || excess == 1);
        for (int k = 1; k < table.rows() && indexed; k++) {
            indexed = table.get(k, 0) == first + k - 1;
        }
        return indexed;
    }

    private static InputException gap(Path file, long found, String expected) {
        return new InputException(file + ", line 1: its rows start at " + found + ", not at " + expected
                + "; give the name that the files of all ranks share, and check that none is missing");
    }
}

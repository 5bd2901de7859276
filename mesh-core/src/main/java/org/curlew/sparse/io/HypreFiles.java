package org.curlew.sparse.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.io.Entries.Chunk;

/**
 * hypre's IJ text files, one for each rank: {@code name.00000}, {@code name.00001} and so on. Each starts with the
 * first and last of its rows, and for a matrix of its columns; rank 0 shows whether indices start at 0 or at 1.
 */
final class HypreFiles {
    private static final String FIRST_RANK = ".00000";
    static final String BOUNDS = "first-row last-row first-column last-column";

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
    static Contents matrix(TextScanner first, List<Path> files) {
        var parts = new MatrixParts();
        parts.add(first);
        for (Path file : files.subList(1, files.size())) {
            try (TextScanner in = TextScanner.open(file)) {
                parts.add(in);
            }
        }
        return parts.joined(first.name());
    }

    /** Joins the parts of a vector. The scanner stands at the start of the first. */
    static Contents vector(TextScanner first, List<Path> files) {
        if (Lines.hasNext(first) && Lines.startWithWidths(first, 2, 4)) {
            return components(first, files);
        }
        var parts = new VectorParts();
        parts.add(first.name(), part(first));
        for (Path file : files.subList(1, files.size())) {
            try (TextScanner in = TextScanner.open(file)) {
                parts.add(in.name(), part(in));
            }
        }
        return parts.joined();
    }

    /** The values of a table that is one whole vector in the IJ format; else the table itself. */
    static Table vectorIfIndexed(Table table) {
        if (table.rows() < 3 || !isIndexed(table) || table.get(0, 0) > 1) {
            return table;
        }
        var parts = new VectorParts();
        parts.add("", table);
        return parts.joined();
    }

    /** Several vectors: each part has its rows, a line on their layout, and then each row's number with its values. */
    private static Table components(TextScanner first, List<Path> files) {
        List<Table> parts = new ArrayList<>(List.of(componentsPart(first)));
        for (Path file : files.subList(1, files.size())) {
            try (TextScanner in = TextScanner.open(file)) {
                parts.add(componentsPart(in));
            }
        }
        int width = parts.get(0).columns();
        double[] all = parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.values(), 0, part.rows() * part.columns()))
                .toArray();
        int rows = parts.stream().mapToInt(Table::rows).sum();
        if (width < 2
                || parts.stream().anyMatch(part -> part.columns() != width)
                || all[0] > 1
                || IntStream.range(0, rows).anyMatch(i -> all[i * width] != all[0] + i)) {
            throw new InputException(first.name()
                    + " and its other ranks' files do not hold each row once; one may be missing or cut short");
        }
        return new Table(
                rows,
                width - 1,
                false,
                IntStream.range(0, all.length)
                        .filter(k -> k % width > 0)
                        .mapToDouble(k -> all[k])
                        .toArray());
    }

    private static Table componentsPart(TextScanner in) {
        for (int line = 0; line < 2 && Lines.hasNext(in); line++) {
            in.skipLine();
        }
        return Table.readBare(in);
    }

    private static Table part(TextScanner in) {
        if (Lines.hasNext(in) && Lines.startWithWidths(in, 1, 2)) {
            in.skipLine(); // The global size, which hypre_ParVectorPrintIJ puts first.
        }
        return Table.readBare(in);
    }

    /** Bounds, then 'index value' for each row. Some versions write the upper bound one too high. */
    private static boolean isIndexed(Table table) {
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

    static InputException gap(String file, long found, String expected) {
        return new InputException(file + ", line 1: its rows start at " + found + ", not at " + expected
                + "; give the name that the files of all ranks share, and check that none is missing");
    }

    private static final class MatrixParts {
        private final List<Chunk> chunks = new ArrayList<>();
        private int base = -1;
        private int rows;
        private int columns;
        private long count;

        void add(TextScanner in) {
            Lines.hasNext(in);
            int firstRow = Header.size(in);
            long lastRow = Lines.more(in, BOUNDS).nextLong();
            int firstColumn = Header.size(Lines.more(in, BOUNDS));
            long lastColumn = Lines.more(in, BOUNDS).nextLong();
            Lines.end(in, BOUNDS);
            if (base < 0 ? firstRow > 1 : firstRow != base + rows) {
                throw gap(in.name(), firstRow, base < 0 ? "0 or 1" : Integer.toString(base + rows));
            }
            base = base < 0 ? firstRow : base;
            if (lastRow < firstRow - 1
                    || firstColumn < base
                    || Math.max(lastRow, lastColumn) >= MatrixMarket.MAX_SIZE) {
                throw in.error("these are not bounds that Curlew can use: '" + BOUNDS + "', from the same base and"
                        + " below " + MatrixMarket.MAX_SIZE);
            }
            rows = (int) lastRow + 1 - base;
            columns = (int) Math.max(columns, lastColumn + 1 - base);
            EntryReader.Result read = new EntryReader(base, rows, MatrixMarket.MAX_SIZE, Imaginary.ABSENT)
                    .read(in, MatrixMarket.MAX_ENTRIES - count);
            chunks.addAll(read.chunks());
            count += read.count();
        }

        Entries joined(String file) {
            for (Chunk chunk : chunks) {
                for (int column : chunk.columns()) {
                    if (column >= columns) {
                        throw new InputException(file + ": column " + (column + base) + " belongs to no rank; the"
                                + " file of a later rank seems to be missing");
                    }
                }
            }
            return new Entries(file, rows, columns, Symmetry.GENERAL, chunks);
        }
    }

    private static final class VectorParts {
        private final List<Table> tables = new ArrayList<>();
        private long base = -1;
        private int size;

        /** Takes a part with indices, or one that is its length followed by its values. */
        void add(String file, Table table) {
            if (isIndexed(table)) {
                long first = (long) table.get(0, 0);
                if (base < 0 ? first > 1 : first != base + size) {
                    throw gap(file, first, base < 0 ? "0 or 1" : Long.toString(base + size));
                }
                base = base < 0 ? first : base;
            } else if (table.columns() != 1 || table.get(0, 0) != table.rows() - 1) {
                throw new InputException(file + " is not a whole part of a hypre vector: its first and last row,"
                        + " then 'row value' for each; it may have been cut short");
            }
            tables.add(table);
            size += table.rows() - 1;
        }

        Table joined() {
            double[] values = new double[size];
            int at = 0;
            for (Table table : tables) {
                for (int k = 1; k < table.rows(); k++) {
                    values[at++] = table.get(k, table.columns() - 1);
                }
            }
            return new Table(size, 1, true, values);
        }
    }
}

package org.curlew.sparse.io;

import java.util.ArrayList;
import java.util.List;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Threads;
import org.curlew.sparse.io.MatrixRows.Sink;
import org.jspecify.annotations.Nullable;

/** Reads lines of 'row column value' to the end of a file. So many rows and columns start at the given numbers. */
record EntryReader(long firstRow, long rows, long firstColumn, long columns, boolean complex) {
    private static final int PIECES_PER_THREAD = 4;
    private static final int MAX_PIECES = 32;
    private static final int ENTRIES_IN_A_PIECE = 10_000;

    /** Tells the entries whose values are worth parsing. */
    interface Filter {
        boolean wants(long row, long column);
    }

    /** Hands on the entries, with indices from 0, and counts on from {@code before}. The count may reach {@code most}. */
    long scan(TextScanner in, long before, long most, Filter filter, Sink sink) {
        long count = before;
        for (; Lines.hasNext(in); count++) {
            if (count == most) {
                throw Header.tooMany(in, most);
            }
            scanLine(in, filter, sink);
        }
        return count;
    }

    private void scanLine(TextScanner in, Filter filter, Sink sink) {
        String form = complex ? "row column real imaginary" : "row column value";
        long row = index(in, firstRow, rows, "row");
        long column = index(Lines.more(in, form), firstColumn, columns, "column");
        if (filter.wants(row, column)) {
            sink.add(
                    row,
                    column,
                    Lines.more(in, form).nextDouble(),
                    complex ? Lines.more(in, form).nextDouble() : 0);
            Lines.end(in, form);
        } else {
            in.skipLine();
        }
    }

    /**
     * Keeps all entries, and scans several pieces of the file side by side. A piece does not know its place in the file, so
     * one that fails is scanned again, in turn, for an error with the right line.
     */
    List<Chunk> read(TextScanner in, long most) {
        List<Chunk> chunks = new ArrayList<>();
        long count = 0;
        while (in.peek() >= 0) {
            List<TextScanner> pieces = new ArrayList<>();
            while (pieces.size() < Math.min(MAX_PIECES, PIECES_PER_THREAD * Threads.count()) && in.peek() >= 0) {
                pieces.add(in.nextPiece());
            }
            @Nullable Chunk[] tried = new Chunk[pieces.size()];
            Ranges.over(tried.length, 1).forEach((k, end) -> tried[k] = tryToCollect(pieces.get(k)));
            for (int k = 0; k < tried.length; k++) {
                in.pass(pieces.get(k));
                Chunk chunk = tried[k];
                if (chunk == null || chunk.size() > most - count) {
                    chunk = collect(pieces.get(k), count, most);
                }
                chunks.add(chunk);
                count += chunk.size();
            }
        }
        return chunks;
    }

    private @Nullable Chunk tryToCollect(TextScanner piece) {
        try {
            return collect(piece, 0, Long.MAX_VALUE);
        } catch (InputException e) {
            return null;
        }
    }

    private Chunk collect(TextScanner piece, long before, long most) {
        var chunk = new Chunk(ENTRIES_IN_A_PIECE);
        scan(piece, before, most, (row, column) -> true, chunk);
        chunk.trim();
        return chunk;
    }

    private static long index(TextScanner in, long first, long count, String kind) {
        long index = in.nextLong();
        if (index < first || index - first >= count) {
            String cure = index == 0 ? "the file looks 0-based: add 1 to every index" : "check the indices and sizes";
            throw in.error(kind + " " + index + " is outside " + first + " to " + (first + count - 1) + "; " + cure);
        }
        return index - first;
    }
}

package org.curlew.sparse.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.curlew.io.InputException;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Threads;
import org.curlew.sparse.io.Entries.Chunk;

/**
 * Reads lines of 'row column value' to the end of a file, several pieces of it side by side. A piece does not know its
 * place in the file, so one that fails is read again, in turn, for an error with the right line.
 */
final class EntryReader {
    private static final int PIECES_PER_THREAD = 4;
    private static final int MAX_PIECES = 32;

    private final int base;
    private final int rows;
    private final int columns;
    private final Imaginary imaginary;
    private final String form;

    /** A reader of indices that start at {@code base}, within the given shape. */
    EntryReader(int base, int rows, int columns, Imaginary imaginary) {
        this.base = base;
        this.rows = rows;
        this.columns = columns;
        this.imaginary = imaginary;
        this.form = imaginary == Imaginary.ABSENT ? "row column value" : "row column real imaginary";
    }

    /**
     * What was read.
     *
     * @param imaginary the imaginary parts that are not zero
     * @param lastLine the line on which the file ends
     */
    record Result(List<Chunk> chunks, List<Chunk> imaginary, long count, long lastLine) {
        Parts toParts(String file, int rows, int columns, Symmetry symmetry) {
            return new Parts(
                    new Entries(file, rows, columns, symmetry, chunks),
                    imaginary.isEmpty()
                            ? Optional.empty()
                            : Optional.of(new Entries(file, rows, columns, symmetry.ofImaginaryPart(), imaginary)));
        }
    }

    /** Reads the rest of the file, which may hold {@code most} entries at most. */
    Result read(TextScanner in, long most) {
        List<Piece> pieces = new ArrayList<>();
        List<Chunk> chunks = new ArrayList<>();
        List<Chunk> imaginaryChunks = new ArrayList<>();
        long line = in.line();
        long count = 0;
        for (int used = cut(in, pieces); used > 0; used = cut(in, pieces)) {
            Ranges.over(used, 1).forEach((from, to) -> pieces.get(from).tryToScan());
            for (Piece piece : pieces.subList(0, used)) {
                if (piece.failed || piece.size > most - count) {
                    piece.text.restartPieceAt(line);
                    piece.scan(most - count, most);
                }
                chunks.add(piece.entries.slice(0, piece.size));
                if (piece.imaginarySize > 0) {
                    imaginaryChunks.add(piece.imaginaryEntries.slice(0, piece.imaginarySize));
                }
                count += piece.size;
                line += piece.text.line() - 1;
            }
        }
        return new Result(chunks, imaginaryChunks, count, line);
    }

    static InputException outside(TextScanner in, String kind, long index, long base, long count) {
        String cure = index == 0 ? "the file looks 0-based: add 1 to every index" : "check the indices and sizes";
        return in.error(kind + " " + index + " is outside " + base + " to " + (base + count - 1) + "; " + cure);
    }

    private int cut(TextScanner in, List<Piece> pieces) {
        int used = 0;
        for (; used < Math.min(MAX_PIECES, PIECES_PER_THREAD * Threads.count()) && in.peek() >= 0; used++) {
            if (used == pieces.size()) {
                pieces.add(new Piece(in.newPiece()));
            }
            in.cutPiece(pieces.get(used).text);
        }
        return used;
    }

    private final class Piece {
        final TextScanner text;
        Chunk entries = Chunk.ofCapacity(256);
        int size;
        Chunk imaginaryEntries = Chunk.ofCapacity(1);
        int imaginarySize;
        boolean failed;

        Piece(TextScanner text) {
            this.text = text;
        }

        void tryToScan() {
            try {
                scan(Long.MAX_VALUE, 0);
                failed = false;
            } catch (InputException e) {
                failed = true;
            }
        }

        void scan(long room, long declared) {
            size = 0;
            imaginarySize = 0;
            while (Lines.hasNext(text)) {
                if (size == room) {
                    throw Header.tooMany(text, declared);
                }
                scanLine();
            }
        }

        private void scanLine() {
            if (size == entries.size()) {
                entries = entries.slice(0, 2 * size);
            }
            entries.rows()[size] = index(text.nextLong(), rows, "row");
            entries.columns()[size] = index(Lines.more(text, form).nextLong(), columns, "column");
            entries.values()[size++] = Lines.more(text, form).nextDouble();
            double part = imaginary.read(text, form);
            if (part != 0) {
                keepImaginary(part);
            }
            Lines.end(text, form);
        }

        private void keepImaginary(double part) {
            if (imaginarySize == imaginaryEntries.size()) {
                imaginaryEntries = imaginaryEntries.slice(0, 2 * imaginarySize);
            }
            imaginaryEntries.rows()[imaginarySize] = entries.rows()[size - 1];
            imaginaryEntries.columns()[imaginarySize] = entries.columns()[size - 1];
            imaginaryEntries.values()[imaginarySize++] = part;
        }

        private int index(long index, int count, String kind) {
            if (index < base || index - base >= count) {
                throw outside(text, kind, index, base, count);
            }
            return (int) index - base;
        }
    }
}

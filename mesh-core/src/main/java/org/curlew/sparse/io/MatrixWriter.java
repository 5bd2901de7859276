package org.curlew.sparse.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** Writes Matrix Market, formatting blocks of rows side by side. */
final class MatrixWriter {
    private static final int ROWS_PER_BLOCK = 1024;
    private static final int BLOCKS = 16;

    @FunctionalInterface
    private interface RowFormat {
        void append(int row, StringBuilder text);
    }

    @FunctionalInterface
    private interface ValueFormat {
        /** {@code place} is the position of a sparse entry, or the column of a dense one. */
        void append(int row, int place, StringBuilder text);
    }

    private MatrixWriter() {}

    static void writeCoordinate(Path file, CsrMatrix a, String symmetry) {
        writeEntries(file, a, "real " + symmetry, (i, k, text) -> append(a.value(k), text));
    }

    static void writeCoordinate(Path file, ComplexMatrix a, String symmetry) {
        CsrMatrix pattern = a.real().plus(0, a.imaginary());
        writeEntries(file, pattern, "complex " + symmetry, (i, k, text) -> {
            append(a.real().get(i, pattern.column(k)), text);
            append(a.imaginary().get(i, pattern.column(k)), text.append(' '));
        });
    }

    static void writeArray(Path file, int rows, double[][] columns) {
        writeValues(file, rows, columns.length, "real", (i, k, text) -> append(columns[k][i], text));
    }

    static void writeArray(Path file, int rows, List<ComplexVector> columns) {
        writeValues(file, rows, columns.size(), "complex", (i, k, text) -> {
            append(columns.get(k).real()[i], text);
            append(columns.get(k).imaginary()[i], text.append(' '));
        });
    }

    private static void writeEntries(Path file, CsrMatrix pattern, String kind, ValueFormat value) {
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix coordinate " + kind + "\n" + pattern.numRows() + " "
                    + pattern.numColumns() + " " + pattern.entryCount() + "\n"));
            writeRows(out, pattern.numRows(), (i, text) -> {
                for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                    text.append(i + 1).append(' ').append(pattern.column(k) + 1).append(' ');
                    value.append(i, k, text);
                    text.append('\n');
                }
            });
        });
    }

    private static void writeValues(Path file, int rows, int columns, String field, ValueFormat value) {
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix array " + field + " general\n" + rows + " " + columns + "\n"));
            for (int k = 0; k < columns; k++) {
                int column = k;
                writeRows(out, rows, (i, text) -> {
                    value.append(i, column, text);
                    text.append('\n');
                });
            }
        });
    }

    private static void append(double value, StringBuilder text) {
        // The comparison of bits keeps the sign of a negative zero.
        if (Double.compare(value, (int) value) == 0) {
            text.append((int) value);
        } else {
            text.append(value);
        }
    }

    private static void writeRows(OutputStream out, int rows, RowFormat format) throws IOException {
        for (int done = 0; done < rows; done += BLOCKS * ROWS_PER_BLOCK) {
            int first = done;
            int count = Math.min(rows - done, BLOCKS * ROWS_PER_BLOCK);
            byte[][] blocks = new byte[(count - 1) / ROWS_PER_BLOCK + 1][];
            Ranges.over(count, ROWS_PER_BLOCK).forEach((from, to) -> {
                var text = new StringBuilder();
                for (int i = from; i < to; i++) {
                    format.append(first + i, text);
                }
                blocks[from / ROWS_PER_BLOCK] = bytes(text.toString());
            });
            for (byte[] block : blocks) {
                out.write(block);
            }
        }
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}

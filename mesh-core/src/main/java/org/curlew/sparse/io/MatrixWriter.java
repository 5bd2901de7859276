package org.curlew.sparse.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.curlew.io.internal.AtomicFile;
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

    private MatrixWriter() {}

    static void writeCoordinate(Path file, CsrMatrix a, String symmetry) {
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix coordinate real " + symmetry + "\n" + a.numRows() + " "
                    + a.numColumns() + " " + a.entryCount() + "\n"));
            writeRows(out, a.numRows(), (i, text) -> {
                for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                    text.append(i + 1).append(' ').append(a.column(k) + 1).append(' ');
                    appendValue(a.value(k), text);
                }
            });
        });
    }

    static void writeArray(Path file, int rows, double[][] columns) {
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix array real general\n" + rows + " " + columns.length + "\n"));
            for (double[] column : columns) {
                writeRows(out, rows, (i, text) -> appendValue(column[i], text));
            }
        });
    }

    private static void appendValue(double value, StringBuilder text) {
        // The comparison of bits keeps the sign of a negative zero.
        if (Double.compare(value, (int) value) == 0) {
            text.append((int) value).append('\n');
        } else {
            text.append(value).append('\n');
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

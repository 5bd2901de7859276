package org.curlew.sparse.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.io.files.AtomicFile;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** Writes Matrix Market, formatting blocks of rows side by side. Values come as a real part, and perhaps an imaginary one. */
final class MatrixWriter {
    private static final int ROWS_PER_BLOCK = 1024;
    private static final int BLOCKS = 16;

    @FunctionalInterface
    private interface RowFormat {
        void append(int row, StringBuilder text);
    }

    private MatrixWriter() {}

    static void writeSymmetric(Path file, List<CsrMatrix> parts) {
        if (parts.stream().allMatch(MatrixWriter::isSymmetric)) {
            writeCoordinate(
                    file,
                    "symmetric",
                    parts.stream()
                            .map(part -> part.filter((i, j, value) -> j <= i))
                            .toList());
        } else {
            writeCoordinate(file, "general", parts);
        }
    }

    static void writeCoordinate(Path file, String symmetry, List<CsrMatrix> parts) {
        CsrMatrix pattern = parts.size() == 1 ? parts.get(0) : parts.get(0).plus(0, parts.get(1));
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix coordinate " + field(parts) + " " + symmetry + "\n"
                    + pattern.numRows() + " " + pattern.numColumns() + " " + pattern.entryCount() + "\n"));
            writeRows(out, pattern.numRows(), (i, text) -> {
                for (int k = pattern.rowStart(i); k < pattern.rowEnd(i); k++) {
                    text.append(i + 1).append(' ').append(pattern.column(k) + 1);
                    for (CsrMatrix part : parts) {
                        append(parts.size() == 1 ? part.value(k) : part.get(i, pattern.column(k)), text.append(' '));
                    }
                    text.append('\n');
                }
            });
        });
    }

    static void writeArray(Path file, List<List<double[]>> columns) {
        if (columns.stream().mapToInt(parts -> parts.get(0).length).distinct().count() != 1) {
            throw new IllegalArgumentException(
                    columns.isEmpty() ? "there is no column to write" : "the columns differ in length");
        }
        int rows = columns.get(0).get(0).length;
        AtomicFile.write(file, out -> {
            out.write(bytes("%%MatrixMarket matrix array " + field(columns.get(0)) + " general\n" + rows + " "
                    + columns.size() + "\n"));
            for (List<double[]> parts : columns) {
                writeRows(out, rows, (i, text) -> {
                    for (int p = 0; p < parts.size(); p++) {
                        append(parts.get(p)[i], text);
                        text.append(p + 1 < parts.size() ? ' ' : '\n');
                    }
                });
            }
        });
    }

    private static String field(List<?> parts) {
        return parts.size() == 1 ? "real" : "complex";
    }

    private static boolean isSymmetric(CsrMatrix matrix) {
        CsrMatrix mirror = matrix.transposed();
        return matrix.hasPatternOf(mirror)
                && IntStream.range(0, matrix.entryCount())
                        .allMatch(k -> Double.compare(matrix.value(k), mirror.value(k)) == 0);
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

package org.curlew.sparse;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.sparse.indices.Indices;

/** The row that {@link CsrMatrix#fromRows} is building. Entries may come in any order, and repeated ones add up. */
public final class SparseRow {
    private static final int LONGEST_SORTED_DIRECTLY = 20;

    private final double[] sums;
    // The column of each term, and for each column the place of its latest one. Repeats are weeded out afterwards,
    // since a loop that asks whether a column is new must wait for each answer.
    private int[] touched = new int[1024];
    private final int[] latest;
    private final long[] bits;
    private int[] words = {};
    private int count;

    /** Fills in one row of a matrix. It is called from several threads at once, for different rows. */
    @FunctionalInterface
    public interface Writer {
        /** Adds the entries of row {@code index} to {@code row}. */
        void write(int index, SparseRow row);
    }

    private record Piece(int[] columns, double[] values) {}

    SparseRow(int columns) {
        sums = new double[columns];
        latest = new int[columns];
        bits = new long[columns / Long.SIZE + 1];
    }

    /** Adds a value to the entry in the given column. A zero is stored like any other value. */
    public void add(int column, double value) {
        makeRoom(1);
        sums[column] += value;
        latest[column] = count;
        touched[count++] = column;
    }

    /** Adds {@code factor} times a row of another matrix. */
    public void addRow(double factor, CsrMatrix matrix, int row) {
        addRowUpTo(Integer.MAX_VALUE, factor, matrix, row);
    }

    /** Adds a row of A B, up to some column. */
    void addProduct(CsrMatrix a, int row, CsrMatrix b, int lastColumn) {
        for (int k = a.rowStart(row), end = a.rowEnd(row); k < end; k++) {
            addRowUpTo(lastColumn, a.value(k), b, a.column(k));
        }
    }

    private void addRowUpTo(int lastColumn, double factor, CsrMatrix matrix, int row) {
        int k = matrix.rowStart(row);
        int end = matrix.rowEnd(row);
        makeRoom(end - k);
        int offset = count - k;
        for (; k < end && matrix.column(k) <= lastColumn; k++) {
            int column = matrix.column(k);
            touched[offset + k] = column;
            latest[column] = offset + k;
            sums[column] += factor * matrix.value(k);
        }
        count = offset + k;
    }

    /** Adds this row times a matrix to another row, and leaves this one empty. */
    void moveProductUpTo(int lastColumn, CsrMatrix matrix, SparseRow target) {
        dropRepeats();
        for (int k = 0; k < count; k++) {
            int column = touched[k];
            target.addRowUpTo(lastColumn, sums[column], matrix, column);
            sums[column] = 0;
        }
        count = 0;
    }

    private void makeRoom(int more) {
        if (count + more > touched.length) {
            dropRepeats();
            for (int k = 0; k < count; k++) {
                latest[touched[k]] = k;
            }
            touched = Arrays.copyOf(touched, Math.max(touched.length, Math.multiplyExact(2, count + more)));
        }
    }

    private void dropRepeats() {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            int column = touched[k];
            touched[kept] = column;
            int later = latest[column] ^ k;
            kept += (~later & (later - 1)) >>> 31;
        }
        count = kept;
    }

    static CsrMatrix assemble(int rows, int columns, Supplier<Writer> writers) {
        int length = Math.min(Ranges.usualLength(rows), Math.max(256, rows / 16));
        Ranges ranges = Ranges.over(rows, length);
        int[] starts = new int[rows + 1];
        Piece[] pieces = new Piece[rows / length + 1];
        ranges.forEachWithScratch(() -> new Ranges.Task() {
            private final Writer writer = writers.get();
            private final SparseRow row = new SparseRow(columns);
            private int[] indices = new int[1024];
            private double[] values = new double[1024];

            @Override
            public void run(int from, int to) {
                int size = 0;
                for (int i = from; i < to; i++) {
                    writer.write(i, row);
                    row.dropRepeats();
                    if (size + row.count > indices.length) {
                        indices = Arrays.copyOf(indices, Math.multiplyExact(2, size + row.count));
                        values = Arrays.copyOf(values, indices.length);
                    }
                    starts[i + 1] = row.count;
                    size = row.moveTo(indices, values, size);
                }
                pieces[from / length] = new Piece(Arrays.copyOf(indices, size), Arrays.copyOf(values, size));
            }
        });
        Indices.accumulate(starts);
        int[] indices = new int[starts[rows]];
        double[] values = new double[starts[rows]];
        ranges.forEach((from, to) -> {
            Piece piece = pieces[from / length];
            System.arraycopy(piece.columns, 0, indices, starts[from], piece.columns.length);
            System.arraycopy(piece.values, 0, values, starts[from], piece.values.length);
        });
        return CsrMatrix.wrap(rows, columns, starts, indices, values);
    }

    private int moveTo(int[] indices, double[] values, int offset) {
        if (count > LONGEST_SORTED_DIRECTLY) {
            sortByBits();
        } else {
            Indices.sort(touched, 0, count);
        }
        for (int k = 0; k < count; k++) {
            int column = touched[k];
            indices[offset + k] = column;
            values[offset + k] = sums[column];
            sums[column] = 0;
        }
        int end = offset + count;
        count = 0;
        return end;
    }

    // The columns of a long row come in clusters, so there are far fewer 64-bit words to sort than columns.
    private void sortByBits() {
        if (words.length < count) {
            words = new int[2 * count];
        }
        int wordCount = 0;
        for (int k = 0; k < count; k++) {
            int word = touched[k] >>> 6;
            words[wordCount] = word;
            wordCount += Long.numberOfLeadingZeros(bits[word]) >>> 6;
            bits[word] |= 1L << touched[k];
        }
        Indices.sort(words, 0, wordCount);
        for (int w = 0, k = 0; w < wordCount; w++) {
            for (long set = bits[words[w]]; set != 0; set &= set - 1) {
                touched[k++] = (words[w] << 6) + Long.numberOfTrailingZeros(set);
            }
            bits[words[w]] = 0;
        }
    }
}

package org.curlew.gamg.kernels;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * Symmetric matrices X + X' on one pattern, from terms of X that come row by row. That is how a product T'AT follows from A's
 * triangle, with X = T'(L + D/2) T.
 */
public final class MirroredSums {
    private static final int ROWS_IN_RANGE = 2048;

    private final int size;
    private final int count;
    private final int[] starts;
    private final Piece[] pieces;

    /** Consecutive rows, with an array of values for each matrix. */
    private record Piece(int[] columns, double[][] values) {}

    /** Adds the terms of one row, and returns the number of its columns. Several threads call it at once. */
    @FunctionalInterface
    public interface Terms {
        int add(int index, Row row);
    }

    public MirroredSums(int size, int count, Terms terms) {
        this.size = size;
        this.count = count;
        starts = new int[size + 1];
        pieces = new Piece[(size + ROWS_IN_RANGE - 1) / ROWS_IN_RANGE];
        Ranges.over(size, ROWS_IN_RANGE).forEachWithScratch(() -> {
            var row = new Row();
            return (from, to) -> pieces[from / ROWS_IN_RANGE] = row.sum(from, to, terms);
        });
        Indices.accumulate(starts);
    }

    /** Lists a column in a row that has so many, unless it is there, and returns how many it has then. */
    public static int list(int column, int index, int[] marks, int[] columns, int length) {
        if (marks[column] == index) {
            return length;
        }
        marks[column] = index;
        columns[length] = column;
        return length + 1;
    }

    /** One of the matrices. Transposing sorts its rows. */
    public CsrMatrix matrix(int which) {
        int[] columns = new int[starts[size]];
        double[] values = new double[columns.length];
        int at = 0;
        for (Piece piece : pieces) {
            System.arraycopy(piece.columns, 0, columns, at, piece.columns.length);
            System.arraycopy(piece.values[which], 0, values, at, piece.columns.length);
            at += piece.columns.length;
        }
        CsrMatrix half = CsrMatrix.wrap(size, size, starts, columns, values).transposed();
        return half.plus(1, half.transposed());
    }

    /**
     * One thread's row. What is added in the column after the last is dropped. A hot loop takes the arrays into variables and
     * calls {@link #list}, which is over twice as fast as one that calls a method of the row.
     */
    public final class Row {
        /** For each column, its sums side by side. */
        public final double[] sums = new double[count * (size + 1)];
        /** For each column, the last row that listed it. */
        public final int[] marks = Indices.filled(size + 1, -1);
        /** The columns that have a sum. */
        public final int[] columns = new int[size];

        private int[] allColumns = {};
        private final double[][] allValues = new double[count][0];

        private Piece sum(int from, int to, Terms terms) {
            int total = 0;
            for (int index = from; index < to; index++) {
                marks[size] = index;
                int length = terms.add(index, this);
                if (total + length > allColumns.length) {
                    allColumns = Arrays.copyOf(allColumns, 2 * (total + length));
                    Arrays.setAll(allValues, which -> Arrays.copyOf(allValues[which], allColumns.length));
                }
                System.arraycopy(columns, 0, allColumns, total, length);
                for (int which = 0; which < count; which++) {
                    move(which, length, allValues[which], total);
                }
                starts[index + 1] = length;
                total += length;
            }
            double[][] values = new double[count][];
            for (int which = 0; which < count; which++) {
                values[which] = Arrays.copyOf(allValues[which], total);
            }
            return new Piece(Arrays.copyOf(allColumns, total), values);
        }

        private void move(int which, int length, double[] values, int at) {
            for (int k = 0; k < length; k++) {
                values[at + k] = sums[count * columns[k] + which];
                sums[count * columns[k] + which] = 0;
            }
        }
    }
}

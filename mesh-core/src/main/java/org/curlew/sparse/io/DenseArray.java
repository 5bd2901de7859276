package org.curlew.sparse.io;

import com.carrotsearch.hppc.DoubleArrayList;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The values of a dense file: column after column in a Matrix Market array, and row after row in bare numbers. */
record DenseArray(int rows, int columns, boolean byColumn, double[] values) implements Contents {
    /** Reads lines that all hold the same count of numbers. */
    static DenseArray readBare(TextScanner in) {
        return readWhile(in, () -> Lines.hasNext(in));
    }

    /** The same, for as long as {@code atLine} moves to another line. */
    static DenseArray readWhile(TextScanner in, BooleanSupplier atLine) {
        var read = new DoubleArrayList();
        int rows = 0;
        int width = 0;
        for (; atLine.getAsBoolean(); rows++) {
            int before = read.size();
            while (Lines.hasMore(in)) {
                if (read.size() == MatrixMarket.MAX_ENTRIES) {
                    throw in.error("Curlew's limit is " + MatrixMarket.MAX_ENTRIES + " values");
                }
                read.add(in.nextDouble());
            }
            width = rows == 0 ? read.size() : width;
            if (read.size() - before != width) {
                throw in.error("this line holds " + (read.size() - before) + " numbers and those before it " + width
                        + "; make them all alike, or start the file with a Matrix Market banner");
            }
        }
        return new DenseArray(rows, width, false, read.buffer);
    }

    double get(int row, int column) {
        return values[byColumn ? column * rows + row : row * columns + column];
    }

    double[] column(int column) {
        return Tabulate.doubles(rows, row -> get(row, column));
    }

    DenseArray transposed() {
        return new DenseArray(columns, rows, !byColumn, values);
    }

    DenseArray withoutFirstRow() {
        return select(IntStream.range(1, rows).toArray(), Indices.identity(columns));
    }

    /** These rows and columns, in this order. */
    DenseArray select(int[] someRows, int[] someColumns) {
        int width = someColumns.length;
        double[] selected =
                Tabulate.doubles(someRows.length * width, k -> get(someRows[k / width], someColumns[k % width]));
        return new DenseArray(someRows.length, width, false, selected);
    }

    @Override
    public long count() {
        return (long) rows * columns;
    }

    @Override
    public CsrMatrix toMatrix() {
        return CsrMatrix.fromRows(rows, columns, (i, row) -> {
            for (int j = 0; j < columns; j++) {
                if (get(i, j) != 0) {
                    row.add(j, get(i, j));
                }
            }
        });
    }

    @Override
    public double[][] toVectors(boolean byRow) {
        return byRow
                ? transposed().toVectors(false)
                : IntStream.range(0, columns).mapToObj(this::column).toArray(double[][]::new);
    }
}

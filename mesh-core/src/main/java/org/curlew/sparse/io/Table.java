package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.curlew.io.files.TextScanner;
import org.curlew.sparse.CsrMatrix;

/** The values of a dense file: column after column in a Matrix Market array, and row after row in bare numbers. */
record Table(int rows, int columns, boolean byColumn, double[] values) implements Contents {
    /** Reads the values of a Matrix Market array. */
    static Parts readArray(TextScanner in, Header header, Imaginary imaginary) {
        var imaginaryParts = new Values();
        var read = new Values();
        while (Lines.hasNext(in)) {
            if (read.size == header.entries()) {
                throw Header.tooMany(in, header.entries());
            }
            read.add(in, in.nextDouble());
            if (imaginary != Imaginary.ABSENT) {
                imaginaryParts.add(in, imaginary.read(in, "real imaginary"));
            }
            header.requireOneValueALine(in);
        }
        if (read.size < header.entries()) {
            throw header.tooFew(in.name(), in.line(), read.size);
        }
        Table real = of(read.array, header, header.symmetry(), in);
        return imaginary == Imaginary.KEPT
                ? new Parts(
                        real,
                        Optional.of(of(
                                imaginaryParts.array, header, header.symmetry().ofImaginaryPart(), in)))
                : Parts.of(real);
    }

    private static Table of(double[] stored, Header header, Symmetry symmetry, TextScanner in) {
        double[] values = symmetry == Symmetry.GENERAL ? stored : unfold(stored, header.rows(), symmetry, in);
        return new Table(header.rows(), header.columns(), true, values);
    }

    /** Reads lines that all hold the same count of numbers. */
    static Table readBare(TextScanner in) {
        return readWhile(in, () -> Lines.hasNext(in));
    }

    /** The same, for as long as {@code atLine} moves to another line. */
    static Table readWhile(TextScanner in, BooleanSupplier atLine) {
        var read = new Values();
        int rows = 0;
        int width = 0;
        for (; atLine.getAsBoolean(); rows++) {
            int before = read.size;
            while (Lines.hasMore(in)) {
                read.add(in, in.nextDouble());
            }
            width = rows == 0 ? read.size : width;
            if (read.size - before != width) {
                throw in.error("this line holds " + (read.size - before) + " numbers and those before it " + width
                        + "; make them all alike, or start the file with a Matrix Market banner");
            }
        }
        return new Table(rows, width, false, read.array);
    }

    double get(int row, int column) {
        return values[byColumn ? column * rows + row : row * columns + column];
    }

    double[] column(int column) {
        return IntStream.range(0, rows).mapToDouble(row -> get(row, column)).toArray();
    }

    Table transposed() {
        return new Table(columns, rows, !byColumn, values);
    }

    /** These rows and columns, in this order. */
    Table select(int[] someRows, int[] someColumns) {
        int width = someColumns.length;
        double[] selected = new double[someRows.length * width];
        Arrays.setAll(selected, k -> get(someRows[k / width], someColumns[k % width]));
        return new Table(someRows.length, width, false, selected);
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
        double[][] vectors = byRow ? new double[rows][columns] : new double[columns][rows];
        for (int v = 0; v < vectors.length; v++) {
            for (int k = 0; k < vectors[v].length; k++) {
                vectors[v][k] = byRow ? get(v, k) : get(k, v);
            }
        }
        return vectors;
    }

    private static double[] unfold(double[] lower, int n, Symmetry symmetry, TextScanner in) {
        if ((long) n * n > MatrixMarket.MAX_ENTRIES) {
            throw in.error("a dense " + n + " x " + n + " matrix is past Curlew's limits; save it as 'coordinate'");
        }
        double[] full = new double[n * n];
        for (int j = 0, k = 0; j < n; j++) {
            for (int i = symmetry == Symmetry.SKEW ? j + 1 : j; i < n; i++, k++) {
                full[i * n + j] = symmetry.mirror * lower[k];
                full[j * n + i] = lower[k];
            }
        }
        return full;
    }

    private static final class Values {
        double[] array = new double[256];
        int size;

        void add(TextScanner in, double value) {
            if (size == MatrixMarket.MAX_ENTRIES) {
                throw in.error("the file holds over " + MatrixMarket.MAX_ENTRIES + " values, which is Curlew's limit");
            }
            if (size == array.length) {
                array = Arrays.copyOf(array, (int) Math.min(2L * size, MatrixMarket.MAX_ENTRIES));
            }
            array[size++] = value;
        }
    }
}

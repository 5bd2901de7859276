package org.curlew.sparse.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.curlew.io.InputException;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.Need.Kind;

/**
 * Reads matrices and vectors in many formats, and writes them as Matrix Market.
 *
 * <p>The readers go by a file's content. They take Matrix Market ({@code coordinate} or {@code array}; general or
 * symmetric), lines of {@code row column value} as MATLAB saves them, bare numbers, CSV, the files of NumPy, SciPy, MATLAB and
 * PETSc, and hypre's IJ files (give the name
 * that the ranks' files share); gzipped or not. Repeated entries add up. Memory follows what a file holds, not the
 * sizes that it declares.
 *
 * <p>A colon picks from a file that holds several things: a variable as in {@code Path.of("system.mat:A")}, an object
 * by its number as in {@code system.petsc:2}, or columns of a table as in {@code nodes.csv:x,y,z}. A file that can be
 * read in two ways is refused.
 *
 * <p>The writers give back every bit, ignore the locale, gzip a name that ends in {@code .gz}, and replace a file only
 * once the new one is complete.
 *
 * <p>Every method throws {@link InputException} for a file that it cannot use.
 */
public final class MatrixMarket {
    /** The most rows or columns of a matrix that is read. */
    static final int MAX_SIZE = 500_000_000;

    /** The most entries in a file. */
    static final int MAX_ENTRIES = 1_000_000_000;

    /** A shape is believed if it needs no more room than this, plus {@link #ROOM_PER_VALUE} for each value. */
    private static final long FREE_ROOM = 1 << 20;

    private static final long ROOM_PER_VALUE = 16;
    private static final long FREE_VECTORS = 64;

    private MatrixMarket() {}

    /**
     * Whether this is a binary file of NumPy, SciPy, MATLAB, PETSc or HDF5, or picks from a file after a colon. A pipe
     * is not looked into.
     */
    public static boolean isBinary(Path file) {
        return Source.isBinary(file);
    }

    /** Reads a matrix. Zeros that a sparse file stores are kept. */
    public static CsrMatrix readMatrix(Path file) {
        return readMatrix(file, 0);
    }

    /**
     * Reads a matrix that may end in empty rows, as a gradient can. Bare triplets do not state their shape: if they
     * have more rows than columns, they get at least {@code leastRows}. Other files keep the shape that they state.
     */
    public static CsrMatrix readMatrix(Path file, int leastRows) {
        return readSparse(file, leastRows).requireReal(file).toMatrix();
    }

    /** Reads a matrix that may be complex. Without a banner, its lines are {@code row column real imaginary}. */
    public static ComplexMatrix readComplexMatrix(Path file) {
        return readSparse(file, 0).toMatrix();
    }

    /** Reads one vector, stored as a row or as a column. */
    public static double[] readVector(Path file) {
        Contents contents =
                Source.read(file, new Need(Kind.VECTORS, 0), note -> {}).requireReal(file);
        if (contents.rows() != 1 && contents.columns() != 1) {
            throw new InputException(file + " holds " + shape(contents) + " values, not one row or column");
        }
        requireBelievable(file, contents, (long) contents.rows() * contents.columns());
        return contents.toVectors(contents.columns() != 1)[0];
    }

    /**
     * Reads one or more vectors of a known length, such as right-hand sides: the columns of the file,
     * or its rows if only they have that length.
     */
    public static double[][] readColumns(Path file, int length) {
        return readRealColumns(file, new Need(Kind.VECTORS, length));
    }

    /** Reads the axes of so many points, as {@link #readColumns} does, or from a PETSc vector that holds point after point. */
    public static double[][] readCoordinates(Path file, int points) {
        return readRealColumns(file, new Need(Kind.COORDINATES, points));
    }

    /** As {@link #readColumns}, for vectors that may be complex. */
    public static List<ComplexVector> readComplexColumns(Path file, int length) {
        return readComplexColumns(file, length, note -> {});
    }

    /** The same, with a note if a column is taken for the rows' index. */
    public static List<ComplexVector> readComplexColumns(Path file, int length, Consumer<String> notes) {
        Parts parts = Source.read(file, new Need(Kind.VECTORS, length), notes);
        return parts.toVectors(holdsRows(file, parts.real(), length));
    }

    /** Whether the vectors of this length are the file's rows; refuses a file that has none. */
    private static boolean holdsRows(Path file, Contents contents, int length) {
        boolean byRow = contents.rows() != length;
        int count = byRow ? contents.rows() : contents.columns();
        if ((byRow && contents.columns() != length) || count == 0) {
            throw new InputException(file + " holds " + shape(contents) + " values, but vectors of length " + length
                    + " are needed; check that it belongs to this system");
        }
        requireBelievable(file, contents, (count - FREE_VECTORS) * Math.max(length, ROOM_PER_VALUE));
        return byRow;
    }

    /** Writes every stored entry, as {@code coordinate real general}. */
    public static void write(Path file, CsrMatrix matrix) {
        MatrixWriter.writeCoordinate(file, "general", List.of(matrix));
    }

    /** Writes the lower triangle if the matrix is symmetric to the bit, and else every entry. */
    public static void writeSymmetric(Path file, CsrMatrix matrix) {
        MatrixWriter.writeSymmetric(file, List.of(matrix));
    }

    /** The same for a complex matrix. One with no imaginary part is written as real. */
    public static void writeSymmetric(Path file, ComplexMatrix matrix) {
        MatrixWriter.writeSymmetric(
                file, matrix.isReal() ? List.of(matrix.real()) : List.of(matrix.real(), matrix.imaginary()));
    }

    /** Writes one or more vectors of the same length as the columns of an {@code array real general}. */
    public static void writeColumns(Path file, double[]... columns) {
        MatrixWriter.writeArray(
                file, Arrays.stream(columns).map(column -> List.of(column)).toList());
    }

    /** The same for complex vectors, as an {@code array complex general}. */
    public static void writeColumns(Path file, List<ComplexVector> columns) {
        MatrixWriter.writeArray(
                file,
                columns.stream().map(x -> List.of(x.real(), x.imaginary())).toList());
    }

    private static Parts readSparse(Path file, int leastRows) {
        Parts parts = Source.read(file, new Need(Kind.MATRIX, leastRows), note -> {});
        requireBelievable(
                file, parts.real(), Math.max(parts.real().rows(), parts.real().columns()) - leastRows);
        return parts;
    }

    private static double[][] readRealColumns(Path file, Need need) {
        Contents contents = Source.read(file, need, note -> {}).requireReal(file);
        return contents.toVectors(holdsRows(file, contents, need.length()));
    }

    private static void requireBelievable(Path file, Contents contents, long room) {
        if (room > FREE_ROOM + ROOM_PER_VALUE * contents.count()) {
            throw new InputException(file + " would be " + shape(contents) + " but holds only " + contents.count()
                    + " values; check its size line and largest indices, and that it is the right file");
        }
    }

    private static String shape(Contents contents) {
        return contents.rows() + " x " + contents.columns();
    }
}

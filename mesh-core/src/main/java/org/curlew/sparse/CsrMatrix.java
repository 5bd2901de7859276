package org.curlew.sparse;

import java.util.Arrays;
import java.util.Iterator;
import java.util.Objects;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.AbstractMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.MatrixEntry;
import no.uib.cipr.matrix.Vector;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sparse matrix in compressed rows, with ascending columns in each row. It is also a read-only MTJ
 * {@link Matrix}. Indices count from 0. To visit row {@code i}:
 *
 * <pre>{@code
 * for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
 *     use(a.column(k), a.value(k));
 * }
 * }</pre>
 *
 * <p>Products keep entries that cancel, so a pattern depends on patterns alone.
 */
public final class CsrMatrix extends AbstractMatrix {
    static {
        Netlib.chooseBackEnd();
    }

    private final int[] starts;
    private final int[] columns;
    private final double[] values;
    private final Ranges ranges;
    private final VectorKernel product = this::multiplyRows;
    private final VectorKernel addedProduct = this::multiplyAddRows;
    private final VectorKernel residual = this::residualRows;
    private volatile double @Nullable [] knownDiagonal;

    /** A test of one stored entry. */
    @FunctionalInterface
    public interface EntryTest {
        /** Whether the entry passes. */
        boolean test(int row, int column, double value);
    }

    /** A new value for one stored entry. */
    @FunctionalInterface
    public interface EntryFunction {
        /** The value that replaces {@code value}. */
        double apply(int row, int column, double value);
    }

    private record Entry(int row, int column, double get) implements MatrixEntry {
        @Override
        public void set(double value) {
            throw new UnsupportedOperationException("a CsrMatrix is immutable; use map or filter to get a new one");
        }
    }

    private CsrMatrix(int rows, int columnCount, int[] starts, int[] columns, double[] values) {
        super(rows, columnCount);
        this.starts = starts;
        this.columns = columns;
        this.values = values;
        this.ranges = Ranges.over(rows);
    }

    /** A checked copy of compressed rows, whose columns may be in any order; repeated entries add up. */
    public static CsrMatrix of(int rows, int columnCount, int[] rowStarts, int[] columns, double[] values) {
        CsrOperations.checkArrays(rows, columnCount, rowStarts, columns, values);
        return fromRows(rows, columnCount, (i, row) -> {
            for (int k = rowStarts[i]; k < rowStarts[i + 1]; k++) {
                row.add(columns[k], values[k]);
            }
        });
    }

    /**
     * Takes the arrays over, with no copy and no check. Columns must ascend strictly in each row, and nobody may change
     * the arrays afterwards.
     */
    public static CsrMatrix wrap(int rows, int columnCount, int[] rowStarts, int[] columns, double[] values) {
        return new CsrMatrix(rows, columnCount, rowStarts, columns, values);
    }

    /**
     * Builds a matrix row by row, on all threads. As with a parallel stream, a lambda from a static initialiser would wait for ever
     * for its own class.
     */
    public static CsrMatrix fromRows(int rows, int columnCount, SparseRow.Writer writer) {
        return SparseRow.assemble(rows, columnCount, () -> writer);
    }

    /** The non-zero entries of any MTJ matrix. */
    public static CsrMatrix copyOf(Matrix matrix) {
        var triplets = new Triplets(matrix.numRows(), matrix.numColumns());
        for (MatrixEntry entry : matrix) {
            if (entry.get() != 0) {
                triplets.add(entry.row(), entry.column(), entry.get());
            }
        }
        return triplets.toMatrix();
    }

    /** The identity of the given size. */
    public static CsrMatrix identity(int size) {
        return fromRows(size, size, (i, row) -> row.add(i, 1));
    }

    /** The number of stored entries. */
    public int entryCount() {
        return starts[numRows];
    }

    /** The position of a row's first entry. */
    public int rowStart(int row) {
        return starts[row];
    }

    /** The position after a row's last entry. */
    public int rowEnd(int row) {
        return starts[row + 1];
    }

    /** The number of entries stored in a row. */
    public int rowLength(int row) {
        return starts[row + 1] - starts[row];
    }

    /** The column of the entry at a position. */
    public int column(int position) {
        return columns[position];
    }

    /** The columns that a row stores, ascending. */
    public IntStream columnsOf(int row) {
        return Arrays.stream(columns, starts[row], starts[row + 1]);
    }

    /** The value of the entry at a position. */
    public double value(int position) {
        return values[position];
    }

    /** The position of an entry, or a negative number if it is not stored. */
    public int position(int row, int column) {
        return Arrays.binarySearch(columns, starts[row], starts[row + 1], column);
    }

    @Override
    public double get(int row, int column) {
        int position = position(Objects.checkIndex(row, numRows), Objects.checkIndex(column, numColumns));
        return position < 0 ? 0 : values[position];
    }

    /** A copy of the diagonal. */
    public double[] diagonal() {
        double[] diagonal = knownDiagonal;
        if (diagonal == null) {
            double[] found = new double[numRows];
            ranges.forEach((from, to) -> {
                for (int i = from; i < Math.min(to, numColumns); i++) {
                    found[i] = get(i, i);
                }
            });
            diagonal = found;
            knownDiagonal = found;
        }
        return diagonal.clone();
    }

    /** For each row, the sum of its absolute values. */
    public double[] absoluteRowSums() {
        double[] sums = new double[numRows];
        ranges.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    sum += Math.abs(values[k]);
                }
                sums[i] = sum;
            }
        });
        return sums;
    }

    /** The product of one row with x. */
    public double rowTimes(int row, double[] x) {
        double sum = 0;
        for (int k = starts[row], end = starts[row + 1]; k < end; k++) {
            sum += values[k] * x[columns[k]];
        }
        return sum;
    }

    /** Sets y += factor times one row. */
    public void addRowTo(int row, double factor, double[] y) {
        int k = starts[row];
        int end = starts[row + 1];
        // Two loads before two stores: the processor cannot know that a row's columns differ, and would wait.
        for (; k + 1 < end; k += 2) {
            int one = columns[k];
            int other = columns[k + 1];
            double first = y[one] + factor * values[k];
            double second = y[other] + factor * values[k + 1];
            y[one] = first;
            y[other] = second;
        }
        if (k < end) {
            y[columns[k]] += factor * values[k];
        }
    }

    /** Returns A x. */
    public double[] times(double[] x) {
        double[] y = new double[numRows];
        multiply(x, y);
        return y;
    }

    /** Sets y = A x. */
    public void multiply(double[] x, double[] y) {
        checkLengths(x, y);
        ranges.run(product, x, y, y);
    }

    /** Sets y += A x. */
    public void multiplyAdd(double[] x, double[] y) {
        checkLengths(x, y);
        ranges.run(addedProduct, x, y, y);
    }

    /** Sets r = b - A x; r may be b. */
    public void residual(double[] b, double[] x, double[] r) {
        checkLengths(x, r);
        ranges.run(residual, b, x, r);
    }

    /** The product A B. */
    public CsrMatrix times(CsrMatrix b) {
        return CsrOperations.product(this, b, false);
    }

    /** The product A B [C D ...], whose last factor is given in blocks of columns. */
    public CsrMatrix times(CsrMatrix b, CsrMatrix... blocks) {
        return CsrOperations.product(
                this, b, Arrays.stream(blocks).reduce(CsrMatrix::beside).orElseThrow(), false);
    }

    /** The sum A + factor B. */
    public CsrMatrix plus(double factor, CsrMatrix b) {
        return SortedSum.of(this, factor, b);
    }

    /** The matrix [A B], which has this one's columns and then the other's. */
    public CsrMatrix beside(CsrMatrix b) {
        return CsrOperations.beside(this, b);
    }

    /** The transpose. (MTJ's {@code transpose()} works in place, which an immutable matrix refuses.) */
    public CsrMatrix transposed() {
        return CsrOperations.transpose(this);
    }

    /** The Galerkin product P'AP of this symmetric matrix, symmetric to the bit. */
    public CsrMatrix galerkin(CsrMatrix p) {
        return p.transposed().symmetricProduct(this, p);
    }

    /** The product A B where that is known to be symmetric: its lower triangle is computed, and mirrored. */
    public CsrMatrix symmetricProduct(CsrMatrix b) {
        return CsrOperations.product(this, b, true);
    }

    /** The product A B C where that is known to be symmetric. No intermediate product is stored. */
    public CsrMatrix symmetricProduct(CsrMatrix b, CsrMatrix c) {
        return CsrOperations.product(this, b, c, true);
    }

    /** The entries (rows[i], columns[j]). A row of -1 comes out empty, and no column may be listed twice. */
    public CsrMatrix select(int[] rows, int[] columns) {
        return CsrOperations.select(this, rows, columns);
    }

    /** The given rows, in that order. A row of -1 comes out empty. */
    public CsrMatrix selectRows(int[] rows) {
        return select(rows, Indices.identity(numColumns));
    }

    /** The given columns, in that order. None may be listed twice. */
    public CsrMatrix selectColumns(int[] columns) {
        int[] all = Indices.identity(numColumns);
        return Arrays.equals(columns, all) ? this : select(Indices.identity(numRows), columns);
    }

    /** The symmetric permutation whose row and column i are this one's {@code order[i]}. */
    public CsrMatrix permuted(int[] order) {
        return select(order, order);
    }

    /** The entries that pass a test. */
    public CsrMatrix filter(EntryTest test) {
        return CsrOperations.filter(this, test);
    }

    /** The entries that are not zero. */
    public CsrMatrix withoutZeros() {
        return filter((i, j, value) -> value != 0);
    }

    /** This matrix plus a share of its diagonal, which lets a semidefinite one be factored. */
    public CsrMatrix withDiagonalRaised(double share) {
        return map((i, j, value) -> i == j ? value * (1 + share) : value);
    }

    /** The same pattern with new values. */
    public CsrMatrix map(EntryFunction function) {
        double[] mapped = new double[entryCount()];
        ranges.forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                for (int k = starts[i]; k < starts[i + 1]; k++) {
                    mapped[k] = function.apply(i, columns[k], values[k]);
                }
            }
        });
        return withValues(mapped);
    }

    CsrMatrix withValues(double[] others) {
        return new CsrMatrix(numRows, numColumns, starts, columns, others);
    }

    /** Whether the other matrix has the same shape and stores the same entries, whatever their values. */
    public boolean hasPatternOf(CsrMatrix other) {
        return numColumns == other.numColumns
                && Arrays.equals(starts, other.starts)
                && Arrays.equals(columns, 0, entryCount(), other.columns, 0, entryCount());
    }

    @Override
    public Vector multAdd(double alpha, Vector x, Vector y) {
        checkMultAdd(x, y);
        double[] data = (x instanceof DenseVector dense ? dense : new DenseVector(x)).getData();
        return y.add(alpha, new DenseVector(times(data), false));
    }

    @Override
    public Vector transMultAdd(double alpha, Vector x, Vector y) {
        checkTransMultAdd(x, y);
        for (int i = 0; i < numRows; i++) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                y.add(columns[k], alpha * values[k] * x.get(i));
            }
        }
        return y;
    }

    /** Returns this matrix, since it cannot change. */
    @Override
    public CsrMatrix copy() {
        return this;
    }

    /** The stored entries alone; MTJ's default would visit every zero. */
    @Override
    public Iterator<MatrixEntry> iterator() {
        return IntStream.range(0, numRows)
                .boxed()
                .<MatrixEntry>mapMulti((i, entries) -> {
                    for (int k = starts[i]; k < starts[i + 1]; k++) {
                        entries.accept(new Entry(i, columns[k], values[k]));
                    }
                })
                .iterator();
    }

    @Override
    public String toString() {
        return numRows + " x " + numColumns + " sparse matrix with " + entryCount() + " entries";
    }

    private void checkLengths(double[] x, double[] y) {
        if (x.length != numColumns || y.length != numRows) {
            throw new IllegalArgumentException("a " + this + " does not map " + x.length + " values to " + y.length);
        }
    }

    private void multiplyRows(int from, int to, double[] x, double[] y, double[] unused) {
        for (int i = from; i < to; i++) {
            y[i] = rowTimes(i, x);
        }
    }

    private void multiplyAddRows(int from, int to, double[] x, double[] y, double[] unused) {
        for (int i = from; i < to; i++) {
            y[i] += rowTimes(i, x);
        }
    }

    private void residualRows(int from, int to, double[] b, double[] x, double[] r) {
        for (int i = from; i < to; i++) {
            r[i] = b[i] - rowTimes(i, x);
        }
    }
}

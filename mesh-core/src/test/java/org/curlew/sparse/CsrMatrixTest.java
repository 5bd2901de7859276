package org.curlew.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.SparseVector;
import org.curlew.io.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Entries are small whole numbers, so MTJ's dense results must be met exactly. */
class CsrMatrixTest {
    static IntStream seeds() {
        return IntStream.range(0, 15);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void repeatedEntriesInAnyOrderAddUp(int seed) {
        var random = new Random(seed);
        int rows = size(random);
        int width = size(random);
        int[] starts = new int[rows + 1];
        Arrays.setAll(starts, i -> i == 0 ? 0 : starts[i - 1] + random.nextInt(2 * width));
        int[] columns = random.ints(starts[rows], 0, width).toArray();
        double[] values = vector(random, starts[rows]);
        var triplets = new Triplets(rows, width);
        var expected = new DenseMatrix(rows, width);
        for (int i = rows - 1; i >= 0; i--) {
            for (int k = starts[i]; k < starts[i + 1]; k++) {
                triplets.add(i, columns[k], values[k]);
                expected.add(i, columns[k], values[k]);
            }
        }

        assertEntries(CsrMatrix.of(rows, width, starts, columns, values), expected);
        assertEntries(triplets.toMatrix(), expected);
        assertEntries(CsrMatrix.copyOf(expected), expected);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void productsWithVectorsMatchDenseOnes(int seed) {
        var random = new Random(seed);
        CsrMatrix a = matrix(random, size(random), size(random));
        double[] x = vector(random, a.numColumns());
        double[] b = vector(random, a.numRows());

        assertThat(a.times(x)).isEqualTo(denseMultAdd(1, a, x, new double[b.length]));
        double[] sum = b.clone();
        a.multiplyAdd(x, sum);
        assertThat(sum).isEqualTo(denseMultAdd(1, a, x, b));
        double[] inPlace = b.clone();
        a.residual(inPlace, x, inPlace);
        assertThat(inPlace).isEqualTo(denseMultAdd(-1, a, x, b));
        double[] ones = new double[x.length];
        Arrays.fill(ones, 1);
        assertThat(a.absoluteRowSums())
                .isEqualTo(denseMultAdd(1, a.map((i, j, v) -> Math.abs(v)), ones, new double[b.length]));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void productsSumsAndTransposesMatchDenseOnes(int seed) {
        var random = new Random(seed);
        CsrMatrix a = matrix(random, size(random), size(random));
        CsrMatrix b = matrix(random, a.numColumns(), size(random));
        CsrMatrix c = matrix(random, a.numRows(), a.numColumns());

        assertEntries(a.times(b), dense(a).mult(dense(b), new DenseMatrix(a.numRows(), b.numColumns())));
        assertEntries(a.plus(-3, c), dense(a).add(-3, dense(c)));
        assertEntries(a.transposed(), dense(a).transpose(new DenseMatrix(a.numColumns(), a.numRows())));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void galerkinProductMatchesTheDenseOneAndIsSymmetricToTheBit(int seed) {
        var random = new Random(seed);
        int n = size(random);
        CsrMatrix half = matrix(random, n, n);
        CsrMatrix a = half.plus(1, half.transposed());
        CsrMatrix p = matrix(random, n, size(random));
        int m = p.numColumns();

        Matrix ap = dense(a).mult(dense(p), new DenseMatrix(n, m));
        assertEntries(a.galerkin(p), dense(p).transAmult(ap, new DenseMatrix(m, m)));
        CsrMatrix rounded = a.galerkin(p.map((i, j, v) -> v / 7));
        assertEntries(rounded.transposed(), rounded);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void selectionAndPermutationPickTheNamedEntries(int seed) {
        var random = new Random(seed);
        int n = size(random);
        CsrMatrix a = matrix(random, n, n);
        int[] order = OrderingsTest.shuffled(n, seed);
        int[] rows = random.ints(size(random), 0, n).toArray();
        int[] columns = Arrays.copyOf(order, 1 + random.nextInt(n));

        assertEntries(a.permuted(order), Matrices.getSubMatrix(dense(a), order, order));
        assertEntries(a.select(rows, columns), Matrices.getSubMatrix(dense(a), rows, columns));
        CsrMatrix withGap = a.select(new int[] {-1, rows[0]}, order);
        assertThat(new int[] {withGap.rowLength(0), withGap.rowLength(1)}).containsExactly(0, a.rowLength(rows[0]));
        assertThat(a.diagonal())
                .isEqualTo(IntStream.range(0, n).mapToDouble(i -> a.get(i, i)).toArray());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void filterDropsEntriesAndMapKeepsThePattern(int seed) {
        var random = new Random(seed);
        CsrMatrix a = matrix(random, size(random), size(random));
        DenseMatrix expected = dense(a);
        expected.forEach(entry -> entry.set(entry.row() < entry.column() ? 0 : Math.max(0, entry.get())));

        CsrMatrix filtered = a.filter((i, j, v) -> i >= j && v > 0);
        CsrMatrix mapped = a.map((i, j, v) -> i >= j && v > 0 ? v : 0);

        assertEntries(filtered, expected);
        assertEntries(mapped, expected);
        assertThat(filtered.hasPatternOf(CsrMatrix.copyOf(expected))).isTrue();
        assertThat(mapped.hasPatternOf(a)).isTrue();
        assertThat(filtered.hasPatternOf(a)).isEqualTo(filtered.entryCount() == a.entryCount());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void servesAsAnMtjMatrix(int seed) {
        var random = new Random(seed);
        CsrMatrix a = matrix(random, size(random), size(random));
        var x = new DenseVector(vector(random, a.numColumns()));
        var y = new DenseVector(vector(random, a.numRows()));
        DenseMatrix copy = dense(a);

        assertThat(Matrices.getArray(a.multAdd(2, new SparseVector(x), y.copy())))
                .isEqualTo(Matrices.getArray(copy.multAdd(2, x, y.copy())));
        assertThat(Matrices.getArray(a.transMultAdd(2, y, x.copy())))
                .isEqualTo(Matrices.getArray(copy.transMultAdd(2, y, x.copy())));
        assertThat(a.norm(Matrix.Norm.One)).isEqualTo(copy.norm(Matrix.Norm.One));
        assertThat(a.iterator()).toIterable().hasSize(a.entryCount());
    }

    @Test
    void productsKeepEntriesThatCancel() {
        CsrMatrix row = new Triplets(1, 2).add(0, 0, 1).add(0, 1, 1).toMatrix();
        CsrMatrix column = new Triplets(2, 1).add(0, 0, 1).add(1, 0, -1).toMatrix();

        assertThat(row.times(column).entryCount()).isOne();
        assertThat(row.times(column).value(0)).isZero();
    }

    @Test
    void matricesWithoutRowsOrColumnsWork() {
        CsrMatrix none = new Triplets(3, 0).toMatrix();

        assertThat(none.times(new double[0])).containsExactly(0, 0, 0);
        assertThat(CsrMatrix.identity(3).galerkin(none).numRows()).isZero();
        assertEntries(none.times(none.transposed()), new DenseMatrix(3, 3));
    }

    @Test
    void cannotBeChanged() {
        double[] values = {5};
        CsrMatrix a = CsrMatrix.of(1, 1, new int[] {0, 1}, new int[] {0}, values);
        values[0] = 6;
        a.diagonal()[0] = 7;

        assertThatThrownBy(() -> a.set(0, 0, 8)).isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> a.scale(2)).isInstanceOf(UnsupportedOperationException.class);
        assertThat(a.get(0, 0)).isEqualTo(5);
    }

    @Test
    void faultyArraysAreRefusedByRow() {
        double[] values = {1, 1};
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {0, 1, 2}, new int[] {0, 2}, values))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 2");
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {0, 3, 2}, new int[] {0, 1}, values))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("row 1");
        assertThatThrownBy(() -> CsrMatrix.of(2, 2, new int[] {1, 2, 3}, new int[] {0, 1}, values))
                .isInstanceOf(InputException.class);
    }

    @Test
    void shapesThatDoNotFitAreRefused() {
        CsrMatrix a = new Triplets(2, 3).toMatrix();

        assertThatIllegalArgumentException().isThrownBy(() -> a.times(a));
        assertThatIllegalArgumentException().isThrownBy(() -> a.plus(1, a.transposed()));
        assertThatIllegalArgumentException().isThrownBy(() -> a.times(new double[2]));
        assertThatThrownBy(() -> a.get(0, 3)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    private static int size(Random random) {
        return 1 + random.nextInt(random.nextBoolean() ? 5 : 70);
    }

    private static double[] vector(Random random, int length) {
        return random.ints(length, -9, 10).asDoubleStream().toArray();
    }

    /** From mostly empty rows to full ones, with stored zeros. */
    private static CsrMatrix matrix(Random random, int rows, int columns) {
        var triplets = new Triplets(rows, columns);
        for (int k = random.nextInt(2 * rows * (random.nextBoolean() ? 1 : columns)); k > 0; k--) {
            triplets.add(random.nextInt(rows), random.nextInt(columns), random.nextInt(-9, 10));
        }
        return triplets.toMatrix();
    }

    private static DenseMatrix dense(CsrMatrix a) {
        return new DenseMatrix(a);
    }

    private static double[] denseMultAdd(double alpha, CsrMatrix a, double[] x, double[] y) {
        return Matrices.getArray(dense(a).multAdd(alpha, new DenseVector(x), new DenseVector(y)));
    }

    private static void assertEntries(CsrMatrix actual, Matrix expected) {
        assertThat(actual.numRows()).isEqualTo(expected.numRows());
        assertThat(actual.numColumns()).isEqualTo(expected.numColumns());
        for (int i = 0; i < actual.numRows(); i++) {
            int row = i;
            assertThat(IntStream.range(actual.rowStart(i), actual.rowEnd(i)).map(actual::column))
                    .isSorted()
                    .doesNotHaveDuplicates();
            assertThat(IntStream.range(0, actual.numColumns()).filter(j -> actual.get(row, j) != expected.get(row, j)))
                    .as("wrong columns in row %d", row)
                    .isEmpty();
        }
    }

    @Test
    void aProductWithBlocksOfColumnsIsTheProductWithThemSideBySide() {
        var random = new Random(5);
        var entries = new Triplets(30, 30);
        for (int k = 0; k < 200; k++) {
            entries.add(random.nextInt(30), random.nextInt(30), random.nextGaussian());
        }
        CsrMatrix a = entries.toMatrix();
        CsrMatrix sums = CsrMatrix.fromRows(30, 7, (i, row) -> row.add(i % 7, i % 2 == 0 ? 1 : -1));

        for (CsrMatrix first : new CsrMatrix[] {sums, a}) {
            Matrix expected = new DenseMatrix(a)
                    .mult(new DenseMatrix(a), new DenseMatrix(30, 30))
                    .mult(new DenseMatrix(first.beside(sums)), new DenseMatrix(30, first.numColumns() + 7));

            assertThat(expected.add(-1, new DenseMatrix(a.times(a, first, sums)))
                            .norm(Matrix.Norm.Maxvalue))
                    .isLessThan(1e-12);
        }
    }
}

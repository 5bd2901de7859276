package org.curlew.gamg.kernels;

import java.util.List;
import java.util.stream.IntStream;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Some rows and columns of a matrix in a new order, read where they lie. The places are the order's inverse, with -1 for a row left out. */
record Renumbered(CsrMatrix source, int[] order, int[] place) {
    private static final int SAMPLED_ROWS = 64;

    static Renumbered of(CsrMatrix source, int[] order) {
        return new Renumbered(source, order, Indices.positions(order, source.numRows()));
    }

    int size() {
        return order.length;
    }

    /** A checked copy, with sorted rows and no stored zeros. */
    CsrMatrix rows() {
        return SymmetryCheck.checked(
                Submatrix.joined(List.of(source), new int[][] {place}, new int[][] {place}, size()), row -> order[row]);
    }

    /** Some of the rows, at a cost that follows their number; the others are empty. */
    CsrMatrix rows(int[] wanted) {
        CsrMatrix few = CsrMatrix.fromRows(
                wanted.length,
                size(),
                (m, row) -> visit(wanted[m], (j, value) -> {
                    if (value != 0) {
                        row.add(j, value);
                    }
                }));
        return few.selectRows(Indices.positions(wanted, size()));
    }

    /** Whether a sample has a row with more entries than so many. */
    boolean showsRowOver(int length) {
        return IntStream.iterate(0, i -> i < size(), i -> i + size() / SAMPLED_ROWS + 1)
                .anyMatch(i -> IntStream.range(source.rowStart(order[i]), source.rowEnd(order[i]))
                                .filter(k -> source.value(k) != 0 && place[source.column(k)] >= 0)
                                .count()
                        > length);
    }

    void visit(int row, SymmetricMatrix.EntryVisitor visitor) {
        for (int k = source.rowStart(order[row]); k < source.rowEnd(order[row]); k++) {
            int j = place[source.column(k)];
            if (j >= 0) {
                visitor.visit(j, source.value(k));
            }
        }
    }

    double[] times(double[] x) {
        double[] spread = new double[source.numRows()];
        for (int i = 0; i < order.length; i++) {
            spread[order[i]] = x[i];
        }
        return Indices.pick(source.times(spread), order);
    }
}

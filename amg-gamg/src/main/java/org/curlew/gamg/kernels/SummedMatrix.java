package org.curlew.gamg.kernels;

import java.util.Optional;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** P'AP for a P with at most one entry in a row: each entry of A's triangle goes straight to its place. */
public final class SummedMatrix {
    private final LowerTriangle a;
    private final CsrMatrix restriction;
    // Each row's column in P, or else the one after the last; and its entry there.
    private final int[] targets;
    private final double[] weights;

    private SummedMatrix(LowerTriangle a, CsrMatrix restriction, int[] targets, double[] weights) {
        this.a = a;
        this.restriction = restriction;
        this.targets = targets;
        this.weights = weights;
    }

    /** The product, given P'; nothing if P is of another kind. */
    public static Optional<CsrMatrix> of(SymmetricMatrix a, CsrMatrix restriction) {
        int size = restriction.numRows();
        int[] targets = Indices.filled(a.size(), size);
        double[] weights = new double[a.size()];
        for (int target = 0; target < size; target++) {
            for (int k = restriction.rowStart(target); k < restriction.rowEnd(target); k++) {
                if (targets[restriction.column(k)] != size) {
                    return Optional.empty();
                }
                targets[restriction.column(k)] = target;
                weights[restriction.column(k)] = restriction.value(k);
            }
        }
        var sum = new SummedMatrix(a.triangle(), restriction, targets, weights);
        return Optional.of(new MirroredSums(size, 1, sum::addRow).matrix(0));
    }

    private int addRow(int index, MirroredSums.Row row) {
        int length = MirroredSums.list(index, index, row.marks, row.columns, 0);
        for (int q = restriction.rowStart(index); q < restriction.rowEnd(index); q++) {
            int i = restriction.column(q);
            row.sums[index] += weights[i] * a.diagonal[i] / 2 * weights[i];
            length = addEntries(i, index, row, length);
        }
        return length;
    }

    private int addEntries(int i, int index, MirroredSums.Row row, int listed) {
        Quads rows = a.rangeWith(i);
        double factor = weights[i];
        int length = listed;
        for (int k = rows.rowStart(i), end = rows.rowEnd(i); k < end; k++) {
            int target = targets[rows.columns[k]];
            row.sums[target] += factor * rows.values[k] * weights[rows.columns[k]];
            length = MirroredSums.list(target, index, row.marks, row.columns, length);
        }
        return length;
    }
}

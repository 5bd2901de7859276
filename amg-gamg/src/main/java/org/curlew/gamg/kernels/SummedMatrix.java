package org.curlew.gamg.kernels;

import java.util.Optional;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** P'AP for a P with at most one entry in a row: each entry of A's triangle goes straight to its place. */
public final class SummedMatrix {
    private SummedMatrix() {}

    /** The product, given P'; nothing if P is of another kind. */
    public static Optional<CsrMatrix> of(SymmetricMatrix matrix, CsrMatrix restriction) {
        int size = restriction.numRows();
        // Each row's column in P, or else the one after the last; and its entry there.
        int[] targets = Indices.filled(matrix.size(), size);
        double[] weights = new double[matrix.size()];
        for (int target = 0; target < size; target++) {
            for (int k = restriction.rowStart(target); k < restriction.rowEnd(target); k++) {
                if (targets[restriction.column(k)] != size) {
                    return Optional.empty();
                }
                targets[restriction.column(k)] = target;
                weights[restriction.column(k)] = restriction.value(k);
            }
        }
        LowerTriangle a = matrix.triangle();
        MirroredSums.Terms terms = (index, row) -> {
            int length = MirroredSums.list(index, index, row.marks, row.columns, 0);
            for (int q = restriction.rowStart(index); q < restriction.rowEnd(index); q++) {
                int i = restriction.column(q);
                double factor = weights[i];
                row.sums[index] += factor * a.diagonal[i] / 2 * factor;
                Quads rows = a.rangeWith(i);
                for (int k = rows.rowStart(i), end = rows.rowEnd(i); k < end; k++) {
                    int target = targets[rows.columns[k]];
                    row.sums[target] += factor * rows.values[k] * weights[rows.columns[k]];
                    length = MirroredSums.list(target, index, row.marks, row.columns, length);
                }
            }
            return length;
        };
        return Optional.of(new MirroredSums(size, 1, terms).matrix(0));
    }
}

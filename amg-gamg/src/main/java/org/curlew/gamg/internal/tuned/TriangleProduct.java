package org.curlew.gamg.internal.tuned;

import java.util.List;
import java.util.Optional;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;

/** W'AW in one pass over A's triangle, for a W with so few entries in a row that the pass needs no inner loop over them. */
public final class TriangleProduct {
    /** Those of a gradient, and one of a piecewise constant P. */
    static final int MOST_IN_ROW = 3;

    private final LowerTriangle a;
    private final List<CsrMatrix> restrictions;
    private final int width;
    // For each row of W, its columns and values, filled up with zeros in the column after the last.
    private final int[] targets;
    private final double[] weights;

    private TriangleProduct(LowerTriangle a, List<CsrMatrix> restrictions, int size, int width) {
        this.a = a;
        this.restrictions = restrictions;
        this.width = width;
        targets = Indices.filled(Math.multiplyExact(width, a.diagonal.length), size);
        weights = new double[targets.length];
        int target = 0;
        for (CsrMatrix block : restrictions) {
            for (int i = 0; i < block.numRows(); i++, target++) {
                for (int k = block.rowStart(i); k < block.rowEnd(i); k++) {
                    int place = width * block.column(k);
                    while (targets[place] != size) {
                        place++;
                    }
                    targets[place] = target;
                    weights[place] = block.value(k);
                }
            }
        }
    }

    /** The product for the blocks of W', one below the other; nothing if a row of W is too long. */
    public static Optional<CsrMatrix> of(SymmetricMatrix a, CsrMatrix... restrictions) {
        int[] lengths = new int[a.size()];
        int longest = 0;
        int size = 0;
        for (CsrMatrix block : restrictions) {
            for (int k = 0; k < block.entryCount(); k++) {
                longest = Math.max(longest, ++lengths[block.column(k)]);
            }
            size += block.numRows();
        }
        if (longest > MOST_IN_ROW) {
            return Optional.empty();
        }
        var product = new TriangleProduct(a.triangle(), List.of(restrictions), size, longest > 1 ? MOST_IN_ROW : 1);
        return Optional.of(new MirroredSums(size, 1, product::addRow).matrix(0));
    }

    private int addRow(int index, MirroredSums.Row row) {
        int block = 0;
        int i = index;
        while (i >= restrictions.get(block).numRows()) {
            i -= restrictions.get(block++).numRows();
        }
        CsrMatrix left = restrictions.get(block);
        int length = 0;
        for (int q = left.rowStart(i); q < left.rowEnd(i); q++) {
            int e = left.column(q);
            double factor = left.value(q);
            for (int place = width * e; place < width * (e + 1); place++) {
                row.sums[targets[place]] += factor * a.diagonal[e] / 2 * weights[place];
                length = MirroredSums.list(targets[place], index, row.marks, row.columns, length);
            }
            length = width == 1 ? addSingles(e, factor, index, row, length) : addTriples(e, factor, index, row, length);
        }
        return length;
    }

    private int addSingles(int e, double factor, int index, MirroredSums.Row row, int listed) {
        Quads rows = a.rangeWith(e);
        int length = listed;
        for (int k = rows.rowStart(e), end = rows.rowEnd(e); k < end; k++) {
            int target = targets[rows.columns[k]];
            row.sums[target] += factor * rows.values[k] * weights[rows.columns[k]];
            length = MirroredSums.list(target, index, row.marks, row.columns, length);
        }
        return length;
    }

    private int addTriples(int e, double factor, int index, MirroredSums.Row row, int listed) {
        Quads rows = a.rangeWith(e);
        double[] sums = row.sums;
        int[] marks = row.marks;
        int[] columns = row.columns;
        int length = listed;
        for (int k = rows.rowStart(e), end = rows.rowEnd(e); k < end; k++) {
            int place = MOST_IN_ROW * rows.columns[k];
            double value = factor * rows.values[k];
            int first = targets[place];
            int second = targets[place + 1];
            int third = targets[place + 2];
            sums[first] += value * weights[place];
            sums[second] += value * weights[place + 1];
            sums[third] += value * weights[place + 2];
            length = MirroredSums.list(first, index, marks, columns, length);
            length = MirroredSums.list(second, index, marks, columns, length);
            length = MirroredSums.list(third, index, marks, columns, length);
        }
        return length;
    }
}

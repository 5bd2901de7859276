package org.curlew.sparse;

import com.carrotsearch.hppc.DoubleArrayList;
import com.carrotsearch.hppc.IntArrayList;
import java.util.Objects;
import org.curlew.sparse.indices.Groups;

/** Collects the entries of a matrix in any order. Repeated entries add up. Indices count from 0. */
public final class Triplets {
    private final int rows;
    private final int columns;
    private final IntArrayList rowOf = new IntArrayList();
    private final IntArrayList columnOf = new IntArrayList();
    private final DoubleArrayList valueOf = new DoubleArrayList();

    /** An empty matrix of the given shape. */
    public Triplets(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a value to an entry, and returns this collection. */
    public Triplets add(int row, int column, double value) {
        Objects.checkIndex(row, rows);
        columnOf.add(Objects.checkIndex(column, columns));
        rowOf.add(row);
        valueOf.add(value);
        return this;
    }

    /** The matrix of the entries so far. */
    public CsrMatrix toMatrix() {
        Groups byRow = Groups.byLabel(rowOf.toArray(), rows);
        return CsrMatrix.fromRows(rows, columns, (i, row) -> {
            for (int k = byRow.start(i); k < byRow.end(i); k++) {
                row.add(columnOf.get(byRow.member(k)), valueOf.get(byRow.member(k)));
            }
        });
    }
}

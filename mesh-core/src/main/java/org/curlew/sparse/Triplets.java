package org.curlew.sparse;

import java.util.Arrays;
import java.util.Objects;
import org.curlew.sparse.indices.Groups;

/** Collects the entries of a matrix in any order. Repeated entries add up. Indices count from 0. */
public final class Triplets {
    private final int rows;
    private final int columns;
    private int[] rowOf = new int[16];
    private int[] columnOf = new int[16];
    private double[] valueOf = new double[16];
    private int size;

    /** An empty matrix of the given shape. */
    public Triplets(int rows, int columns) {
        this.rows = rows;
        this.columns = columns;
    }

    /** Adds a value to an entry, and returns this collection. */
    public Triplets add(int row, int column, double value) {
        if (size == rowOf.length) {
            int capacity = Math.addExact(size, size / 2);
            rowOf = Arrays.copyOf(rowOf, capacity);
            columnOf = Arrays.copyOf(columnOf, capacity);
            valueOf = Arrays.copyOf(valueOf, capacity);
        }
        rowOf[size] = Objects.checkIndex(row, rows);
        columnOf[size] = Objects.checkIndex(column, columns);
        valueOf[size++] = value;
        return this;
    }

    /** The matrix of the entries so far. */
    public CsrMatrix toMatrix() {
        Groups byRow = Groups.byLabel(Arrays.copyOf(rowOf, size), rows);
        return CsrMatrix.fromRows(rows, columns, (i, row) -> {
            for (int k = byRow.start(i); k < byRow.end(i); k++) {
                row.add(columnOf[byRow.member(k)], valueOf[byRow.member(k)]);
            }
        });
    }
}

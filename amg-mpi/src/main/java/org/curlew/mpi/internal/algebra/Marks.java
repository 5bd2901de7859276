package org.curlew.mpi.internal.algebra;

import java.util.function.IntPredicate;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** Sets of indices, held in {@code boolean[]}. */
public final class Marks {
    private Marks() {}

    public static boolean[] where(int size, IntPredicate test) {
        return at(Indices.where(size, test), size);
    }

    /** A negative place is passed over. */
    public static boolean[] at(int[] places, int size) {
        boolean[] marks = new boolean[size];
        for (int place : places) {
            if (place >= 0) {
                marks[place] = true;
            }
        }
        return marks;
    }

    /** Marks the columns of some rows too, and returns the marks. */
    public static boolean[] addColumns(boolean[] marks, CsrMatrix a, int[] rows) {
        for (int row : rows) {
            for (int k = a.rowStart(row), end = a.rowEnd(row); k < end; k++) {
                marks[a.column(k)] = true;
            }
        }
        return marks;
    }

    public static boolean anyInRow(boolean[] marks, CsrMatrix a, int row) {
        boolean any = false;
        for (int k = a.rowStart(row), end = a.rowEnd(row); k < end; k++) {
            any |= marks[a.column(k)];
        }
        return any;
    }
}

package org.curlew.hcurl.internal.nesting;

import java.util.function.IntPredicate;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** A user's G without its round-off, with its rows sorted by what they are. */
public final class GradientRows {
    /** Entries this far below the largest are round-off. */
    private static final double ROUND_OFF = 1e-12;

    /** Two entries may differ by this much and yet be equal, having been rounded for a file. */
    static final double UNEVEN = 1e-4;

    final CsrMatrix g;
    final RowRoles roles;

    /** Refuses a G that is not finite. */
    public GradientRows(CsrMatrix given, RowRoles roles) {
        this.roles = roles;
        g = withoutRoundOff(given, "G");
    }

    static CsrMatrix withoutRoundOff(CsrMatrix matrix, String name) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < matrix.numRows(); i++) {
            for (int k = matrix.rowStart(i), end = matrix.rowEnd(i); k < end; k++) {
                double size = Math.abs(matrix.value(k));
                if (!Double.isFinite(size)) {
                    throw new InputException(name + " holds " + matrix.value(k) + " in row " + (i + 1) + ", column "
                            + (matrix.column(k) + 1) + "; its entries must be finite");
                }
                largest = size > largest ? size : largest;
                smallest = size < smallest ? size : smallest;
            }
        }
        double bound = ROUND_OFF * largest;
        return smallest > bound ? matrix : matrix.filter((i, j, value) -> Math.abs(value) > bound);
    }

    /** The given rows of the gradients that no constrained row touches. */
    public CsrMatrix freeGradients(int[] rows) {
        CsrMatrix columns = grounded().transposed();
        return g.select(rows, Indices.where(g.numColumns(), node -> columns.rowLength(node) > 0));
    }

    /** G with the columns emptied that a constrained row touches. */
    CsrMatrix grounded() {
        return withoutConstrainedColumns(g);
    }

    CsrMatrix withoutConstrainedColumns(CsrMatrix matrix) {
        boolean[] touched = new boolean[matrix.numColumns()];
        for (int i : roles.constrained()) {
            for (int k = matrix.rowStart(i); k < matrix.rowEnd(i); k++) {
                touched[matrix.column(k)] = true;
            }
        }
        return matrix.filter((i, j, value) -> !touched[j]);
    }

    /** The free rows that pass a test. */
    int[] where(IntPredicate test) {
        return Indices.where(g.numRows(), row -> test.test(row) && roles.isFree(row));
    }

    /** Whether a row has more entries than an edge has ends, or two of different sizes. */
    boolean isLong(int row) {
        if (g.rowLength(row) != 2) {
            return g.rowLength(row) > 2;
        }
        double first = Math.abs(g.value(g.rowStart(row)));
        return Math.abs(first - Math.abs(g.value(g.rowStart(row) + 1))) > UNEVEN * first;
    }

    static boolean hasOneSign(CsrMatrix g, int row) {
        return g.rowLength(row) == 2 && g.value(g.rowStart(row)) * Math.signum(g.value(g.rowStart(row) + 1)) > 0;
    }
}

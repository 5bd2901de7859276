package org.curlew.hcurl.internal.nesting;

import java.util.function.IntPredicate;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** A user's G without its round-off, with its rows sorted by what they are. */
public final class GradientRows {
    public final CsrMatrix g;
    final RowRoles roles;

    /** Refuses a G that is not finite. */
    public GradientRows(CsrMatrix given, RowRoles roles) {
        this.roles = roles;
        g = EdgeEnds.withoutRoundOff(given, "G", 0);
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
        return Math.abs(first - Math.abs(g.value(g.rowStart(row) + 1))) > EdgeEnds.UNEVEN * first;
    }

    static boolean hasOneSign(CsrMatrix g, int row) {
        return g.rowLength(row) == 2 && g.value(g.rowStart(row)) * Math.signum(g.value(g.rowStart(row) + 1)) > 0;
    }
}

package org.curlew.hcurl.internal.nesting;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Once;

/** A user's G without its round-off, with its rows sorted by what they are. */
public final class GradientRows {
    /** What is left of an edge's couplings under G has the size of the mass term. */
    static final double UNCANCELLED = 0.1;

    public final CsrMatrix g;
    final RowRoles roles;
    /** The others were added, and are empty. */
    final int givenRows;

    private final Supplier<CsrMatrix> grounded;

    /** Refuses a G that is not finite. It may have fewer rows than A. */
    public GradientRows(CsrMatrix given, RowRoles roles, int size) {
        this.roles = roles;
        givenRows = given.numRows();
        g = padded(EdgeEnds.withoutRoundOff(given, "G", 0), size);
        grounded = new Once<>(() -> withoutConstrainedColumns(g));
    }

    /** A matrix with empty rows at its end, up to so many. */
    public static CsrMatrix padded(CsrMatrix g, int size) {
        return g.numRows() >= size ? g : g.selectRows(Indices.positions(Indices.identity(g.numRows()), size));
    }

    /** The given rows of the gradients that no constrained row touches. */
    public CsrMatrix freeGradients(int[] rows) {
        return Patterns.withoutEmptyColumns(grounded().selectRows(rows));
    }

    /** Whether the rows that were added can be potentials: those that meet gradients mostly feel them, as a curl would not. */
    public boolean addedRowsFit(CsrMatrix a) {
        int[] added = where(i -> i >= givenRows && !roles.idle().contains(i));
        CsrMatrix couplings = a.selectRows(added).times(grounded());
        int[] meeting = Indices.where(added.length, k -> couplings.rowLength(k) > 0);
        return 2
                        * Arrays.stream(meeting)
                                .filter(k -> feelsGradients(a, added[k], couplings, k))
                                .count()
                >= meeting.length;
    }

    /** Whether a row's couplings outlast the product with G, which is one row of some couplings. */
    boolean feelsGradients(CsrMatrix a, int row, CsrMatrix couplings, int place) {
        return uncancelled(a, row, couplings, place) > UNCANCELLED;
    }

    /** The share of them that does. */
    double uncancelled(CsrMatrix a, int row, CsrMatrix couplings, int place) {
        CsrMatrix free = grounded();
        double gross = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            gross += Math.abs(a.value(k)) * absoluteSum(free, a.column(k));
        }
        return gross > 0 ? absoluteSum(couplings, place) / gross : 0;
    }

    private static double absoluteSum(CsrMatrix matrix, int row) {
        double sum = 0;
        for (int k = matrix.rowStart(row); k < matrix.rowEnd(row); k++) {
            sum += Math.abs(matrix.value(k));
        }
        return sum;
    }

    /** G with the columns emptied that a constrained row touches. */
    CsrMatrix grounded() {
        return grounded.get();
    }

    CsrMatrix withoutConstrainedColumns(CsrMatrix matrix) {
        var touched = new BitSet();
        Arrays.stream(roles.constrained()).flatMap(i -> matrix.columnsOf(i)).forEach(touched::set);
        return touched.isEmpty() ? matrix : matrix.filter((i, j, value) -> !touched.get(j));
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

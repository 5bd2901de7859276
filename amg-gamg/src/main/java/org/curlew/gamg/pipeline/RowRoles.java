package org.curlew.gamg.pipeline;

import java.util.Arrays;
import org.curlew.io.InputException;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * Sorts the rows of a user's A, by their values, into free ones and those that impose a boundary value, and refuses
 * rows that no edge-element matrix has.
 */
public final class RowRoles {
    private static final byte FREE = 0;
    private static final byte DIAGONAL = 1;
    private static final byte PENALTY = 2;
    private static final byte DOMINANT = 3;
    private static final byte UNUSABLE = 4;
    private static final double PENALTY_RATIO = 1e5;
    private static final double ROUND_OFF_RATIO = 1e14;

    private final byte[] roles;
    private final double[] diagonal;
    private final int[] constrained;

    private RowRoles(CsrMatrix a) {
        int n = a.numRows();
        roles = new byte[n];
        diagonal = new double[n];
        double unusual = Ranges.sum(n, (from, to) -> scan(a, from, to));
        if (unusual > 0) {
            refuseUnusable(a);
            for (int i : Indices.where(n, i -> roles[i] == DOMINANT && towersOverNeighbours(a, i))) {
                roles[i] = PENALTY;
            }
            for (int i = 0; i < n; i++) {
                roles[i] = roles[i] == DOMINANT ? FREE : roles[i];
            }
        }
        constrained = unusual > 0 ? Indices.where(n, i -> roles[i] != FREE) : new int[0];
    }

    public static RowRoles of(CsrMatrix a) {
        if (a.numRows() != a.numColumns()) {
            throw new InputException("A is " + a.numRows() + " x " + a.numColumns()
                    + " but must be square; check that A and G have not been swapped");
        }
        return new RowRoles(a);
    }

    public boolean isFree(int row) {
        return roles[row] == FREE;
    }

    /** Whether a row has a penalty on its diagonal, but keeps its couplings. */
    boolean isPenalty(int row) {
        return roles[row] == PENALTY;
    }

    /** The rows that are not free, ascending. */
    public int[] constrained() {
        return constrained;
    }

    /** The free rows, ascending. */
    public int[] free() {
        return Indices.where(roles.length, this::isFree);
    }

    /** The free rows in the given order, and then those with a penalty. */
    int[] withPenaltyRows(int[] free) {
        int[] penalised = Arrays.stream(constrained).filter(this::isPenalty).toArray();
        int[] rows = Arrays.copyOf(free, free.length + penalised.length);
        System.arraycopy(penalised, 0, rows, free.length, penalised.length);
        return rows;
    }

    /** The entries of a matrix by which the constrained unknowns enter other rows. */
    CsrMatrix couplings(CsrMatrix a) {
        return a.filter((i, j, value) -> !isFree(j) && i != j && value != 0);
    }

    /** A matrix with its free block kept, and these rows' own diagonal in place of the rest. */
    public CsrMatrix imposedOn(CsrMatrix a) {
        return constrained.length == 0
                ? a
                : CsrMatrix.fromRows(a.numRows(), a.numRows(), (i, row) -> {
                    if (!isFree(i)) {
                        row.add(i, diagonal[i]);
                        return;
                    }
                    for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                        if (isFree(a.column(k))) {
                            row.add(a.column(k), a.value(k));
                        }
                    }
                });
    }

    double diagonal(int row) {
        return diagonal[row];
    }

    double[] diagonal(int[] rows) {
        return Indices.pick(diagonal, rows);
    }

    /** A code for the role of each row. */
    byte[] roles() {
        return roles;
    }

    private int scan(CsrMatrix a, int from, int to) {
        int unusual = 0;
        for (int i = from; i < to; i++) {
            double own = 0;
            double others = 0;
            for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                // Products in place of a branch, since the diagonal's place in a row cannot be predicted.
                double weight = a.column(k) == i ? 1 : 0;
                own += weight * a.value(k);
                others += (1 - weight) * Math.abs(a.value(k));
            }
            diagonal[i] = own;
            if (!(own > 0 && own < PENALTY_RATIO * others && others < Double.POSITIVE_INFINITY)) {
                roles[i] = unusualRole(own, others);
                unusual++;
            }
        }
        return unusual;
    }

    private static byte unusualRole(double own, double others) {
        if (own == 0 || !Double.isFinite(own + others) || (own < 0 && others > 0)) {
            return UNUSABLE;
        }
        return others == 0 ? DIAGONAL : own >= ROUND_OFF_RATIO * others ? PENALTY : DOMINANT;
    }

    /** A large mass term can also make a diagonal dominant, but then some free row beside it is as large. */
    private boolean towersOverNeighbours(CsrMatrix a, int row) {
        boolean allDominant = true;
        double others = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            others += a.column(k) == row ? 0 : Math.abs(a.value(k));
            if (roles[a.column(k)] == FREE) {
                if (diagonal[row] < Math.sqrt(PENALTY_RATIO) * diagonal[a.column(k)]) {
                    return false;
                }
                allDominant = false;
            }
        }
        // With no free row to compare with, the diagonal must be beyond doubt.
        return !allDominant || diagonal[row] >= PENALTY_RATIO * PENALTY_RATIO * others;
    }

    private void refuseUnusable(CsrMatrix a) {
        int[] bad = Indices.where(roles.length, i -> roles[i] == UNUSABLE);
        if (bad.length == 0) {
            return;
        }
        for (int i : bad) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (!Double.isFinite(a.value(k))) {
                    throw new InputException(
                            "A holds " + a.value(k) + " in row " + (i + 1) + ", column " + (a.column(k) + 1)
                                    + "; look for a cell of zero size, or a coefficient that is not finite");
                }
            }
        }
        int[] zero = Arrays.stream(bad).filter(i -> diagonal[i] == 0).toArray();
        if (zero.length > 0) {
            throw new InputException("A is empty, or zero on the diagonal, in " + Wording.named("row", zero)
                    + "; remove such an edge, or give it a diagonal of 1 if it is on a Dirichlet boundary");
        }
        if (!Arrays.stream(bad).allMatch(i -> diagonal[i] < 0)) {
            throw new InputException("the entries of A overflow when added; divide A and b by a large number");
        }
        if (free().length == 0) {
            throw new InputException("every sign of A seems to be reversed: its diagonal is negative throughout;"
                    + " multiply A and b by -1");
        }
        throw new InputException("A is indefinite: its diagonal is negative in " + Wording.named("row", bad) + "; "
                + Wording.CURE_FOR_WAVES);
    }
}

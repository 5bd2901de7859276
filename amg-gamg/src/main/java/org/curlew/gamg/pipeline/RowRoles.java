package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.ranks.Rows;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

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

    final Rows rows;
    final BitSet mayVanish;
    private final IdleRows idle;
    final byte[] roles;
    private final BitSet constrainedColumns = new BitSet();
    final double[] diagonal;
    private final int[] constrained;
    private final long constrainedCount;

    private RowRoles(CsrMatrix a, Rows rows, BitSet mayVanish, IntPredicate knownFree) {
        this.rows = rows;
        this.mayVanish = mayVanish;
        int n = a.numRows();
        roles = new byte[n];
        diagonal = new double[n];
        boolean unusual = rows.ranks().any(Ranges.sum(n, (from, to) -> scan(a, from, to)) > 0);
        idle = IdleRows.among(mayVanish, a, diagonal, this::isFree, rows);
        mayVanish.stream()
                .filter(i -> idle.contains(i) || (roles[i] != UNUSABLE && knownFree.test(i)))
                .forEach(i -> {
                    roles[i] = FREE;
                    diagonal[i] = idle.contains(i) ? idle.diagonal() : diagonal[i];
                });
        if (unusual) {
            boolean anyFree = rows.ranks().any(free().length > 0);
            rows.ranks().check(() -> refuseUnusable(a, anyFree));
            double[] beside = rolesOfColumns();
            double[] diagonals = rows.onColumns(diagonal);
            for (int i : Indices.where(n, i -> roles[i] == DOMINANT)) {
                roles[i] = towersOverNeighbours(a, i, beside, diagonals) ? PENALTY : FREE;
            }
        }
        constrained = unusual ? Indices.where(n, i -> roles[i] != FREE) : new int[0];
        constrainedCount = rows.ranks().total(constrained.length);
        double[] ofColumns = constrainedCount > 0 ? rolesOfColumns() : new double[0];
        IntStream.range(0, ofColumns.length).filter(j -> ofColumns[j] != FREE).forEach(constrainedColumns::set);
    }

    public static RowRoles of(CsrMatrix a) {
        return of(a, new BitSet(), row -> false);
    }

    /**
     * The same where some basis functions may be gradients.
     *
     * @param mayVanish the rows that may be {@linkplain #idle() idle}
     * @param knownFree those of them that impose no value, even without couplings
     */
    public static RowRoles of(CsrMatrix a, BitSet mayVanish, IntPredicate knownFree) {
        if (a.numRows() != a.numColumns()) {
            throw new InputException("A is " + a.numRows() + " x " + a.numColumns()
                    + " but must be square; check that A and G have not been swapped");
        }
        return new RowRoles(a, Rows.WHOLE, mayVanish, knownFree);
    }

    /** The roles of a rank's rows, given their real part and any imaginary one. A complex row goes by the sizes of its entries. */
    public static RowRoles of(List<CsrMatrix> parts, Rows rows, BitSet mayVanish) {
        return new RowRoles(parts.size() == 1 ? parts.get(0) : sizes(parts), rows, mayVanish, row -> false);
    }

    static CsrMatrix sizes(List<CsrMatrix> parts) {
        CsrMatrix.EntryFunction size = (i, j, value) -> Math.abs(value);
        return parts.get(0).map(size).plus(1, parts.get(1).map(size));
    }

    public IdleRows idle() {
        return idle;
    }

    public boolean isFreeColumn(int column) {
        return !constrainedColumns.get(column);
    }

    /** How many rows are not free, on all ranks. */
    public long constrainedCount() {
        return constrainedCount;
    }

    /** A row's number in the whole matrix. */
    public long number(int row) {
        return rows.first() + row;
    }

    /** The sign that the diagonal of one part of the matrix mostly has. */
    public double signOf(CsrMatrix part) {
        double sum = Arrays.stream(free())
                .filter(i -> !idle.contains(i))
                .mapToDouble(i -> part.get(i, rows.diagonalColumn(i)) / diagonal[i])
                .sum();
        return rows.ranks().sum(sum) < 0 ? -1 : 1;
    }

    public boolean isFree(int row) {
        return roles[row] == FREE;
    }

    /** The rows that are not free, ascending. */
    public int[] constrained() {
        return constrained;
    }

    /** The free rows, ascending. */
    public int[] free() {
        return Indices.where(roles.length, this::isFree);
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

    /** A row's diagonal entry, or its size if it is complex. */
    public double diagonal(int row) {
        return diagonal[row];
    }

    private double[] rolesOfColumns() {
        return rows.onColumns(Tabulate.doubles(roles.length, i -> roles[i]));
    }

    private int scan(CsrMatrix a, int from, int to) {
        int unusual = 0;
        for (int i = from; i < to; i++) {
            int ownColumn = rows.diagonalColumn(i);
            double own = 0;
            double others = 0;
            for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                // Products in place of a branch, since the diagonal's place in a row cannot be predicted.
                double weight = a.column(k) == ownColumn ? 1 : 0;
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
    private boolean towersOverNeighbours(CsrMatrix a, int row, double[] beside, double[] diagonals) {
        boolean allDominant = true;
        double others = 0;
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            others += a.column(k) == rows.diagonalColumn(row) ? 0 : Math.abs(a.value(k));
            if (beside[a.column(k)] == FREE) {
                if (diagonal[row] < Math.sqrt(PENALTY_RATIO) * diagonals[a.column(k)]) {
                    return false;
                }
                allDominant = false;
            }
        }
        // With no free row to compare with, the diagonal must be beyond doubt.
        return !allDominant || diagonal[row] >= PENALTY_RATIO * PENALTY_RATIO * others;
    }

    private void refuseUnusable(CsrMatrix a, boolean anyFree) {
        int[] bad = Indices.where(roles.length, i -> roles[i] == UNUSABLE);
        if (bad.length == 0) {
            return;
        }
        for (int i : bad) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                if (!Double.isFinite(a.value(k))) {
                    throw new InputException("A holds " + a.value(k) + " in row " + (number(i) + 1) + ", column "
                            + (rows.columnNumber(a.column(k)) + 1)
                            + "; look for a cell of zero size, or a coefficient that is not finite");
                }
            }
        }
        int[] zero = Arrays.stream(bad).filter(i -> diagonal[i] == 0).toArray();
        if (zero.length > 0) {
            throw new InputException("A is empty, or zero on the diagonal, in " + named(zero)
                    + "; remove such an edge, or give it a diagonal of 1 if it is on a Dirichlet boundary");
        }
        if (!Arrays.stream(bad).allMatch(i -> diagonal[i] < 0)) {
            throw new InputException("the entries of A overflow when added; divide A and b by a large number");
        }
        if (!anyFree) {
            throw new InputException("every sign of A seems to be reversed: its diagonal is negative throughout;"
                    + " multiply A and b by -1");
        }
        if (rows.equals(Rows.WHOLE) && isInRealPairs(bad)) {
            throw new InputException(
                    "A looks like a complex system in real 2 x 2 blocks, since half of its diagonal is the other half's negative; give the complex matrix itself, of half the size, with b and G for that size");
        }
        throw new InputException(Note.indefinite("A is indefinite: its diagonal is negative in " + named(bad)));
    }

    private String named(int[] some) {
        return Wording.named("row", Arrays.stream(some).mapToLong(this::number).toArray());
    }

    /** Whether the parts follow one another, or take turns. */
    private boolean isInRealPairs(int[] negative) {
        int half = diagonal.length / 2;
        return diagonal.length % 2 == 0
                && 4 * negative.length > half
                && Stream.<IntUnaryOperator>of(i -> (i + half) % (2 * half), i -> i ^ 1)
                        .anyMatch(twin -> Arrays.stream(negative)
                                .allMatch(i ->
                                        Math.abs(diagonal[i] + diagonal[twin.applyAsInt(i)]) <= -1e-5 * diagonal[i]));
    }
}

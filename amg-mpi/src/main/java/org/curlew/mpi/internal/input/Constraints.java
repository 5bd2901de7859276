package org.curlew.mpi.internal.input;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Complex;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.io.InputException;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Team;
import org.curlew.mpi.rows.RowBlock;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The rows of A that impose a value, and the way round them, as in {@link Lifting}. A row whose diagonal dominates is <i>lifted</i>:
 * x starts from b over that diagonal. One whose couplings are lost in rounding is also <i>fixed</i>, and no unknown. Complex vectors
 * are stacked.
 */
public final class Constraints {
    private static final double PENALTY_RATIO = 1e5;
    private static final double ROUND_OFF_RATIO = 1e14;
    private static final long LIFTED = 1;
    private static final long FIXED = 2;

    private final int size;
    private final int columnCount;
    private final double[][] diagonals;
    private final long[] roles;
    private final long[] columnRoles;
    private final long fixedCount;
    private final @Nullable Halo halo;
    // Off the diagonal: the lifted columns, and the fixed rows.
    private final List<CsrMatrix> couplings;

    Constraints(Team team, RowBlock a, int[] diagonalColumns, Halo columns) {
        size = a.size();
        columnCount = a.columns().length;
        diagonals = a.parts().stream()
                .map(part -> IntStream.range(0, size)
                        .mapToDouble(i -> diagonalColumns[i] < 0 ? 0 : part.get(i, diagonalColumns[i]))
                        .toArray())
                .toArray(double[][]::new);
        roles = team.agreed(() -> IntStream.range(0, size)
                .mapToLong(i -> role(a, i, diagonalColumns[i]))
                .toArray());
        columnRoles = new long[columnCount];
        columns.fetch(roles, columnRoles);
        fixedCount = team.total(Indices.where(size, this::isFixed).length);
        boolean any = team.any(Arrays.stream(roles).anyMatch(role -> role != 0));
        halo = any ? columns : null;
        couplings = !any
                ? List.of()
                : a.parts().stream()
                        .map(part -> part.filter(
                                (i, j, value) -> j != diagonalColumns[i] && (isFixed(i) || columnRoles[j] != 0)))
                        .toList();
    }

    private long role(RowBlock a, int row, int diagonalColumn) {
        double others = 0;
        for (CsrMatrix part : a.parts()) {
            for (int k = part.rowStart(row), end = part.rowEnd(row); k < end; k++) {
                others += part.column(k) == diagonalColumn ? 0 : Math.abs(part.value(k));
            }
        }
        double own = diagonal(row);
        long number = a.first() + row + 1;
        if (!Double.isFinite(own + others)) {
            throw new InputException("A holds NaN or infinity in row " + number
                    + "; look for a cell of zero size, or a coefficient that is not finite");
        } else if (own == 0) {
            throw new InputException("A is empty, or zero on the diagonal, in row " + number
                    + "; remove such an edge, or give it a diagonal of 1 if it is on a Dirichlet boundary");
        } else if (diagonals.length == 1 && diagonals[0][row] < 0 && others > 0) {
            throw new InputException("A is indefinite: its diagonal is negative in row " + number
                    + "; multiply A and b by -1 if all signs are reversed, and solve a wave problem serially");
        }
        return own >= ROUND_OFF_RATIO * others ? FIXED : own >= PENALTY_RATIO * others ? LIFTED : 0;
    }

    /** The size of a row's diagonal entry. */
    double diagonal(int row) {
        return Math.abs(diagonals[0][row]) + (diagonals.length == 1 ? 0 : Math.abs(diagonals[1][row]));
    }

    /** The sum of one part's diagonal over the plain rows, each over its size. */
    double leaning(int part) {
        return IntStream.range(0, size)
                .filter(i -> roles[i] == 0)
                .mapToDouble(i -> diagonals[part][i] / diagonal(i))
                .sum();
    }

    boolean isFixed(int row) {
        return roles[row] == FIXED;
    }

    boolean isFixedColumn(int column) {
        return columnRoles[column] == FIXED;
    }

    long fixedCount() {
        return fixedCount;
    }

    /** Whether any rank has a lifted row. */
    public boolean liftsAny() {
        return halo != null;
    }

    /** A copy with 0 in the lifted rows. */
    public double[] withoutLifted(double[] v) {
        return IntStream.range(0, v.length)
                .mapToDouble(k -> roles[k % size] == 0 ? v[k] : 0)
                .toArray();
    }

    /** b - A x0, which is 0 in the fixed rows. */
    public double[] reduced(double[] b) {
        double[] reduced = withoutLifted(b);
        Vectors.addScaled(-1, coupled(start(b)), reduced);
        Arrays.setAll(reduced, k -> isFixed(k % size) ? 0 : reduced[k]);
        return reduced;
    }

    /** x0. */
    private double[] start(double[] b) {
        return divided(b, row -> roles[row] != 0);
    }

    /** x0 + y, with the fixed rows solved. */
    public double[] expanded(double[] y, double[] b) {
        double[] x = start(b);
        Vectors.addScaled(1, y, x);
        Vectors.addScaled(-1, divided(coupled(x), this::isFixed), x);
        return x;
    }

    private double[] divided(double[] v, IntPredicate rows) {
        double[] x = new double[v.length];
        for (int i : Indices.where(size, rows)) {
            if (diagonals.length == 2) {
                Complex value = new Complex(v[i], v[size + i]).over(new Complex(diagonals[0][i], diagonals[1][i]));
                x[i] = value.re();
                x[size + i] = value.im();
            } else {
                for (int k = i; k < v.length; k += size) {
                    x[k] = v[k] / diagonals[0][i];
                }
            }
        }
        return x;
    }

    /** The couplings times x. Every rank takes two parts, since one without rows cannot tell how many x has. */
    private double[] coupled(double[] x) {
        double[] both = Arrays.copyOf(x, 2 * size);
        double[] y = new double[2 * size];
        for (int part = 0; halo != null && part < 2; part++) {
            double[] columns = new double[columnCount];
            halo.fetch(Arrays.copyOfRange(both, part * size, (part + 1) * size), columns);
            for (int factor = 0; factor < couplings.size(); factor++) {
                double[] product = couplings.get(factor).times(columns);
                for (int i = 0; i < size; i++) {
                    y[(part ^ factor) * size + i] += (part & factor) == 1 ? -product[i] : product[i];
                }
            }
        }
        return Arrays.copyOf(y, x.length);
    }
}

package org.curlew.hcurl.internal;

import java.util.Arrays;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The system that is iterated on, and the way there and back.
 *
 * <p>With x0 = b<sub>i</sub> / a<sub>ii</sub> in the constrained rows and 0 elsewhere, it is A y = b - A x0, and x = x0
 * + y. Its unknowns are the free ones in their new order, then those with a penalty. It holds the user's own values, so
 * its residual is the user's, but no huge entry of b is left to hide the others.
 */
final class Reduction {
    private final byte[] roles;
    private final int freeCount;
    private final int[] active;
    private final int[] constrained;
    private final double[] constrainedDiagonal;
    private final CsrMatrix matrix;
    private final CsrMatrix freeBlock;
    private final @Nullable CsrMatrix couplings;
    private final double @Nullable [] scales;

    /**
     * Reduces A.
     *
     * @param scales for each free edge, its unknown over its circulation; null if that is 1 for all
     */
    Reduction(CsrMatrix a, RowRoles rowRoles, int[] free, double @Nullable [] scales) {
        this.scales = scales;
        roles = rowRoles.roles();
        freeCount = free.length;
        constrained = rowRoles.constrained();
        constrainedDiagonal = new double[constrained.length];
        Arrays.setAll(constrainedDiagonal, k -> rowRoles.diagonal(constrained[k]));
        active = withPenaltyRows(free, rowRoles);
        CsrMatrix submatrix = Submatrix.of(a, active);
        boolean allFree = active.length == freeCount;
        CsrMatrix block =
                SymmetryCheck.checked(allFree ? submatrix : submatrix.permuted(Indices.identity(freeCount)), free);
        matrix = allFree ? block : submatrix;
        freeBlock = scales == null ? block : block.map((i, j, value) -> value * (scales[i] * scales[j]));
        couplings =
                constrained.length == 0 ? null : a.filter((i, j, value) -> !rowRoles.isFree(j) && i != j && value != 0);
    }

    /** The reduction of new values, or null if they constrain other rows. */
    @Nullable
    Reduction updated(CsrMatrix a, int[] free) {
        RowRoles rowRoles = RowRoles.of(a);
        return Arrays.equals(rowRoles.roles(), roles) ? new Reduction(a, rowRoles, free, scales) : null;
    }

    /** The number of the user's unknowns. */
    int size() {
        return roles.length;
    }

    /** The matrix that is iterated on. */
    CsrMatrix matrix() {
        return matrix;
    }

    /** The free rows and columns, with circulations as unknowns: what multigrid works on. */
    CsrMatrix freeBlock() {
        return freeBlock;
    }

    boolean hasConstraints() {
        return constrained.length > 0;
    }

    /** Takes columns of circulations on the free edges to the unknowns of {@link #matrix()}. */
    CsrMatrix fromCirculations(CsrMatrix columns) {
        return CsrMatrix.fromRows(active.length, columns.numColumns(), (i, row) -> {
            if (i < freeCount) {
                row.addRow(scale(i), columns, i);
            }
        });
    }

    /** b - A x0. */
    double[] rightHandSide(double[] b) {
        if (couplings == null) {
            return gather(b);
        }
        double[] lifted = b.clone();
        for (int row : constrained) {
            lifted[row] = 0;
        }
        couplings.residual(lifted, boundaryValues(b), lifted);
        return gather(lifted);
    }

    /** The y for a guess at x. Rows with a penalty start out solved, since the iteration gives them no weight. */
    double[] start(double[] guess, double[] rightHandSide) {
        double[] y = gather(guess);
        Arrays.fill(y, freeCount, y.length, 0);
        relaxPenaltyRows(rightHandSide, y, true);
        return y;
    }

    /** x0 + y. */
    double[] solution(double[] y, double[] b) {
        double[] x = boundaryValues(b);
        Ranges.over(y.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                x[active[i]] += y[i];
            }
        });
        return x;
    }

    /** b less a vector of the reduced system. */
    double[] less(double[] b, double[] part) {
        double[] rest = b.clone();
        for (int i = 0; i < part.length; i++) {
            rest[active[i]] -= part[i];
        }
        return rest;
    }

    /** Makes a preconditioner for {@link #matrix()} from one for {@link #freeBlock()}; usually it is the same. */
    ApproximateInverse around(ApproximateInverse cycle) {
        if (scales == null && active.length == freeCount) {
            return cycle;
        }
        return (r, z) -> {
            Arrays.fill(z, 0);
            relaxPenaltyRows(r, z, true);
            double[] circulations = new double[freeCount];
            double[] rest = new double[freeCount];
            Arrays.setAll(rest, i -> scale(i) * (active.length == freeCount ? r[i] : r[i] - matrix.rowTimes(i, z)));
            cycle.apply(rest, circulations);
            for (int i = 0; i < freeCount; i++) {
                z[i] = scale(i) * circulations[i];
            }
            relaxPenaltyRows(r, z, false);
        };
    }

    /** Makes a symmetric preconditioner for the user's A from one for {@link #freeBlock()}. */
    ApproximateInverse forUsersMatrix(ApproximateInverse cycle) {
        ApproximateInverse reduced = around(cycle);
        return (r, z) -> {
            double[] y = new double[active.length];
            reduced.apply(gather(r), y);
            System.arraycopy(boundaryValues(r), 0, z, 0, z.length);
            for (int i = 0; i < y.length; i++) {
                z[active[i]] = y[i];
            }
        };
    }

    private double scale(int edge) {
        return scales == null ? 1 : scales[edge];
    }

    private void relaxPenaltyRows(double[] r, double[] z, boolean forward) {
        for (int k = freeCount; k < active.length; k++) {
            int i = forward ? k : active.length - 1 - (k - freeCount);
            z[i] += (r[i] - matrix.rowTimes(i, z)) / matrix.get(i, i);
        }
    }

    private double[] boundaryValues(double[] b) {
        double[] x = new double[b.length];
        for (int k = 0; k < constrained.length; k++) {
            x[constrained[k]] = b[constrained[k]] / constrainedDiagonal[k];
        }
        return x;
    }

    private double[] gather(double[] values) {
        double[] picked = new double[active.length];
        Ranges.over(picked.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                picked[i] = values[active[i]];
            }
        });
        return picked;
    }

    private static int[] withPenaltyRows(int[] free, RowRoles roles) {
        int[] constrained = roles.constrained();
        int[] penalised = Indices.where(constrained.length, k -> roles.isPenalty(constrained[k]));
        int[] all = penalised.length == 0 ? free : Arrays.copyOf(free, free.length + penalised.length);
        for (int k = 0; k < penalised.length; k++) {
            all[free.length + k] = constrained[penalised[k]];
        }
        return all;
    }
}

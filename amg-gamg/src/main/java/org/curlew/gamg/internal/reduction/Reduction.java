package org.curlew.gamg.internal.reduction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.Fallback;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.internal.Indices;
import org.jspecify.annotations.Nullable;

/**
 * The system that is iterated on, and the way there and back.
 *
 * <p>With x0 = b<sub>i</sub> / a<sub>ii</sub> in the constrained rows and 0 elsewhere, it is A y = b - A x0, and x = x0
 * + y. Its unknowns are the free ones in their new order, then those with a penalty. It holds the user's own values, so
 * its residual is the user's, but no huge entry of b is left to hide the others.
 */
public final class Reduction {
    /** Constrained rows may make b this much larger than the reduced right-hand side before they hide its residual. */
    private static final double HIDING = 10;

    private final byte[] roles;
    private final int freeCount;
    private final int[] active;
    private final int[] constrained;
    private final double[] constrainedDiagonal;
    private final Supplier<CsrMatrix> matrix;
    private final Supplier<CsrMatrix> freeBlock;
    private final @Nullable CsrMatrix couplings;
    private final double @Nullable [] scales;

    /**
     * Reduces A.
     *
     * @param scales for each free edge, its unknown over its circulation; null if that is 1 for all
     */
    public Reduction(CsrMatrix a, RowRoles rowRoles, int[] free, double @Nullable [] scales) {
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
        CsrMatrix iterated = allFree ? block : submatrix;
        CsrMatrix scaled = scales == null ? block : block.map((i, j, value) -> value * (scales[i] * scales[j]));
        matrix = () -> iterated;
        freeBlock = () -> scaled;
        couplings =
                constrained.length == 0 ? null : a.filter((i, j, value) -> !rowRoles.isFree(j) && i != j && value != 0);
    }

    private Reduction(Reduction same, Supplier<CsrMatrix> keeper) {
        roles = same.roles;
        freeCount = same.freeCount;
        active = same.active;
        constrained = same.constrained;
        constrainedDiagonal = same.constrainedDiagonal;
        couplings = same.couplings;
        scales = same.scales;
        matrix = keeper;
        freeBlock = keeper;
    }

    /** This reduction, whose matrix is its free block, with that left to one who may keep it in a smaller form. */
    public Reduction keptBy(Supplier<CsrMatrix> keeper) {
        return new Reduction(this, keeper);
    }

    /** The reduction of new values, or null if they constrain other rows. */
    public @Nullable Reduction updated(CsrMatrix a, int[] free) {
        RowRoles rowRoles = RowRoles.of(a);
        return Arrays.equals(rowRoles.roles(), roles) ? new Reduction(a, rowRoles, free, scales) : null;
    }

    /** The number of the user's unknowns. */
    public int size() {
        return roles.length;
    }

    /** The matrix that is iterated on. */
    public CsrMatrix matrix() {
        return matrix.get();
    }

    /** The free rows and columns, with circulations as unknowns: what multigrid works on. */
    public CsrMatrix freeBlock() {
        return freeBlock.get();
    }

    /** Takes columns of circulations on the free edges to the unknowns of {@link #matrix()}. */
    public CsrMatrix fromCirculations(CsrMatrix columns) {
        return CsrMatrix.fromRows(active.length, columns.numColumns(), (i, row) -> {
            if (i < freeCount) {
                row.addRow(scale(i), columns, i);
            }
        });
    }

    /**
     * One solve's vectors, reduced.
     *
     * @param b the right-hand side
     * @param start the initial guess
     * @param reference what residuals are measured against; 0 if there is nothing to solve for
     * @param notes what the user should know
     */
    public record Task(double[] b, double[] start, double reference, List<String> notes) {}

    /**
     * Checks and reduces a user's b and guess. Unless the rule has a norm of its own, residuals are measured against
     * ||b||, or against the right-hand side of the free rows if that is far smaller.
     */
    public Task reduce(double[] b, double[] guess, Stopping rule) {
        double[] reduced = rightHandSide(b);
        double[] start = start(requireUsable(guess, "the initial guess"), reduced);
        double free = Vectors.norm(reduced);
        double whole = constrained.length > 0 && free > 0 ? Vectors.norm(b) : free;
        if (rule.referenceNorm().isPresent() || free == 0 || (whole > 0 && whole <= HIDING * free)) {
            return new Task(reduced, start, rule.referenceNorm().orElse(whole), List.of());
        }
        String note = "the constrained rows dominate b, so the residual is measured against the right-hand side of the"
                + " other rows, which is stricter";
        return new Task(reduced, start, free, List.of(note));
    }

    /** The solution of a task in the user's terms: x comes back whole, in the order of b. */
    public Solution expand(Solution found, Task task, double[] b) {
        double[] x = solution(found.x(), b);
        if (found.converged() && firstNotFinite(x) >= 0) {
            throw new InputException("x overflows in row " + (firstNotFinite(x) + 1) + "; scale b down, or A up");
        }
        List<String> notes = new ArrayList<>(task.notes);
        notes.addAll(found.notes());
        return new Solution(x, found.status(), found.residuals(), found.tolerance(), found.roundingFloor(), notes);
    }

    /** b - A x0. */
    public double[] rightHandSide(double[] b) {
        requireUsable(b, "b");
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
    private double[] start(double[] guess, double[] rightHandSide) {
        double[] y = gather(guess);
        Arrays.fill(y, freeCount, y.length, 0);
        relaxPenaltyRows(rightHandSide, y, true);
        return y;
    }

    /** x0 + y. */
    private double[] solution(double[] y, double[] b) {
        double[] x = boundaryValues(b);
        Ranges.over(y.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                x[active[i]] += y[i];
            }
        });
        return x;
    }

    /** b less a vector of the reduced system. */
    public double[] less(double[] b, double[] part) {
        double[] rest = b.clone();
        for (int i = 0; i < part.length; i++) {
            rest[active[i]] -= part[i];
        }
        return rest;
    }

    /** Makes one thread's preconditioner for {@link #matrix()} from one for {@link #freeBlock()}; usually the same. */
    public ApproximateInverse around(ApproximateInverse cycle) {
        if (scales == null && active.length == freeCount) {
            return cycle;
        }
        return new ApproximateInverse() {
            private final List<double[]> scratch = new ArrayList<>();

            @Override
            public void apply(double[] r, double[] z) {
                cycle.apply(loadOnFreeRows(r, z, vector(0)), vector(1));
                complete(r, z, vector(1));
            }

            @Override
            public void applyToAll(double[][] r, double[][] z) {
                double[][] loads = new double[r.length][];
                double[][] circulations = new double[r.length][];
                Arrays.setAll(loads, k -> loadOnFreeRows(r[k], z[k], vector(2 * k)));
                Arrays.setAll(circulations, k -> vector(2 * k + 1));
                cycle.applyToAll(loads, circulations);
                for (int k = 0; k < r.length; k++) {
                    complete(r[k], z[k], circulations[k]);
                }
            }

            private double[] vector(int k) {
                while (scratch.size() <= k) {
                    scratch.add(new double[freeCount]);
                }
                return scratch.get(k);
            }
        };
    }

    /** Starts z with a sweep over the rows with a penalty, and returns what that leaves of r, for circulations. */
    private double[] loadOnFreeRows(double[] r, double[] z, double[] load) {
        Arrays.fill(z, 0);
        relaxPenaltyRows(r, z, true);
        CsrMatrix a = matrix();
        for (int i = 0; i < freeCount; i++) {
            load[i] = scale(i) * (active.length == freeCount ? r[i] : r[i] - a.rowTimes(i, z));
        }
        return load;
    }

    private void complete(double[] r, double[] z, double[] circulations) {
        for (int i = 0; i < freeCount; i++) {
            z[i] = scale(i) * circulations[i];
        }
        relaxPenaltyRows(r, z, false);
    }

    /** {@link #around} for a preconditioner that is yet to be made. */
    public Fallback aroundFallback(Fallback fallback) {
        return new Fallback() {
            @Override
            public Optional<ApproximateInverse> inPlaceOf(double iterationsToGo) {
                return fallback.inPlaceOf(iterationsToGo).map(Reduction.this::around);
            }

            @Override
            public String toString() {
                return fallback.toString();
            }
        };
    }

    /** Makes a symmetric preconditioner for the user's A from one for {@link #matrix()}. */
    public ApproximateInverse forUsersMatrix(ApproximateInverse reduced) {
        return (r, z) -> {
            requireLength(r, "the preconditioner's vector");
            double[] y = new double[active.length];
            reduced.apply(gather(r), y);
            System.arraycopy(boundaryValues(r), 0, z, 0, z.length);
            for (int i = 0; i < y.length; i++) {
                z[active[i]] = y[i];
            }
        };
    }

    private double[] requireUsable(double[] vector, String name) {
        requireLength(vector, name);
        int row = firstNotFinite(vector);
        if (row >= 0) {
            throw new InputException(name + " holds " + vector[row] + " in row " + (row + 1) + "; it must be finite");
        }
        return vector;
    }

    private void requireLength(double[] vector, String name) {
        if (vector.length != size()) {
            throw new InputException(
                    name + " has " + vector.length + " values, but A has " + size() + " rows; give one for each row");
        }
    }

    private static int firstNotFinite(double[] vector) {
        for (int i = 0; i < vector.length; i++) {
            if (!Double.isFinite(vector[i])) {
                return i;
            }
        }
        return -1;
    }

    private double scale(int edge) {
        return scales == null ? 1 : scales[edge];
    }

    private void relaxPenaltyRows(double[] r, double[] z, boolean forward) {
        for (int k = freeCount; k < active.length; k++) {
            int i = forward ? k : active.length - 1 - (k - freeCount);
            z[i] += (r[i] - matrix().rowTimes(i, z)) / matrix().get(i, i);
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

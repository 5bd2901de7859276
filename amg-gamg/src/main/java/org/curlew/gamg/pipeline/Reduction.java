package org.curlew.gamg.pipeline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.kernels.Submatrix;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** The lifting of a real, semidefinite matrix, with the block that multigrid works on. */
public final class Reduction extends Lifting {
    private final byte[] roles;
    private final int freeCount;
    private final double[] constrainedDiagonal;
    private final SymmetricMatrix iterated;
    private final SymmetricMatrix freeBlock;

    private final double @Nullable [] scales;

    /**
     * Reduces A.
     *
     * @param scales for each free edge, its unknown over its circulation; null if that is 1 for all
     */
    public Reduction(CsrMatrix a, RowRoles rowRoles, int[] free, double @Nullable [] scales) {
        super(
                a.numRows(),
                1,
                rowRoles.withPenaltyRows(free),
                rowRoles.constrained(),
                rowRoles.constrained().length == 0 ? null : rowRoles.couplings(a));
        this.scales = scales;
        roles = rowRoles.roles();
        freeCount = free.length;
        constrainedDiagonal = new double[constrained.length];
        Arrays.setAll(constrainedDiagonal, k -> rowRoles.diagonal(constrained[k]));
        SymmetricMatrix block = SymmetricMatrix.renumbered(a, free, rowRoles.diagonal(free));

        iterated = active.length == freeCount ? block : new SymmetricMatrix(Submatrix.of(a, active));
        freeBlock = scales == null
                ? block
                : new SymmetricMatrix(block.rows().map((i, j, value) -> value * (scales[i] * scales[j])));
    }

    /** The reduction of new values, or null if they have another size or constrain other rows. */
    public @Nullable Reduction updated(CsrMatrix a) {
        if (a.numRows() != size()) {
            return null;
        }
        RowRoles rowRoles = RowRoles.of(a);
        return Arrays.equals(rowRoles.roles(), roles)
                ? new Reduction(a, rowRoles, Arrays.copyOf(active, freeCount), scales)
                : null;
    }

    /** For each unknown of {@link #matrix()}, the user's. The array must not be changed. */
    public int[] unknowns() {
        return active;
    }

    /** How many of those are free; the rest have a penalty. */
    public int freeCount() {
        return freeCount;
    }

    /** The matrix that is iterated on. */
    public CsrMatrix matrix() {
        return iterated.rows();
    }

    /** Whether the unknowns are multiples of the circulations. */
    public boolean isScaled() {
        return scales != null;
    }

    /** Its diagonal. */
    public double[] diagonal() {
        return iterated.diagonal();
    }

    /** The digits of its entries. */
    public Precision precision() {
        return Precision.of(iterated);
    }

    /** That matrix as a system, for one solve. */
    public LinearSystem system() {
        // The rows with a penalty need not be symmetric.
        return active.length == freeCount ? iterated.system() : LinearSystem.of(matrix());
    }

    /** The free rows and columns, with circulations as unknowns: what multigrid works on. */
    public SymmetricMatrix freeBlock() {
        return freeBlock;
    }

    /** Takes columns of circulations on the free edges to the unknowns of {@link #matrix()}. */
    public CsrMatrix fromCirculations(CsrMatrix columns) {
        return CsrMatrix.fromRows(active.length, columns.numColumns(), (i, row) -> {
            if (i < freeCount) {
                row.addRow(scale(i), columns, i);
            }
        });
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
        CsrMatrix a = active.length == freeCount ? null : matrix();
        for (int i = 0; i < freeCount; i++) {
            load[i] = scale(i) * (a == null ? r[i] : r[i] - a.rowTimes(i, z));
        }
        return load;
    }

    private void complete(double[] r, double[] z, double[] circulations) {
        for (int i = 0; i < freeCount; i++) {
            z[i] = scale(i) * circulations[i];
        }
        relaxPenaltyRows(r, z, false);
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

    private double scale(int edge) {
        return scales == null ? 1 : scales[edge];
    }

    private void relaxPenaltyRows(double[] r, double[] z, boolean forward) {
        for (int k = freeCount; k < active.length; k++) {
            int i = forward ? k : active.length - 1 - (k - freeCount);
            z[i] += (r[i] - matrix().rowTimes(i, z)) / matrix().get(i, i);
        }
    }

    @Override
    void solvePenaltyRows(double[] b, double[] y) {
        Arrays.fill(y, freeCount, y.length, 0);
        relaxPenaltyRows(b, y, true);
    }

    @Override
    double[] boundaryValues(double[] b) {
        double[] x = new double[b.length];
        for (int k = 0; k < constrained.length; k++) {
            x[constrained[k]] = b[constrained[k]] / constrainedDiagonal[k];
        }
        return x;
    }
}

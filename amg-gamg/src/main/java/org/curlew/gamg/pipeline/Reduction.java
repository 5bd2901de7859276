package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.ranks.Placement;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.jspecify.annotations.Nullable;

/** The free rows of a real, semidefinite matrix on one rank, in a new order; immutable. */
public final class Reduction {
    private final RowRoles roles;
    private final int[] unknowns;
    private final Lifting lifting;
    private final SymmetricMatrix iterated;
    private final SymmetricMatrix freeBlock;
    private final double @Nullable [] scales;

    /**
     * Reduces A.
     *
     * @param scales for each free edge, its unknown over its circulation; null if that is 1 for all
     */
    public Reduction(CsrMatrix a, RowRoles rowRoles, int[] free, double @Nullable [] scales) {
        this.scales = scales;
        roles = rowRoles;
        unknowns = free;
        lifting = new Lifting(new Constraints(List.of(a), rowRoles), Placement.of(free));
        iterated = SymmetricMatrix.renumbered(rowRoles.idle().heldIn(a), free, Indices.pick(rowRoles.diagonal, free));
        freeBlock = scales == null
                ? iterated
                : new SymmetricMatrix(iterated.rows().map((i, j, value) -> value * (scales[i] * scales[j])));
    }

    /** The reduction of new values, or a refusal. */
    public Reduction updated(CsrMatrix a) {
        RowRoles rowRoles = a.numRows() == lifting.size() ? RowRoles.of(a, roles.mayVanish, roles::isFree) : null;
        if (rowRoles == null || !Arrays.equals(rowRoles.roles, roles.roles)) {
            throw new InputException(
                    "the new matrix has another size, or constrains other rows; an update takes new values on the same pattern, so set up a new solver for this one");
        }
        return new Reduction(a, rowRoles, unknowns, scales);
    }

    /** The user's rows that may be idle. The set must not be changed. */
    public BitSet mayVanish() {
        return roles.mayVanish;
    }

    /** Whether an unknown's row is {@linkplain IdleRows idle}, so that the diagonal of {@link #matrix()} there is made up. */
    public boolean isIdle(int unknown) {
        return roles.idle().contains(unknowns[unknown]);
    }

    public Lifting lifting() {
        return lifting;
    }

    /** For each unknown of {@link #matrix()}, the user's. The array must not be changed. */
    public int[] unknowns() {
        return unknowns;
    }

    /** The free rows and columns, with the user's values. */
    public CsrMatrix matrix() {
        return iterated.rows();
    }

    public double[] diagonal() {
        return iterated.diagonal();
    }

    public Precision precision() {
        return Precision.of(iterated);
    }

    /** Whether the unknowns are multiples of the circulations. */
    public boolean isScaled() {
        return scales != null;
    }

    /** The system to iterate on, for one solve. On a triangle that differs from A, it would have to start again and again. */
    public LinearSystem system() {
        return lifting.systemOf(iterated.agreesWithTriangle() ? iterated.system() : LinearSystem.of(matrix()));
    }

    /** The same matrix with circulations as unknowns: what multigrid works on. */
    public SymmetricMatrix freeBlock() {
        return freeBlock;
    }

    /** Takes columns of circulations to the unknowns of {@link #matrix()}. */
    public CsrMatrix fromCirculations(CsrMatrix columns) {
        double[] factors = scales;
        return factors == null ? columns : columns.map((i, j, value) -> factors[i] * value);
    }

    /** Makes one thread's preconditioner for {@link #matrix()} from one for {@link #freeBlock()}; usually the same. */
    public ApproximateInverse around(ApproximateInverse cycle) {
        double[] factors = scales;
        if (factors == null) {
            return cycle;
        }
        double[] load = new double[factors.length];
        return (r, z) -> {
            for (int i = 0; i < load.length; i++) {
                load[i] = factors[i] * r[i];
            }
            cycle.apply(load, z);
            for (int i = 0; i < load.length; i++) {
                z[i] *= factors[i];
            }
        };
    }
}

package org.curlew.mpi.internal.solve;

import java.util.Arrays;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.io.InputException;
import org.curlew.mpi.internal.input.Constraints;
import org.curlew.mpi.internal.input.Intake;
import org.curlew.mpi.messages.Halo;
import org.curlew.mpi.messages.Team;
import org.curlew.sparse.Vectors;

/** The way of b from the rows that the user gave each rank to the subdomains, and of x back. Complex vectors are stacked. */
public final class UsersOrder {
    private final Team team;
    private final Constraints constraints;
    private final long first;
    private final int size;
    private final int ownCount;
    private final Halo owners;

    /** The way to vectors that hold the rows with the given numbers. */
    public UsersOrder(Team team, Intake.Sent sent, int[] ranks, long[] ids) {
        this.team = team;
        constraints = sent.constraints();
        first = sent.first();
        size = ranks.length;
        ownCount = ids.length;
        owners = new Halo(team, size, row -> ranks[row], row -> first + row, ids);
    }

    /** Checks and reduces b and a guess. */
    public Lifting.Task reduce(double[] b, double[] guess, int parts, Stopping rule) {
        team.check(() -> {
            requireUsable(b, parts, "b");
            requireUsable(guess, parts, "the initial guess");
        });
        double[] reduced = toOwners(constraints.reduced(b), parts);
        double free = team.hypot(Vectors.norm(reduced));
        double whole = team.hypot(Vectors.norm(b));
        return Lifting.task(
                reduced,
                toOwners(constraints.withoutLifted(guess), parts),
                free,
                free > 0 && constraints.liftsAny() ? whole : free,
                rule);
    }

    /** The x of a reduced one. */
    public double[] expand(double[] y, double[] b, int parts) {
        double[] rows = new double[size];
        double[] all = new double[parts * size];
        for (int part = 0; part < parts; part++) {
            owners.fetch(Arrays.copyOfRange(y, part * ownCount, (part + 1) * ownCount), rows);
            System.arraycopy(rows, 0, all, part * size, size);
        }
        return constraints.expanded(all, b);
    }

    private double[] toOwners(double[] v, int parts) {
        double[] all = new double[parts * ownCount];
        for (int part = 0; part < parts; part++) {
            double[] own = new double[ownCount];
            owners.addBack(Arrays.copyOfRange(v, part * size, (part + 1) * size), own);
            System.arraycopy(own, 0, all, part * ownCount, ownCount);
        }
        return all;
    }

    private void requireUsable(double[] v, int parts, String name) {
        if (v.length != parts * size) {
            throw new InputException(name + " has " + v.length / parts + " values on rank " + team.rank()
                    + ", which has " + size + " rows of A; give one for each row");
        }
        for (int k = 0; k < v.length; k++) {
            if (!Double.isFinite(v[k])) {
                throw new InputException(
                        name + " holds " + v[k] + " in row " + (first + k % size + 1) + "; it must be finite");
            }
        }
    }
}

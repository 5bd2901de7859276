package org.curlew.mpi.internal.systems;

import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.mpi.messages.Team;
import org.curlew.sparse.Vectors;

/** A system of which each rank holds some rows. Its sums are global, so all ranks take the same turns in the serial loop. */
public abstract class SharedSystem implements LinearSystem {
    protected final Team team;
    private final int size;
    private final Sums sums;

    protected SharedSystem(Team team, int size) {
        this.team = team;
        this.size = size;
        sums = new Sums(size);
    }

    @Override
    public final int size() {
        return size;
    }

    @Override
    public final double dot(double[] x, double[] y) {
        return team.sum(sums.dot(x, y));
    }

    @Override
    public final double addScaledAndNorm(double alpha, double[] x, double[] y) {
        return team.hypot(sums.addScaledAndNorm(alpha, x, y));
    }

    @Override
    public final double maxNorm(double[] x) {
        return team.max(Vectors.maxNorm(x));
    }
}

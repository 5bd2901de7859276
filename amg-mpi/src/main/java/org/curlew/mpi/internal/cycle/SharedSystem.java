package org.curlew.mpi.internal.cycle;

import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.mpi.messages.Communicator;
import org.curlew.sparse.Vectors;

/** A system of which each rank holds some rows. Its sums are global, so all ranks take the same turns in the serial loop. */
public abstract class SharedSystem implements LinearSystem {
    protected final Communicator communicator;
    private final int size;
    private final Sums sums;

    protected SharedSystem(Communicator communicator, int size) {
        this.communicator = communicator;
        this.size = size;
        sums = new Sums(size);
    }

    @Override
    public final int size() {
        return size;
    }

    @Override
    public final double dot(double[] x, double[] y) {
        return communicator.sum(sums.dot(x, y));
    }

    @Override
    public final double addScaledAndNorm(double alpha, double[] x, double[] y) {
        return communicator.hypot(sums.addScaledAndNorm(alpha, x, y));
    }

    @Override
    public final double maxNorm(double[] x) {
        return communicator.max(Vectors.maxNorm(x));
    }
}

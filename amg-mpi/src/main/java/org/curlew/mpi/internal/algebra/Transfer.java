package org.curlew.mpi.internal.algebra;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.Multiplier;
import org.curlew.gamg.kernels.TransferLayout;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.mpi.messages.Halo;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** The products with a shared matrix M and with its transpose, for one thread. They allocate nothing. */
public final class Transfer {
    private final Multiplier own;
    private final Multiplier foreign;
    private final Halo halo;
    private final double[] ghosts;
    private final int length;

    public Transfer(SharedMatrix matrix, Lanes lanes) {
        CsrMatrix columns = matrix.local().transposed();
        int count = matrix.ownColumns();
        int[] others = IntStream.range(count, columns.numRows()).toArray();
        own = TransferLayout.flat(columns.selectRows(Indices.identity(count))).times(1, lanes);
        foreign = TransferLayout.flat(columns.selectRows(others)).times(1, lanes);
        halo = matrix.halo(lanes);
        ghosts = lanes.vector(others.length);
        length = count << lanes.shift;
    }

    /** The length of this rank's part of x. */
    public int length() {
        return length;
    }

    /** y += M x. */
    public void add(double[] x, double[] y) {
        halo.fetch(x, ghosts);
        own.addTransposed(x, y);
        foreign.addTransposed(ghosts, y);
    }

    /** x = M'y. */
    public void restrict(double[] y, double[] x) {
        own.set(y, x);
        foreign.set(y, ghosts);
        halo.addBack(ghosts, x);
    }

    /** M B M'. */
    public ApproximateInverse around(ApproximateInverse inverse) {
        double[] load = new double[length];
        double[] step = load.clone();
        return (r, z) -> {
            restrict(r, load);
            inverse.apply(load, step);
            Arrays.fill(z, 0);
            add(step, z);
        };
    }
}

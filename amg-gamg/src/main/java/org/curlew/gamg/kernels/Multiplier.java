package org.curlew.gamg.kernels;

import java.util.Arrays;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;

/** The products with a matrix M. They run on all threads, and allocate nothing. */
public final class Multiplier {
    private final SweepSchedule schedule;
    private final Ranges rows;
    private final VectorKernel added;
    private final VectorKernel fresh;
    private final VectorKernel transposed;

    Multiplier(SweepSchedule schedule, Lanes lanes, VectorKernel added, VectorKernel transposed) {
        this.schedule = schedule;
        this.added = added;
        this.transposed = transposed;
        rows = schedule.ranges();
        fresh = (from, to, x, y, unused) -> {
            Arrays.fill(y, from << lanes.shift, to << lanes.shift, 0);
            added.run(from, to, x, y, y);
        };
    }

    /** y = M x. */
    public void set(double[] x, double[] y) {
        rows.run(fresh, x, y, y);
    }

    /** y += M x. */
    public void add(double[] x, double[] y) {
        rows.run(added, x, y, y);
    }

    /** y += M'x. */
    public void addTransposed(double[] x, double[] y) {
        schedule.forward(transposed, x, y, y);
    }
}

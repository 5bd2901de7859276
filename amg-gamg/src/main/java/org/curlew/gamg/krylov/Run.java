package org.curlew.gamg.krylov;

import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;

/**
 * One run of a method, from a true residual until the recurrence claims success or gives up. x takes only the steps that
 * lead to a new lowest residual.
 */
final class Run {
    private static final VectorKernel MOVE = (from, to, source, target, unused) -> {
        for (int i = from; i < to; i++) {
            target[i] += source[i];
            source[i] = 0;
        }
    };

    final KrylovMethod.Steps steps;
    final Pace pace;
    /** The true residual at the start. */
    final double start;
    /** Whether this run polishes an x that has settled. */
    final boolean refining;
    /** Where the steps go. Corrections gather apart from x: added one by one, each would be rounded to the size of x. */
    final double[] sinceBest;

    private final double[] best;
    private final double[] earlier;
    private final double[] x;
    private final Ranges rows;

    Run(KrylovMethod.Steps steps, double[] x, double start, boolean refining) {
        this.steps = steps;
        this.x = x;
        this.start = start;
        this.refining = refining;
        pace = new Pace(start);
        earlier = x.clone();
        best = new double[x.length];
        sinceBest = new double[x.length];
        rows = Ranges.over(x.length);
    }

    void record(double residual) {
        pace.record(residual);
        if (pace.isBest()) {
            rows.run(MOVE, sinceBest, best, best);
        }
    }

    /** Brings x up to the best step so far. */
    void updateX() {
        rows.run(MOVE, best, x, x);
    }

    /** Takes x back to the start. */
    void undo() {
        System.arraycopy(earlier, 0, x, 0, x.length);
    }
}

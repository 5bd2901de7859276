package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import java.util.List;
import org.curlew.gamg.arithmetic.CheapVisits;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.hcurl.merging.steps.MergedEdges;
import org.curlew.sparse.Vectors;

/** One multigrid cycle from a zero start, over all ranks. It is symmetric, and allocates nothing. */
final class SharedCycle implements ApproximateInverse {
    private final List<Level> levels;
    private final List<Levels.Link> links;
    private final List<Level.Smoothing> smoothers;
    private final int[] visits;
    private final LinearSystem gathered;
    private final ApproximateInverse bottom;
    private final List<Below> scratch;

    /** The vectors between a level and the next. */
    private record Below(double[] columns, double[] b, double[] x, double[] residual, double[] step) {
        Below(int columns, int size) {
            this(new double[columns], new double[size], new double[size], new double[size], new double[size]);
        }
    }

    SharedCycle(
            List<Level> levels,
            List<Levels.Link> links,
            List<Level.Smoothing> smoothers,
            int[] visits,
            LinearSystem gathered,
            ApproximateInverse bottom) {
        this.levels = levels;
        this.links = links;
        this.smoothers = smoothers;
        this.visits = visits;
        this.gathered = gathered;
        this.bottom = bottom;
        scratch = links.stream()
                .map(link -> new Below(link.columns(), link.coarseSize()))
                .toList();
    }

    @Override
    public void apply(double[] r, double[] z) {
        cycle(0, r, z);
    }

    private void cycle(int depth, double[] b, double[] x) {
        if (depth == levels.size()) {
            bottom.apply(b, x);
            return;
        }
        Below below = scratch.get(depth);
        levels.get(depth).descend(smoothers.get(depth), b, below.columns);
        Arrays.fill(below.b, 0);
        links.get(depth).halo().addBack(below.columns, below.b);
        cycle(depth + 1, below.b, below.x);
        for (int visit = 1; visit < visits[depth]; visit++) {
            if (depth + 1 == levels.size()) {
                gathered.apply(below.x, below.residual);
            } else {
                levels.get(depth + 1).multiply(below.x, below.residual);
            }
            for (int k = 0; k < below.b.length; k++) {
                below.residual[k] = below.b[k] - below.residual[k];
            }
            cycle(depth + 1, below.residual, below.step);
            Vectors.addScaled(1, below.step, below.x);
        }
        Vectors.scale(Math.min(MergedEdges.OVER_CORRECTION, CheapVisits.safeOverCorrection(visits, depth)), below.x);
        links.get(depth).halo().fetch(below.x, below.columns);
        levels.get(depth).ascend(smoothers.get(depth), below.columns, x);
    }
}

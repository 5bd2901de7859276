package org.curlew.mpi.internal.cycle;

import java.util.Arrays;
import org.curlew.gamg.multigrid.Recursion;
import org.curlew.hcurl.merging.steps.MergedEdges;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.sparse.Vectors;

/** A rank's share of a level in one cycle, with the halo exchanges to the level below. */
final class Visit implements Recursion.Level {
    private final Level level;
    private final Level.Smoothing smoothing;
    private final Levels.Link link;
    private final double[] columns;
    private final double[] residual;
    private final double[] step;
    private boolean fresh;

    Visit(Level level, EdgeSmoother smoother, Levels.Link link, boolean revisited) {
        this.level = level;
        this.link = link;
        smoothing = level.smoothing(smoother);
        columns = new double[link.columns()];
        residual = new double[revisited ? level.ids().length : 0];
        step = residual.clone();
    }

    @Override
    public int coarseLength() {
        return link.coarseSize();
    }

    @Override
    public double overCorrection() {
        return MergedEdges.OVER_CORRECTION;
    }

    @Override
    public void descend(boolean fromZero, double[] b, double[] x, double[] coarseB) {
        fresh = fromZero;
        if (!fresh) {
            level.multiply(x, residual);
            for (int k = 0; k < b.length; k++) {
                residual[k] = b[k] - residual[k];
            }
        }
        level.descend(smoothing, fresh ? b : residual, columns);
        Arrays.fill(coarseB, 0);
        link.halo().addBack(columns, coarseB);
    }

    @Override
    public void ascend(double[] b, double[] x, double[] coarseX) {
        link.halo().fetch(coarseX, columns);
        level.ascend(smoothing, columns, fresh ? x : step);
        if (!fresh) {
            Vectors.addScaled(1, step, x);
        }
    }
}

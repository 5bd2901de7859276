package org.curlew.hcurl.smoothing;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Ranges;

/** Chooses how strong the hybrid smoother must be, from two cheap looks at the finest G'AG. */
final class AutomaticSmoother implements EdgeSmoother {
    private static final double JUMP_RATIO = 10;
    private static final int SAMPLED_NODES = 2000;
    // Among well-shaped cells, the strongest coupling of a node is a quarter to a third of its diagonal.
    private static final double DOMINANT_COUPLING = 0.42;
    private static final double STRETCHED_SHARE_2D = 0.01;
    private static final double STRETCHED_SHARE_3D = 0.05;
    private static final int LONGEST_ROW_2D = 7;

    @Override
    public EdgeSmoother adaptedTo(EdgeLevel finest) {
        double[] diagonal = finest.nodalDiagonal();
        boolean solid = finest.matrix().entryCount() > (long) LONGEST_ROW_2D * finest.edgeCount();
        boolean stretched = stretchedShare(finest, diagonal) > (solid ? STRETCHED_SHARE_3D : STRETCHED_SHARE_2D);
        return stretched || hasJumps(finest, diagonal) ? new Strengthened(solid && stretched) : EdgeSmoothers.hybrid();
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        return adaptedTo(level).setUp(level);
    }

    @Override
    public String toString() {
        return "auto";
    }

    private static boolean hasJumps(EdgeLevel level, double[] diagonal) {
        return 0
                < Ranges.sum(level.edgeCount(), (from, to) -> {
                    int jumps = 0;
                    for (int e = from; e < to; e++) {
                        if (level.tail(e) != level.ground() && level.head(e) != level.ground()) {
                            double tail = diagonal[level.tail(e)];
                            double head = diagonal[level.head(e)];
                            jumps += Math.max(tail, head) > JUMP_RATIO * Math.min(tail, head) ? 1 : 0;
                        }
                    }
                    return jumps;
                });
    }

    /** The share of the nodes, in an even sample, that one neighbour dominates. */
    private static double stretchedShare(EdgeLevel level, double[] diagonal) {
        int samples = Math.min(SAMPLED_NODES, level.nodeCount());
        CsrMatrix couplings = level.gradientCouplings();
        CsrMatrix nodalRows = CsrMatrix.fromRows(samples, level.nodeCount(), (sample, row) -> {
            int node = (int) ((long) sample * level.nodeCount() / samples);
            for (int k = couplings.rowStart(node); k < couplings.rowEnd(node); k++) {
                row.addRow(couplings.value(k), level.gradient(), couplings.column(k));
            }
        });
        int stretched = 0;
        for (int sample = 0; sample < samples; sample++) {
            double own = diagonal[(int) ((long) sample * level.nodeCount() / samples)];
            boolean dominated = false;
            for (int k = nodalRows.rowStart(sample); k < nodalRows.rowEnd(sample); k++) {
                dominated |= -nodalRows.value(k) > DOMINANT_COUPLING * Math.max(own, diagonal[nodalRows.column(k)]);
            }
            stretched += dominated ? 1 : 0;
        }
        return (double) stretched / Math.max(1, samples);
    }

    /** The hybrid smoother with a nodal cycle in place of the finest nodal sweep, and perhaps a sweep back on the edges. */
    private record Strengthened(boolean sweepBack) implements EdgeSmoother {
        @Override
        public Smoother setUp(EdgeLevel level) {
            Smoother edges = Smoothers.gaussSeidel(level.matrix());
            Smoother nodes = level.depth() == 0 ? new NodalCycle(level) : new NodalSweep(level);
            return sweepBack
                    ? Smoothers.sequence(edges, nodes, Smoothers.transposed(edges))
                    : Smoothers.sequence(edges, nodes);
        }

        @Override
        public String toString() {
            return sweepBack ? "hybrid with a nodal cycle and a second edge sweep" : "hybrid with a nodal cycle";
        }
    }
}

package org.curlew.hcurl.smoothing;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** What a level's matrix tells about its cells and coefficients, for less than one product with A. */
final class Symptoms {
    private static final int SAMPLED_NODES = 2000;
    private static final double BETA_JUMP = 10;
    // Among well-shaped cells, the strongest coupling of a node is a quarter to a third of its diagonal.
    private static final double DOMINANT_COUPLING = 0.42;
    private static final double STIFFNESS_JUMP = 30;

    private final EdgeLevel level;
    private final double[] nodalDiagonal;
    private final int samples;

    Symptoms(EdgeLevel level) {
        this.level = level;
        nodalDiagonal = level.nodalDiagonal();
        samples = Math.min(SAMPLED_NODES, level.nodeCount());
    }

    /** Whether the diagonal of G'AG jumps along any edge. */
    boolean betaJumps() {
        double jumps = Ranges.sum(level.edgeCount(), (from, to) -> {
            int count = 0;
            for (int e = from; e < to; e++) {
                if (level.tail(e) != level.ground() && level.head(e) != level.ground()) {
                    double tail = nodalDiagonal[level.tail(e)];
                    double head = nodalDiagonal[level.head(e)];
                    count += tail > BETA_JUMP * head || head > BETA_JUMP * tail ? 1 : 0;
                }
            }
            return count;
        });
        return jumps > 0;
    }

    /** The share of the nodes whose row of G'AG one neighbour dominates, as it does among stretched cells. */
    double stretchedShare() {
        CsrMatrix couplings = level.gradientCouplings();
        CsrMatrix nodalRows = CsrMatrix.fromRows(samples, level.nodeCount(), (sample, row) -> {
            for (int k = couplings.rowStart(node(sample)); k < couplings.rowEnd(node(sample)); k++) {
                row.addRow(couplings.value(k), level.gradient(), couplings.column(k));
            }
        });
        int count = 0;
        for (int sample = 0; sample < samples; sample++) {
            boolean dominated = false;
            for (int k = nodalRows.rowStart(sample); k < nodalRows.rowEnd(sample); k++) {
                double diagonal = Math.max(nodalDiagonal[node(sample)], nodalDiagonal[nodalRows.column(k)]);
                dominated |= -nodalRows.value(k) > DOMINANT_COUPLING * diagonal;
            }
            count += dominated ? 1 : 0;
        }
        return share(count);
    }

    /** The share of the nodes where edges of very different stiffness meet: on a jump in mu, or beside a sliver. */
    double unevenShare() {
        CsrMatrix stars = level.edgesAtNodes();
        int count = 0;
        for (int sample = 0; sample < samples; sample++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (int k = stars.rowStart(node(sample)); k < stars.rowEnd(node(sample)); k++) {
                double stiffness = level.matrix().get(stars.column(k), stars.column(k));
                least = Math.min(least, stiffness);
                most = Math.max(most, stiffness);
            }
            count += most > STIFFNESS_JUMP * least ? 1 : 0;
        }
        return share(count);
    }

    private int node(int sample) {
        return (int) ((long) sample * level.nodeCount() / samples);
    }

    private double share(int count) {
        return (double) count / Math.max(1, samples);
    }
}

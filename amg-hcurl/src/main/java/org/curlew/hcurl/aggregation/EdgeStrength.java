package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/**
 * How firmly each edge ties its two nodes together.
 *
 * @param weights an edge's diagonal entry in A, much less across a jump in beta, and 0 if it leads to the ground
 * @param strong whether the weight reaches a share of the largest at both ends
 */
record EdgeStrength(double[] weights, boolean[] strong) {
    private static final double STRONG_SHARE = 0.15;
    // A jump in beta shows in the diagonal of G'AG.
    private static final double JUMP_RATIO = 20;
    private static final double WEIGHT_ACROSS_JUMP = 0.01;

    static EdgeStrength of(EdgeLevel level) {
        double[] weights = weights(level);
        CsrMatrix stars = level.edgesAtNodes();
        double[] heaviest = new double[level.nodeCount() + 1];
        Ranges.over(level.nodeCount()).forEach((from, to) -> {
            for (int node = from; node < to; node++) {
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    heaviest[node] = Math.max(heaviest[node], weights[stars.column(k)]);
                }
            }
        });
        boolean[] strong = new boolean[weights.length];
        Ranges.over(weights.length).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                double limit = STRONG_SHARE * Math.max(heaviest[level.tail(e)], heaviest[level.head(e)]);
                strong[e] = weights[e] > 0 && weights[e] >= limit;
            }
        });
        return new EdgeStrength(weights, strong);
    }

    private static double[] weights(EdgeLevel level) {
        double[] weights = level.matrix().diagonal();
        double[] nodal = level.nodalDiagonal();
        Ranges.over(level.edgeCount()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                int tail = level.tail(e);
                int head = level.head(e);
                if (tail == level.ground() || head == level.ground()) {
                    weights[e] = 0;
                } else if (nodal[tail] > JUMP_RATIO * nodal[head] || nodal[head] > JUMP_RATIO * nodal[tail]) {
                    weights[e] *= WEIGHT_ACROSS_JUMP;
                }
            }
        });
        return weights;
    }
}

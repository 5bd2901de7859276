package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.Ranges;

/** See {@link Strength#diagonal}. */
record DiagonalStrength(double jump) implements Strength {
    private static final double WEIGHT_ACROSS_JUMP = 0.01;

    DiagonalStrength {
        if (!(jump >= 1)) {
            throw new IllegalArgumentException("the jump must be at least 1, not " + jump);
        }
    }

    @Override
    public double[] weights(EdgeLevel level) {
        double[] weights = level.matrix().diagonal();
        double[] nodal = level.nodalDiagonal();
        Ranges.over(level.edgeCount()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                int tail = level.tail(e);
                int head = level.head(e);
                if (Math.max(tail, head) < level.ground()
                        && (nodal[tail] > jump * nodal[head] || nodal[head] > jump * nodal[tail])) {
                    weights[e] *= WEIGHT_ACROSS_JUMP;
                }
                // Rounding can make the energy of a coarse gradient negative.
                weights[e] = Math.max(0, weights[e]);
            }
        });
        return weights;
    }
}

package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.Ranges;

/**
 * The strength of connection: how firmly each edge ties its two nodes, so that they should share an aggregate. Only the ratios
 * among nearby edges matter. For example, to prefer the edges that the mass term couples most:
 *
 * <pre>{@code
 * Strength byMass = level -> {
 *     CsrMatrix nodal = level.nodalMatrix();
 *     return IntStream.range(0, level.edgeCount())
 *             .mapToDouble(e -> level.gradient().rowLength(e) < 2 ? 0 : Math.abs(nodal.get(level.tail(e), level.head(e))))
 *             .toArray();
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Strength {
    /** For each edge, a finite weight of 0 or more. Nodes never merge along an edge of weight 0. */
    double[] weights(EdgeLevel level);

    /** {@link #weights}, or an {@link InputException} that names the edge whose weight breaks the contract. */
    default double[] checkedWeights(EdgeLevel level) {
        double[] weights = weights(level);
        String where = "on level " + level.depth() + " the strength measure gave ";
        if (weights.length != level.edgeCount()) {
            throw new InputException(
                    where + weights.length + " weights; give one for each of the " + level.edgeCount() + " edges");
        }
        for (int edge = 0; edge < weights.length; edge++) {
            if (!(weights[edge] >= 0 && Double.isFinite(weights[edge]))) {
                throw new InputException(where + "edge " + (edge + 1) + " the weight " + weights[edge]
                        + "; it must be finite, and 0 or more");
            }
        }
        return weights;
    }

    /**
     * An edge's diagonal entry in A, and a hundredth of that across a jump in beta.
     *
     * @param jump the ratio of the diagonal of G'AG between an edge's ends that counts as a jump; usually 20
     */
    static Strength diagonal(double jump) {
        if (!(jump >= 1)) {
            throw new IllegalArgumentException("the jump must be at least 1, not " + jump);
        }
        return level -> {
            double[] weights = level.matrix().diagonal();
            double[] nodal = level.nodalDiagonal();
            Ranges.over(level.edgeCount()).forEach((from, to) -> {
                for (int e = from; e < to; e++) {
                    int tail = level.tail(e);
                    int head = level.head(e);
                    if (Math.max(tail, head) < level.ground()
                            && (nodal[tail] > jump * nodal[head] || nodal[head] > jump * nodal[tail])) {
                        weights[e] *= 0.01;
                    }
                    // Rounding can make the energy of a coarse gradient negative.
                    weights[e] = Math.max(0, weights[e]);
                }
            });
            return weights;
        };
    }
}

package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.internal.Indices;
import org.curlew.sparse.internal.Ranges;

/**
 * A partition of the nodes. A free node whose strong neighbours are all free forms an aggregate with them, and the rest
 * join their heaviest neighbour.
 *
 * @param count the number of aggregates
 * @param labels each node's aggregate; the last entry is the ground's, and equals count
 */
record NodeAggregates(int count, int[] labels) {
    private static final int FREE = -1;
    private static final double STRONG_SHARE = 0.25;
    // Aggregates should not reach across a jump in beta, which shows in the diagonal of G'AG.
    private static final double JUMP_RATIO = 20;
    private static final double WEIGHT_ACROSS_JUMP = 0.01;

    static NodeAggregates of(EdgeLevel level) {
        CsrMatrix stars = level.edgesAtNodes();
        double[] weights = edgeWeights(level);
        boolean[] strong = strongEdges(level, weights);
        int[] labels = Indices.filled(level.nodeCount() + 1, FREE);
        int count = 0;
        for (int node = 0; node < level.nodeCount(); node++) {
            if (labels[node] == FREE && hasOnlyFreeStrongNeighbours(level, strong, labels, node)) {
                labels[node] = count;
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    if (strong[stars.column(k)]) {
                        labels[level.otherEnd(stars.column(k), node)] = count;
                    }
                }
                count++;
            }
        }
        int[] joined = labels.clone();
        for (int node = 0; node < level.nodeCount(); node++) {
            if (labels[node] == FREE) {
                int neighbour = heaviestAggregate(level, weights, labels, node);
                joined[node] = neighbour == FREE ? count++ : neighbour;
            }
        }
        joined[level.ground()] = count;
        return new NodeAggregates(count, joined);
    }

    /** An edge weighs its diagonal entry in A, and nothing if it leads to the ground. */
    private static double[] edgeWeights(EdgeLevel level) {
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

    private static boolean[] strongEdges(EdgeLevel level, double[] weights) {
        double[] heaviest = new double[level.nodeCount() + 1];
        for (int e = 0; e < weights.length; e++) {
            heaviest[level.tail(e)] = Math.max(heaviest[level.tail(e)], weights[e]);
            heaviest[level.head(e)] = Math.max(heaviest[level.head(e)], weights[e]);
        }
        boolean[] strong = new boolean[weights.length];
        for (int e = 0; e < weights.length; e++) {
            double limit = STRONG_SHARE * Math.max(heaviest[level.tail(e)], heaviest[level.head(e)]);
            strong[e] = weights[e] > 0 && weights[e] >= limit;
        }
        return strong;
    }

    private static boolean hasOnlyFreeStrongNeighbours(EdgeLevel level, boolean[] strong, int[] labels, int node) {
        CsrMatrix stars = level.edgesAtNodes();
        boolean any = false;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            if (strong[stars.column(k)]) {
                if (labels[level.otherEnd(stars.column(k), node)] != FREE) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    private static int heaviestAggregate(EdgeLevel level, double[] weights, int[] labels, int node) {
        CsrMatrix stars = level.edgesAtNodes();
        int best = FREE;
        double heaviest = 0;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            int label = labels[level.otherEnd(stars.column(k), node)];
            if (label != FREE && weights[stars.column(k)] > heaviest) {
                heaviest = weights[stars.column(k)];
                best = label;
            }
        }
        return best;
    }
}

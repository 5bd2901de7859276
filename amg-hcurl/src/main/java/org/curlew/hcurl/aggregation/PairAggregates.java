package org.curlew.hcurl.aggregation;

import java.util.Arrays;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** See {@link Aggregator#pairs}. */
record PairAggregates(int passes) implements Aggregator {
    private static final int MOST_PASSES = 30;

    PairAggregates {
        if (passes < 1 || passes > MOST_PASSES) {
            throw new IllegalArgumentException("the passes must be from 1 to " + MOST_PASSES + ", not " + passes);
        }
    }

    @Override
    public int[] labels(EdgeLevel level, double[] weights) {
        int[] labels = Indices.identity(level.nodeCount());
        for (int pass = 0; pass < passes; pass++) {
            var ties = new Triplets(labels.length, labels.length);
            for (int e : Indices.where(weights.length, edge -> weights[edge] > 0)) {
                ties.add(labels[level.tail(e)], labels[level.head(e)], weights[e]);
                ties.add(labels[level.head(e)], labels[level.tail(e)], weights[e]);
            }
            int[] pairs = paired(ties.toMatrix());
            Arrays.setAll(labels, node -> pairs[labels[node]]);
        }
        return labels;
    }

    /** For each vertex, the lower of its pair. */
    private static int[] paired(CsrMatrix ties) {
        int[] pairs = Indices.filled(ties.numRows(), -1);
        for (int i : Indices.identity(pairs.length)) {
            if (pairs[i] >= 0) {
                continue;
            }
            pairs[i] = i;
            int partner = i;
            double firmest = 0;
            for (int k = ties.rowStart(i); k < ties.rowEnd(i); k++) {
                if (pairs[ties.column(k)] < 0 && ties.value(k) > firmest) {
                    firmest = ties.value(k);
                    partner = ties.column(k);
                }
            }
            pairs[partner] = i;
        }
        return pairs;
    }
}

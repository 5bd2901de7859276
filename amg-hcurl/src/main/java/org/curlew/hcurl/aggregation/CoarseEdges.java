package org.curlew.hcurl.aggregation;

import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.Groups;

/** One coarse edge for each pair of adjacent aggregates, from the lower to the higher, and the prolongations from them. */
final class CoarseEdges {
    private static final double DAMPING = 2;

    // Entry (lower, higher) is one coarse edge, and its position is that edge's number.
    private final CsrMatrix pairs;
    private final int[] coarseEdge;
    // +1 or -1 as a fine edge runs with or against its coarse edge, and 0 inside an aggregate.
    private final byte[] direction;

    CoarseEdges(EdgeLevel level, NodeAggregates aggregates) {
        int[] labels = aggregates.labels();
        CsrMatrix stars = level.edgesAtNodes();
        Groups nodes = Groups.byLabel(labels, aggregates.count() + 1);
        pairs = CsrMatrix.fromRows(aggregates.count(), aggregates.count() + 1, (lower, row) -> {
            for (int node : nodes.membersOf(lower)) {
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    int other = labels[level.otherEnd(stars.column(k), node)];
                    if (other > lower) {
                        row.add(other, 1);
                    }
                }
            }
        });
        coarseEdge = new int[level.edgeCount()];
        direction = new byte[level.edgeCount()];
        Ranges.over(level.edgeCount()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                int tail = labels[level.tail(e)];
                int head = labels[level.head(e)];
                direction[e] = (byte) Integer.signum(head - tail);
                coarseEdge[e] = tail == head ? -1 : pairs.position(Math.min(tail, head), Math.max(tail, head));
            }
        });
    }

    CsrMatrix gradient() {
        int[] tails = new int[pairs.entryCount()];
        int[] heads = new int[pairs.entryCount()];
        for (int lower = 0; lower < pairs.numRows(); lower++) {
            for (int k = pairs.rowStart(lower); k < pairs.rowEnd(lower); k++) {
                tails[k] = lower;
                heads[k] = pairs.column(k);
            }
        }
        return EdgeLevel.incidence(tails, heads, pairs.numRows());
    }

    CsrMatrix tentativeProlongation() {
        return CsrMatrix.fromRows(coarseEdge.length, pairs.entryCount(), (e, row) -> {
            if (direction[e] != 0) {
                row.add(coarseEdge[e], direction[e]);
            }
        });
    }

    CsrMatrix smoothedProlongation(CsrMatrix a) {
        double[] rowSums = a.absoluteRowSums();
        return CsrMatrix.fromRows(coarseEdge.length, pairs.entryCount(), (e, row) -> {
            double factor = -DAMPING / rowSums[e];
            for (int k = a.rowStart(e), end = a.rowEnd(e); k < end; k++) {
                int f = a.column(k);
                if (direction[f] != 0) {
                    row.add(coarseEdge[f], direction[f] * (factor * a.value(k) + (f == e ? 1 : 0)));
                }
            }
        });
    }
}

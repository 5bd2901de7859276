package org.curlew.hcurl.aggregation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Groups;

/** The coarse nodes and edges that aggregation chose for a level, from which an {@link EdgeProlongation} makes P; immutable. */
public final class CoarseGraph {
    private final CsrMatrix fineGradient;
    private final CsrMatrix nodal;
    private final CsrMatrix gradient;
    private final boolean plain;
    private final int[] coarseEdge;
    // +1 or -1 as a fine edge runs with or against its coarse edge, and 0 inside an aggregate.
    private final byte[] direction;

    /** The labels end in the ground's, which is the number of aggregates. */
    CoarseGraph(EdgeLevel level, int[] labels, CsrMatrix nodal, CsrMatrix further) {
        fineGradient = level.gradient();
        this.nodal = nodal;
        CsrMatrix adjacent = adjacentPairs(level, labels);
        // Entry (lower, higher) is one coarse edge, and its position is that edge's number.
        CsrMatrix pairs = adjacent.plus(1, further.plus(1, further.transposed()).filter((i, j, value) -> i < j));
        plain = pairs.entryCount() == adjacent.entryCount()
                && nodal.entryCount() == level.nodeCount()
                && IntStream.range(0, level.nodeCount()).allMatch(node -> nodal.get(node, labels[node]) == 1);
        int[] tails = new int[pairs.entryCount()];
        int[] heads = new int[tails.length];
        for (int lower = 0; lower < pairs.numRows(); lower++) {
            Arrays.fill(tails, pairs.rowStart(lower), pairs.rowEnd(lower), lower);
        }
        Arrays.setAll(heads, pairs::column);
        gradient = EdgeLevel.incidence(tails, heads, nodal.numColumns());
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

    /** G. */
    public CsrMatrix fineGradient() {
        return fineGradient;
    }

    /** G_c, whose edges run from the lower aggregate to the higher. */
    public CsrMatrix gradient() {
        return gradient;
    }

    /** P_n. */
    public CsrMatrix nodalProlongation() {
        return nodal;
    }

    /** Builds P0, which holds +1 or -1 where a fine edge runs with or against its coarse edge. It commutes with the constant P_n. */
    public CsrMatrix tentative() {
        return CsrMatrix.fromRows(coarseEdge.length, gradient.numRows(), (e, row) -> {
            if (direction[e] != 0) {
                row.add(coarseEdge[e], direction[e]);
            }
        });
    }

    CsrMatrix smoothed(CsrMatrix a, double damping) {
        double[] rowSums = a.absoluteRowSums();
        return CsrMatrix.fromRows(coarseEdge.length, gradient.numRows(), (e, row) -> {
            double factor = -damping / rowSums[e];
            for (int k = a.rowStart(e), end = a.rowEnd(e); k < end; k++) {
                int f = a.column(k);
                if (direction[f] != 0) {
                    row.add(coarseEdge[f], direction[f] * (factor * a.value(k) + (f == e ? 1 : 0)));
                }
            }
        });
    }

    /** A prolongation that starts from P0 would ignore another P_n, and leave further coarse edges empty. */
    CoarseGraph requirePlain(String prolongation) {
        if (!plain) {
            throw new InputException("the " + prolongation
                    + " prolongation needs nodal=constant and edges=adjacent; with others, take prolongation=energy");
        }
        return this;
    }

    private static CsrMatrix adjacentPairs(EdgeLevel level, int[] labels) {
        int ground = labels[level.ground()];
        CsrMatrix stars = level.edgesAtNodes();
        Groups nodes = Groups.byLabel(labels, ground + 1);
        return CsrMatrix.fromRows(ground + 1, ground + 1, (lower, row) -> {
            for (int m = nodes.start(lower); lower < ground && m < nodes.end(lower); m++) {
                int node = nodes.member(m);
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    int other = labels[level.otherEnd(stars.column(k), node)];
                    if (other > lower) {
                        row.add(other, 1);
                    }
                }
            }
        });
    }
}

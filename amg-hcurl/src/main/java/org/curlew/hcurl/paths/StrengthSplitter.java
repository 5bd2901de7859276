package org.curlew.hcurl.paths;

import java.util.PriorityQueue;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/** See {@link NodalSplitter#byStrength(double)}. */
record StrengthSplitter(double threshold) implements NodalSplitter {
    StrengthSplitter {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new InputException("the strength threshold must be from 0 to 1, not " + threshold);
        }
    }

    @Override
    public boolean[] coarseNodes(NodalGraph graph) {
        CsrMatrix strong = strongCouplings(graph.matrix());
        var front = new Front(strong.transposed(), graph.adjacency().plus(1, strong));
        for (int node = graph.level().nodeCount(); node < graph.nodeCount(); node++) {
            front.makeCoarse(node);
        }
        for (int seed = 0; seed < graph.nodeCount(); seed++) {
            front.advanceFrom(seed);
        }
        return front.coarse;
    }

    private CsrMatrix strongCouplings(CsrMatrix matrix) {
        double[] largest = Patterns.largestInRows(matrix, (i, j, value) -> i == j ? 0 : Math.abs(value));
        return matrix.filter((i, j, value) -> i != j && Math.abs(value) >= threshold * largest[i]);
    }

    /** The undecided nodes, by their number of strong fine neighbours and then in ascending order. */
    private static final class Front {
        private final CsrMatrix dependants;
        private final CsrMatrix neighbours;
        private final boolean[] coarse;
        private final boolean[] decided;
        private final int[] fineNeighbours;
        // A node is queued again whenever its count rises; the stale entries come later and find it decided.
        private final PriorityQueue<Long> queue = new PriorityQueue<>();

        Front(CsrMatrix dependants, CsrMatrix neighbours) {
            this.dependants = dependants;
            this.neighbours = neighbours;
            coarse = new boolean[neighbours.numRows()];
            decided = new boolean[coarse.length];
            fineNeighbours = new int[coarse.length];
        }

        void advanceFrom(int seed) {
            enqueue(seed);
            while (!queue.isEmpty()) {
                int node = queue.remove().intValue();
                if (!decided[node]) {
                    makeCoarse(node);
                }
            }
        }

        void makeCoarse(int node) {
            coarse[node] = true;
            decided[node] = true;
            for (int k = neighbours.rowStart(node); k < neighbours.rowEnd(node); k++) {
                if (!decided[neighbours.column(k)]) {
                    makeFine(neighbours.column(k));
                }
            }
        }

        private void makeFine(int node) {
            decided[node] = true;
            for (int k = dependants.rowStart(node); k < dependants.rowEnd(node); k++) {
                fineNeighbours[dependants.column(k)]++;
                enqueue(dependants.column(k));
            }
        }

        private void enqueue(int node) {
            if (!decided[node]) {
                queue.add((long) -fineNeighbours[node] << Integer.SIZE | node);
            }
        }
    }
}

package org.curlew.hcurl.aggregation;

import java.util.Arrays;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/** See {@link Aggregator#stars}. */
final class StarAggregates {
    private static final int FREE = -1;
    private static final int FEW_EDGES_A_NODE = 4;

    private final EdgeLevel level;
    private final CsrMatrix stars;
    private final double[] weights;
    private final boolean[] strong;
    private final int[] labels;
    // The candidate aggregate: its nodes, and for each node the last root that listed it.
    private final int[] members;
    private final int[] listedBy;
    private int size;
    private int count;

    StarAggregates(EdgeLevel level, double[] weights, double threshold) {
        this.level = level;
        stars = level.edgesAtNodes();
        this.weights = weights;
        strong = strongEdges(threshold);
        labels = Indices.filled(level.nodeCount() + 1, FREE);
        members = new int[level.nodeCount()];
        listedBy = Indices.filled(level.nodeCount(), FREE);
        // A node among hexahedra has six neighbours, and aggregates that small leave dense coarse matrices.
        boolean wholeCells = level.depth() == 0 && level.edgeCount() < (long) FEW_EDGES_A_NODE * level.nodeCount();
        for (int root = 0; root < level.nodeCount(); root++) {
            if (labels[root] == FREE && listStar(root) && (!wholeCells || listCells(root))) {
                for (int m = 0; m < size; m++) {
                    labels[members[m]] = count;
                }
                count++;
            }
        }
        int[] seeded = labels.clone();
        for (int node = 0; node < level.nodeCount(); node++) {
            if (seeded[node] == FREE) {
                int neighbour = heaviestAggregate(seeded, node);
                labels[node] = neighbour == FREE ? count++ : neighbour;
            }
        }
    }

    int[] labels() {
        return Arrays.copyOf(labels, level.nodeCount());
    }

    private boolean[] strongEdges(double threshold) {
        double[] heaviest =
                Arrays.copyOf(Patterns.largestInRows(stars, (node, e, sign) -> weights[e]), level.ground() + 1);
        boolean[] marked = new boolean[weights.length];
        for (int e = 0; e < marked.length; e++) {
            marked[e] = weights[e] > 0
                    && weights[e] >= threshold * Math.max(heaviest[level.tail(e)], heaviest[level.head(e)]);
        }
        return marked;
    }

    /** Lists the root and its strong neighbours; false if it has none, or one is taken. */
    private boolean listStar(int root) {
        size = 0;
        list(root, root);
        for (int k = stars.rowStart(root); k < stars.rowEnd(root); k++) {
            if (strong[stars.column(k)] && !list(level.otherEnd(stars.column(k), root), root)) {
                return false;
            }
        }
        return size > 1;
    }

    /** Follows strong edges on through the cells round the root; false if that reaches a node that is taken. */
    private boolean listCells(int root) {
        CsrMatrix cellEdges = level.gradientCouplings();
        for (int before = 0; before < size; ) {
            before = size;
            for (int k = cellEdges.rowStart(root); k < cellEdges.rowEnd(root); k++) {
                int e = cellEdges.column(k);
                if (strong[e]
                        && (listedBy[level.tail(e)] == root || listedBy[level.head(e)] == root)
                        && !(list(level.tail(e), root) && list(level.head(e), root))) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean list(int node, int root) {
        if (listedBy[node] != root) {
            listedBy[node] = root;
            members[size++] = node;
        }
        return labels[node] == FREE;
    }

    private int heaviestAggregate(int[] seeded, int node) {
        int best = FREE;
        double heaviest = 0;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            int label = seeded[level.otherEnd(stars.column(k), node)];
            if (label != FREE && weights[stars.column(k)] > heaviest) {
                heaviest = weights[stars.column(k)];
                best = label;
            }
        }
        return best;
    }
}

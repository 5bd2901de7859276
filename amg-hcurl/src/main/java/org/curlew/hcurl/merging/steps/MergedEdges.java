package org.curlew.hcurl.merging.steps;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.curlew.gamg.aggregation.Stars;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/** The aggregates of one level, and the coarse edges between them. */
public final class MergedEdges {
    /** The factor on the coarse correction. */
    public static final double OVER_CORRECTION = 1.6;
    /** A level that keeps this share of its edges is better factored. */
    public static final double STALLED = 0.7;
    /** Past this share, flux tubes are given up. */
    public static final double MOST_KEPT = 0.85;

    private static final int INTERIOR = -1;
    // A node with more edges to one aggregate is a hub, and no part of a flux tube.
    private static final int MOST_SPOKES = 32;

    private final CsrMatrix a;
    private final Walls fine;
    private final double[] diagonal;
    private final int[] spokes = new int[MOST_SPOKES];
    private final int[] labels;
    private final int[] coarseEdge;
    private final double[] signs;
    private final int[] firstEdges;
    private int freeCount;
    private int nodeCount;
    private int count;

    /**
     * Merges. Unless {@code keepTubes}, all edges between two aggregates become one, whatever that closes, and
     * those without known ends merge too.
     */
    public MergedEdges(EdgeLevel level, CsrMatrix ties, double threshold, boolean keepTubes, Border border) {
        this(
                level,
                veto -> border.completed(new Stars(ties, threshold, border::holdsNode, veto).labels()),
                threshold,
                keepTubes,
                border);
    }

    /** Merges the given aggregates, whose labels lie below the number of nodes. */
    public MergedEdges(EdgeLevel level, int[] aggregates) {
        this(level, veto -> aggregates, 0, true, Border.NONE);
    }

    private MergedEdges(
            EdgeLevel level,
            Function<Stars.Veto, int[]> aggregates,
            double threshold,
            boolean keepTubes,
            Border border) {
        a = level.matrix();
        fine = level.walls();
        diagonal = level.diagonal();
        labels = freeFirst(aggregates.apply((node, star, so) -> keepTubes && closesTube(node, star, so)));
        signs = new double[a.numRows()];
        long[] pairs = new long[a.numRows()];
        for (int e = 0; e < pairs.length; e++) {
            if (fine.tail(e) != Walls.UNKNOWN) {
                int tail = labels[fine.tail(e)];
                int head = labels[fine.head(e)];
                signs[e] = Integer.signum(head - tail);
                pairs[e] = ((long) Math.min(tail, head) << Integer.SIZE) | Math.max(tail, head);
            } else {
                signs[e] = 1;
                pairs[e] = -1L - e;
            }
        }
        int[] bundles = keepTubes ? tiedBundles(pairs) : wholeBundles(pairs);
        if (!keepTubes) {
            mergeLooseEdges(bundles, threshold, border);
        }
        // Numbered as they first appear, coarse edges keep the fine ones' narrow band.
        coarseEdge = Indices.filled(a.numRows(), INTERIOR);
        firstEdges = new int[a.numRows()];
        int[] number = Indices.filled(a.numRows(), -1);
        for (int e = 0; e < pairs.length; e++) {
            if (signs[e] != 0) {
                if (number[bundles[e]] < 0) {
                    firstEdges[count] = e;
                    number[bundles[e]] = count++;
                }
                coarseEdge[e] = number[bundles[e]];
            }
        }
    }

    public int count() {
        return count;
    }

    /** The first fine edge in the coarse edge of a fine one; -1 for an edge inside an aggregate. */
    public int leader(int edge) {
        return coarseEdge[edge] == INTERIOR ? -1 : firstEdges[coarseEdge[edge]];
    }

    /** An edge's entry in P. */
    public double sign(int edge) {
        return signs[edge];
    }

    public Aggregates aggregates() {
        return new Aggregates(labels, nodeCount);
    }

    public Splitting splitting() {
        int[] sizes = new int[count];
        for (int coarse : coarseEdge) {
            if (coarse != INTERIOR) {
                sizes[coarse]++;
            }
        }
        double[] weights =
                Tabulate.doubles(signs.length, e -> coarseEdge[e] == INTERIOR ? 0 : signs[e] / sizes[coarseEdge[e]]);
        return Splitting.of(count, coarseEdge, weights, signs);
    }

    public Walls walls() {
        int[] tails = Indices.filled(count, Walls.UNKNOWN);
        int[] heads = tails.clone();
        for (int coarse = 0; coarse < count; coarse++) {
            int e = firstEdges[coarse];
            if (fine.tail(e) != Walls.UNKNOWN) {
                tails[coarse] = Math.min(labels[fine.tail(e)], labels[fine.head(e)]);
                heads[coarse] = Math.max(labels[fine.tail(e)], labels[fine.head(e)]);
            }
        }
        CsrMatrix along = fine.neighbours();
        var neighbours = new Triplets(nodeCount, nodeCount);
        for (int node = 0; node < along.numRows(); node++) {
            for (int k = along.rowStart(node); k < along.rowEnd(node); k++) {
                if (labels[node] != labels[along.column(k)] || node == along.column(k)) {
                    neighbours.add(labels[node], labels[along.column(k)], 1);
                }
            }
        }
        return Walls.of(freeCount, tails, heads, neighbours.toMatrix());
    }

    /** A node's edges to an aggregate all become zero when it joins, which is right only if they are one bundle. */
    private boolean closesTube(int node, int star, int[] starOf) {
        CsrMatrix stars = fine.edgesAtNodes();
        int size = 0;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            if (starOf[fine.otherEnd(stars.column(k), node)] == star) {
                if (size == MOST_SPOKES) {
                    return false;
                }
                spokes[size++] = stars.column(k);
            }
        }
        if (size < 2) {
            return false;
        }
        double[] stiffness = Tabulate.doubles(size, m -> diagonal[spokes[m]]);
        var bundles = new Bundles(stiffness);
        int left = size;
        for (int m = 1; m < size; m++) {
            for (int other = 0; other < m && left > size - m; other++) {
                left -= bundles.tie(m, other, a.get(spokes[m], spokes[other])) ? 1 : 0;
            }
        }
        return left > 1;
    }

    /** Numbers the aggregates by their first nodes, and those that hold a wall's node after the others. */
    private int[] freeFirst(int[] starOf) {
        boolean[] onWall = new boolean[starOf.length];
        for (int node = 0; node < starOf.length; node++) {
            onWall[starOf[node]] |= fine.isOnWall(node);
        }
        int[] number = Indices.filled(starOf.length, -1);
        for (boolean walls : new boolean[] {false, true}) {
            freeCount = nodeCount;
            for (int star : starOf) {
                if (onWall[star] == walls && number[star] < 0) {
                    number[star] = nodeCount++;
                }
            }
        }
        return Indices.pick(number, starOf);
    }

    private int[] tiedBundles(long[] pairs) {
        var bundles = new Bundles(diagonal.clone());
        for (int e = 0; e < pairs.length; e++) {
            for (int k = a.rowStart(e), end = signs[e] == 0 ? k : a.rowEnd(e); k < end && a.column(k) < e; k++) {
                if (pairs[a.column(k)] == pairs[e]) {
                    bundles.tie(e, a.column(k), a.value(k));
                }
            }
        }
        return Tabulate.ints(pairs.length, bundles::of);
    }

    private static int[] wholeBundles(long[] pairs) {
        Map<Long, Integer> first = new HashMap<>();
        return Tabulate.ints(pairs.length, e -> first.computeIfAbsent(pairs[e], pair -> e));
    }

    /** Edges with no known ends merge among themselves as scalars do, each with the sign that makes it parallel. */
    private void mergeLooseEdges(int[] bundles, double threshold, Border border) {
        int[] loose = Indices.where(a.numRows(), e -> fine.tail(e) == Walls.UNKNOWN);
        if (loose.length == 0) {
            return;
        }
        CsrMatrix block = a.permuted(loose).filter((i, j, value) -> i != j && value != 0);
        CsrMatrix ties = block.map(
                (i, j, value) -> Math.abs(value) / Math.sqrt(diagonal[loose[i]]) / Math.sqrt(diagonal[loose[j]]));
        var stars = new Stars(ties, threshold, i -> border.holdsEdge(loose[i]), (edge, star, so) -> false);
        for (int i = 0; i < loose.length; i++) {
            int root = i;
            for (; stars.parent(root) != root; root = stars.parent(root)) {
                signs[loose[i]] *= -Math.signum(block.get(root, stars.parent(root)));
            }
            bundles[loose[i]] = loose[root];
        }
    }
}

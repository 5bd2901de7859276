package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.DisjointSets;
import org.curlew.sparse.indices.Indices;

/** Finds the made-up ends of edges that are one node of a wall. Among simplices, A's pattern tells that exactly. */
final class BoundaryNodeRecovery {
    private static final int SAMPLED_EDGES = 64;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private final EdgeLevel level;
    private final CsrMatrix a;
    private final int[] ends;

    /** Works on the given array, which has two ends for each edge. */
    BoundaryNodeRecovery(EdgeLevel level, CsrMatrix a, int[] ends) {
        this.level = level;
        this.ends = ends;
        this.a = a;
    }

    /** The rows that are read: those at the walls, a sample, and those between two nodes with a missing neighbour. */
    static IntPredicate readsNear(EdgeLevel level, int[] ends) {
        int step = level.edgeCount() / SAMPLED_EDGES + 1;
        boolean[] beside = new boolean[level.ground() + 1];
        for (int e = 0; e < level.edgeCount(); e++) {
            beside[Math.min(level.tail(e), level.head(e))] |= Math.min(ends[2 * e], ends[2 * e + 1]) == Walls.UNKNOWN;
        }
        return e -> Math.max(level.tail(e), level.head(e)) == level.ground()
                || (beside[level.tail(e)] && beside[level.head(e)])
                || e % step == 0;
    }

    /** Whether coupled edges that meet are closed to a triangle, wherever their other ends are free. */
    boolean areAmongSimplices() {
        int closed = 0;
        int open = 0;
        for (int e = 0; e < a.numRows(); e += a.numRows() / SAMPLED_EDGES + 1) {
            for (int k = a.rowStart(e); k < a.rowEnd(e) && a.rowLength(e) <= WallRecovery.LONGEST_ROW; k++) {
                int shared = sharedNode(e, a.column(k));
                if (shared != Walls.UNKNOWN && a.column(k) != e) {
                    int one = otherEnd(e, shared);
                    int other = otherEnd(a.column(k), shared);
                    if (isFree(one) && isFree(other)) {
                        boolean joined = areJoined(level.edgesAtNodes(), one, other);
                        closed += joined ? 1 : 0;
                        open += joined ? 0 : 1;
                    }
                }
            }
        }
        // A dropped zero leaves triangles closed, so even a few open pairs mean other cells.
        return open <= closed / 16;
    }

    /** Gives the made-up ends of one node the same number, and returns the count of nodes that is left. */
    int join(int firstMadeUp, int count) {
        var same = new DisjointSets(count);
        joinApexes(firstMadeUp, same);
        if (level.dimension() == 2) {
            Arrays.stream(Indices.where(a.numRows(), e -> ends[2 * e] == Walls.UNKNOWN))
                    .forEach(e -> findEnds(e, same));
        }
        return renumber(firstMadeUp, count, same);
    }

    /** In the row of an edge ij, the edges ip and jp to one apex are coupled to the same edges: those of its cells. */
    private void joinApexes(int firstMadeUp, DisjointSets same) {
        int[] spokes = new int[WallRecovery.LONGEST_ROW];
        long[] marks = new long[WallRecovery.LONGEST_ROW];
        for (int e = 0; e < a.numRows(); e++) {
            if (!isFree(ends[2 * e]) || !isFree(ends[2 * e + 1]) || a.rowLength(e) > WallRecovery.LONGEST_ROW) {
                continue;
            }
            int count = 0;
            for (int k = a.rowStart(e); k < a.rowEnd(e); k++) {
                int f = a.column(k);
                if (highEnd(f) >= firstMadeUp && sharedNode(e, f) != Walls.UNKNOWN) {
                    spokes[count] = f;
                    marks[count++] = markOfCommonColumns(e, f);
                }
            }
            for (int m = 0; m < count; m++) {
                int twin = onlyMatch(marks, count, m);
                if (twin > m && sharedNode(spokes[m], spokes[twin]) == Walls.UNKNOWN) {
                    same.join(highEnd(spokes[m]), highEnd(spokes[twin]));
                }
            }
        }
    }

    /**
     * Among triangles, a spoke that is coupled to an edge from wall to wall ends where that edge does. The two do not
     * curl together, so the sign of their coupling tells at which end.
     */
    private void findEnds(int edge, DisjointSets same) {
        int[] found = {Walls.UNKNOWN, Walls.UNKNOWN, Walls.UNKNOWN, Walls.UNKNOWN};
        int[] counts = new int[2];
        for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
            int f = a.column(k);
            if (isFree(ends[2 * f]) != isFree(ends[2 * f + 1])) {
                int end = isFree(ends[2 * f]) == (a.value(k) < 0) ? 1 : 0;
                found[end + 2 * Math.min(1, counts[end]++)] = highEnd(f);
            }
        }
        if (counts[0] > 0 && counts[0] == counts[1]) {
            for (int end = 0; end < 2; end++) {
                ends[2 * edge + end] = found[end];
                same.join(found[end], counts[end] > 1 ? found[end + 2] : found[end]);
            }
        }
    }

    private int renumber(int firstMadeUp, int count, DisjointSets same) {
        int[] number = Indices.filled(count, -1);
        int nodeCount = firstMadeUp;
        for (int k = 0; k < ends.length; k++) {
            if (ends[k] >= firstMadeUp) {
                int node = same.highest(ends[k]);
                number[node] = number[node] < 0 ? nodeCount++ : number[node];
                ends[k] = number[node];
            }
        }
        for (int e : Indices.where(a.numRows(), e -> ends[2 * e] == ends[2 * e + 1])) {
            Arrays.fill(ends, 2 * e, 2 * e + 2, Walls.UNKNOWN);
        }
        return nodeCount;
    }

    private long markOfCommonColumns(int e, int f) {
        long mark = 0;
        for (int k = a.rowStart(e), q = a.rowStart(f); k < a.rowEnd(e) && q < a.rowEnd(f); ) {
            int lead = a.column(k) - a.column(q);
            int inE = (lead - 1) >>> 31;
            int inF = (-lead - 1) >>> 31;
            long hash = (a.column(k) + 1) * MIXER;
            mark += (hash ^ (hash >>> 29)) * MIXER * (inE & inF);
            k += inE;
            q += inF;
        }

        return mark;
    }

    private static int onlyMatch(long[] marks, int count, int m) {
        int match = -1;
        for (int other = 0; other < count; other++) {
            if (other != m && marks[other] == marks[m]) {
                if (match >= 0) {
                    return -1;
                }
                match = other;
            }
        }
        return match;
    }

    boolean areJoined(CsrMatrix stars, int node, int other) {
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            if (otherEnd(stars.column(k), node) == other) {
                return true;
            }
        }
        return false;
    }

    private int sharedNode(int e, int f) {
        int tail = ends[2 * e];
        int head = ends[2 * e + 1];
        if (tail == ends[2 * f] || tail == ends[2 * f + 1]) {
            return tail;
        }
        return head == ends[2 * f] || head == ends[2 * f + 1] ? head : Walls.UNKNOWN;
    }

    private int otherEnd(int edge, int node) {
        return ends[2 * edge] + ends[2 * edge + 1] - node;
    }

    private int highEnd(int edge) {
        return Math.max(ends[2 * edge], ends[2 * edge + 1]);
    }

    private boolean isFree(int node) {
        return node >= 0 && node < level.nodeCount();
    }
}

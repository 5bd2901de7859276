package org.curlew.hcurl.paths;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** Algorithms 1 to 3 of the paper, and its coarse gradient. The comments quote the steps, and the names are its own. */
final class PaperAlgorithms {
    private static final double HALF_ROOT_TWO = Math.sqrt(0.5);
    static final Comparator<EdgePath> PAPER_ORDER = Comparator.comparingInt(EdgePath::from)
            .thenComparingInt(EdgePath::to)
            .thenComparingInt(EdgePath::middle);

    /** What Algorithm 3 returns: P with its splitting, and the coarse gradient. */
    record Result(CoarseSpace space, CsrMatrix coarseGradient) {}

    private PaperAlgorithms() {}

    /** Algorithm 1: augments G with boundary-node columns. B is the set of columns from m on. */
    static CsrMatrix augmentG(CsrMatrix g) {
        int m = g.numColumns();
        int[] boundaryEdges = Indices.where(g.numRows(), i -> g.rowLength(i) == 1);
        int[] k = Indices.positions(boundaryEdges, g.numRows());
        return CsrMatrix.fromRows(g.numRows(), m + boundaryEdges.length, (i, row) -> {
            row.addRow(1, g, i);
            if (g.rowLength(i) == 1) {
                double delta = g.value(g.rowStart(i));
                row.add(m + k[i], -delta);
            }
        });
    }

    /** Algorithm 2: the C/F splitting with prescribed boundary nodes. Returns c, with B still in it. */
    static boolean[] nodalCF(NodalGraph graph, CsrMatrix neighbours) {
        int m = graph.level().nodeCount();
        boolean[] c = new boolean[graph.nodeCount()];
        boolean[] decided = new boolean[c.length];
        // c = B, and f = the neighbours of B
        for (int b = m; b < c.length; b++) {
            makeCoarse(b, neighbours, c, decided);
        }
        // the C/F splitting of the rest: all nearest neighbours of a coarse node are fine
        for (int i = 0; i < m; i++) {
            if (!decided[i]) {
                makeCoarse(i, neighbours, c, decided);
            }
        }
        return c;
    }

    /** Algorithm 3: constructs the interpolation P. */
    static Result formP(EdgeLevel level, NodalSplitter splitter, PathMatcher matcher, Interpolation interpolation) {
        // G~, B = augmentG(G)
        NodalGraph graph = NodalGraph.of(level);
        // c_G = nodalCF(A, G~, B), and B joins it to allow paths to boundary nodes
        boolean[] c = withBoundary(graph, splitter.coarseNodes(graph));
        // for (i, j) in c_G x c_G, i < j, that are distance-two neighbours through k, and not both in B
        List<EdgePath> candidates = distanceTwoPaths(graph, c);
        // if k is not in K, select the two edges and add k to K
        List<EdgePath> paths = checked(matcher.match(graph, candidates), candidates, graph);
        // a row r for each path, with the signs of G~ along it; the edges in no row make S_I
        var r = new Triplets(paths.size(), level.edgeCount());
        for (int row = 0; row < paths.size(); row++) {
            EdgePath path = paths.get(row);
            r.add(row, path.firstEdge(), towards(path.middle(), path.firstEdge(), graph) * HALF_ROOT_TWO);
            r.add(row, path.secondEdge(), towards(path.to(), path.secondEdge(), graph) * HALF_ROOT_TWO);
        }
        // P = R' - S_I A_II^-1 (S_I' A R')
        var space = CoarseSpace.of(level.matrix(), Splitting.of(r.toMatrix()), interpolation);
        int[] from = paths.stream().mapToInt(EdgePath::from).toArray();
        int[] to = paths.stream().mapToInt(EdgePath::to).toArray();
        return new Result(space, coarseGradient(from, to, level.nodeCount()));
    }

    static void makeCoarse(int node, CsrMatrix neighbours, boolean[] coarse, boolean[] decided) {
        coarse[node] = true;
        decided[node] = true;
        for (int k = neighbours.rowStart(node); k < neighbours.rowEnd(node); k++) {
            decided[neighbours.column(k)] = true;
        }
    }

    /** G_c = R G I_C, times the square root of 2 so that it holds -1 and +1 again. */
    static CsrMatrix coarseGradient(int[] from, int[] to, int m) {
        boolean[] endsAPath = new boolean[m + 1];
        for (int path = 0; path < from.length; path++) {
            endsAPath[from[path]] = true;
            endsAPath[Math.min(to[path], m)] = true;
        }
        int[] kept = Indices.where(m, i -> endsAPath[i]);
        int[] coarseNode = Indices.positions(kept, m + 1);
        coarseNode[m] = kept.length;
        return EdgeLevel.incidence(
                Arrays.stream(from).map(i -> coarseNode[i]).toArray(),
                Arrays.stream(to).map(j -> coarseNode[Math.min(j, m)]).toArray(),
                kept.length);
    }

    static List<EdgePath> distanceTwoPaths(NodalGraph graph, boolean[] c) {
        List<EdgePath> paths = new ArrayList<>();
        for (int i : Indices.where(graph.level().nodeCount(), node -> c[node])) {
            // Where two edges join the same nodes, one path through them is enough.
            Set<EdgePath> fromI = new TreeSet<>(PAPER_ORDER);
            for (int first : graph.edgesAt(i)) {
                int k = graph.otherEnd(first, i);
                if (c[k]) {
                    continue;
                }
                for (int second : graph.edgesAt(k)) {
                    int j = graph.otherEnd(second, k);
                    if (c[j] && i < j) {
                        fromI.add(new EdgePath(i, k, j, first, second));
                    }
                }
            }
            paths.addAll(fromI);
        }
        return Collections.unmodifiableList(paths);
    }

    private static double towards(int node, int edge, NodalGraph graph) {
        return Math.signum(graph.gradient().get(edge, node));
    }

    static boolean[] withBoundary(NodalGraph graph, boolean[] chosen) {
        if (chosen.length != graph.nodeCount()) {
            throw new InputException("the nodal splitter returned " + chosen.length + " values on level "
                    + graph.level().depth() + "; return one for each of the graph's " + graph.nodeCount() + " nodes");
        }
        boolean[] c = chosen.clone();
        for (int b = graph.level().nodeCount(); b < c.length; b++) {
            c[b] = true;
        }
        return c;
    }

    static List<EdgePath> checked(List<EdgePath> chosen, List<EdgePath> candidates, NodalGraph graph) {
        List<EdgePath> paths = chosen.stream().sorted(PAPER_ORDER).toList();
        boolean[] used = new boolean[graph.nodeCount()];
        String where = "on level " + graph.level().depth() + " the path matcher ";
        int next = 0;
        for (EdgePath path : paths) {
            while (next < candidates.size() && !candidates.get(next).equals(path)) {
                next++;
            }
            if (next == candidates.size()) {
                throw new InputException(where + "returned a path through node " + (path.middle() + 1)
                        + " that is no candidate; return only paths from the list that it is given");
            }
            if (used[path.middle()]) {
                throw new InputException(where + "used the middle node " + (path.middle() + 1)
                        + " twice; let at most one path through each node");
            }
            used[path.middle()] = true;
        }
        return paths;
    }
}

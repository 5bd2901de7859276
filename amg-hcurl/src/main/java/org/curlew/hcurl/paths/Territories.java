package org.curlew.hcurl.paths;

import com.carrotsearch.hppc.IntDoubleHashMap;
import com.carrotsearch.hppc.cursors.IntDoubleCursor;
import com.carrotsearch.hppc.procedures.IntDoubleProcedure;
import java.util.Arrays;
import java.util.List;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * How a level's nodes hang on the coarse ones. Each has a <em>root</em> among those, an <em>arm</em> of strong edges that leads there, and
 * <em>parents</em> from which it may take its potential. Nodes are the level's, with the ground as a coarse one.
 */
final class Territories {
    private static final int NONE = -1;

    private final NodalGraph graph;
    private final EdgeLevel level;
    private final double[] weights;
    private final int[] roots;
    private final int[] arms;
    private final int[] depths;
    private final IntDoubleHashMap[] shares;
    private final CsrMatrix parents;

    /** A node that no strong edges join to a coarse one becomes coarse itself. */
    Territories(NodalGraph graph, double[] weights, boolean[] coarse, List<CoarsePath> paths) {
        this.graph = graph;
        this.weights = weights;
        level = graph.level();
        int count = level.ground() + 1;
        roots = Indices.filled(count, NONE);
        arms = Indices.filled(count, NONE);
        depths = Indices.filled(count, Integer.MAX_VALUE);
        shares = new IntDoubleHashMap[count];
        Arrays.setAll(shares, node -> new IntDoubleHashMap());
        Arrays.stream(Indices.where(count, node -> node == level.ground() || coarse[node]))
                .forEach(this::makeRoot);
        paths.forEach(this::follow);
        int[] left = Indices.where(count, node -> roots[node] == NONE);
        for (int depth = 1; left.length > 0; depth++) {
            int before = left.length;
            for (int node : left) {
                attach(node, depth);
            }
            left = Arrays.stream(left).filter(node -> roots[node] == NONE).toArray();
            // Inside a path, nodes are already there at greater depths.
            if (left.length == before
                    && depth
                            > Arrays.stream(depths)
                                    .filter(d -> d < Integer.MAX_VALUE)
                                    .max()
                                    .orElse(0)) {
                rootApart(left);
                left = Arrays.stream(left).filter(node -> roots[node] == NONE).toArray();
                depth = 0;
            }
        }
        parents = CsrMatrix.fromRows(count, count, (node, row) -> shares[node].forEach((IntDoubleProcedure) row::add));
    }

    int root(int node) {
        return roots[node];
    }

    /** For each node, its shares in its parents, which add up to 1. */
    CsrMatrix parents() {
        return parents;
    }

    /** The way from the root of one end of an edge to that of the other. */
    CoarsePath pathThrough(int edge) {
        int tail = level.tail(edge);
        int head = level.head(edge);
        int[] edges = new int[depths[tail] + 1 + depths[head]];
        edges[depths[tail]] = edge;
        for (int node = tail; depths[node] > 0; node = level.otherEnd(arms[node], node)) {
            edges[depths[node] - 1] = arms[node];
        }
        for (int node = head; depths[node] > 0; node = level.otherEnd(arms[node], node)) {
            edges[edges.length - depths[node]] = arms[node];
        }
        return new CoarsePath(roots[tail], roots[head], edges);
    }

    private void makeRoot(int node) {
        roots[node] = node;
        depths[node] = 0;
        shares[node].put(node, 1);
    }

    private void rootApart(int[] nodes) {
        for (int node : nodes) {
            if (Arrays.stream(graph.edgesAt(node)).allMatch(edge -> roots[level.otherEnd(edge, node)] == NONE)) {
                makeRoot(node);
            }
        }
    }

    /** The potential changes evenly along a path. */
    private void follow(CoarsePath path) {
        int[] edges = path.edges();
        int to = Math.min(path.to(), level.ground());
        for (int k = 1, node = path.from(); k < edges.length; k++) {
            node = level.otherEnd(edges[k - 1], node);
            boolean back = 2 * k == edges.length ? weights[edges[k - 1]] >= weights[edges[k]] : 2 * k < edges.length;
            roots[node] = back ? path.from() : to;
            arms[node] = edges[back ? k - 1 : k];
            depths[node] = back ? k : edges.length - k;
            shares[node].put(path.from(), 1 - (double) k / edges.length);
            shares[node].put(to, (double) k / edges.length);
        }
    }

    /** Takes the mean of the neighbours that are one edge nearer to a root, if there are any. */
    private void attach(int node, int depth) {
        int[] edges = Arrays.stream(graph.edgesAt(node))
                .filter(edge -> depths[level.otherEnd(edge, node)] == depth - 1)
                .toArray();
        for (int edge : edges) {
            int other = level.otherEnd(edge, node);
            for (IntDoubleCursor share : shares[other]) {
                shares[node].addTo(share.key, share.value / edges.length);
            }
            if (arms[node] == NONE || weights[edge] > weights[arms[node]]) {
                arms[node] = edge;
                roots[node] = roots[other];
                depths[node] = depth;
            }
        }
    }
}

package org.curlew.hcurl.paths;

import com.carrotsearch.hppc.IntArrayList;
import com.carrotsearch.hppc.cursors.IntCursor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;

/**
 * The pattern of the sparse P. A fine edge may use the coarse edges among the parents of its two ends, and of their common
 * neighbours. Those must join the roots of its ends, so the paths are completed where they do not.
 */
final class Reach {
    private final EdgeLevel level;
    private final Territories territories;
    private final List<CoarsePath> paths;
    // The coarse edges at each coarse node. The ground has too many, so its list stays empty.
    private final IntArrayList[] around;
    private final CsrMatrix nearby;

    Reach(NodalGraph graph, Territories territories, List<CoarsePath> matched) {
        level = graph.level();
        this.territories = territories;
        paths = new ArrayList<>();
        around = new IntArrayList[level.ground() + 1];
        Arrays.setAll(around, node -> new IntArrayList(0));
        matched.forEach(path -> add(new CoarsePath(path.from(), Math.min(path.to(), level.ground()), path.edges())));
        CsrMatrix parents = territories.parents();
        CsrMatrix adjacent = graph.adjacency();
        nearby = CsrMatrix.fromRows(level.edgeCount(), around.length, (edge, row) -> {
            int tail = level.tail(edge);
            int head = level.head(edge);
            row.addRow(1, parents, tail);
            row.addRow(1, parents, head);
            for (int k = adjacent.rowStart(tail);
                    Math.max(tail, head) < level.ground() && k < adjacent.rowEnd(tail);
                    k++) {
                if (adjacent.position(head, adjacent.column(k)) >= 0) {
                    row.addRow(1, parents, Math.min(adjacent.column(k), level.ground()));
                }
            }
        });
        for (int edge = 0; edge < level.edgeCount(); edge++) {
            int from = territories.root(level.tail(edge));
            int to = territories.root(level.head(edge));
            if (from != to && !connected(from, nearby, edge).contains(to)) {
                add(territories.pathThrough(edge));
            }
        }
    }

    /** The matched paths, and then the further ones. They end at nodes of the level. */
    List<CoarsePath> paths() {
        return paths;
    }

    /** P_n, over all nodes of the level. Parents that no coarse edges join to the root are left out. */
    CsrMatrix nodalProlongation() {
        CsrMatrix parents = territories.parents();
        CsrMatrix joined = CsrMatrix.fromRows(around.length, around.length, (node, row) -> {
            for (IntCursor parent : connected(territories.root(node), parents, node)) {
                row.add(parent.value, parents.get(node, parent.value));
            }
        });
        double[] sums = joined.absoluteRowSums();
        return joined.map((node, parent, share) -> share / sums[node]);
    }

    /** For each fine edge, the coarse edges that it may use. They are connected. */
    CsrMatrix pattern() {
        return CsrMatrix.fromRows(level.edgeCount(), paths.size(), (edge, row) -> {
            IntArrayList nodes = connected(territories.root(level.tail(edge)), nearby, edge);
            for (IntCursor node : nodes) {
                for (IntCursor c : around[node.value]) {
                    if (nodes.contains(otherEnd(c.value, node.value))) {
                        row.add(c.value, 1);
                    }
                }
            }
        });
    }

    private void add(CoarsePath path) {
        for (int end : new int[] {path.from(), path.to()}) {
            if (end != level.ground()) {
                around[end].add(paths.size());
            }
        }
        paths.add(path);
    }

    private int otherEnd(int path, int node) {
        return paths.get(path).from() + paths.get(path).to() - node;
    }

    /** The nodes of one row that coarse edges among them join to the start. */
    private IntArrayList connected(int start, CsrMatrix sets, int row) {
        IntArrayList found = IntArrayList.from(start);
        for (int before = 0; before < found.size(); ) {
            before = found.size();
            for (int k = sets.rowStart(row); k < sets.rowEnd(row); k++) {
                int node = sets.column(k);
                for (int m = 0; m < around[node].size(); m++) {
                    int other = otherEnd(around[node].get(m), node);
                    if (found.contains(node) != found.contains(other) && sets.position(row, other) >= 0) {
                        found.add(found.contains(node) ? other : node);
                    }
                }
            }
        }
        return found;
    }
}

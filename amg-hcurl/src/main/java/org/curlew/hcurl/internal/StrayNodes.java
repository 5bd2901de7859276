package org.curlew.hcurl.internal;

import java.util.Arrays;
import java.util.Comparator;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.Indices;

/**
 * Finds the columns of G that are not gradients: boundary nodes whose Dirichlet edges were removed, or the ends of a
 * faulty row.
 *
 * <p>For a true gradient g, (A g)<sub>e</sub> is a mass entry of the cells round edge e. Those cells also touch the
 * other end of e, whose energy therefore bounds it, however beta jumps. A column that breaks the bound has a curl.
 */
final class StrayNodes {
    private static final double BOUND = 10;
    private static final double ABOVE_ROUNDING = 1e-3;
    private static final double LARGE_SHARE = 0.05;
    private static final double MENDED = 0.1;

    private final EdgeLevel level;
    private final NodeMasses masses;
    private final boolean[] stray;
    private final boolean found;

    StrayNodes(EdgeLevel level, NodeMasses masses) {
        this.level = level;
        this.masses = masses;
        stray = new boolean[level.nodeCount()];
        found = Ranges.sum(level.edgeCount(), this::markEnds) > 0;
        if (found) {
            for (int node : Indices.where(stray.length, this::isEnclosed)) {
                stray[node] = true;
            }
        }
    }

    boolean found() {
        return found;
    }

    /** The nodes that remain. */
    int[] others() {
        return Indices.where(stray.length, node -> !stray[node]);
    }

    String note(Renumbering renumbering) {
        int[] worst = Arrays.stream(Indices.where(stray.length, node -> stray[node]))
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -masses.share(node)))
                .mapToInt(node -> renumbering.originalNodes()[node])
                .toArray();
        int[] rows = Arrays.stream(Indices.where(level.edgeCount(), this::mendsIfFlipped))
                .map(edge -> renumbering.originalEdges()[edge])
                .sorted()
                .toArray();
        String cause = rows.length > 0
                ? "flipping the signs in " + Wording.named("row", rows) + " of G would mend the nodes at its ends"
                : "that is right for boundary nodes whose edges were removed, and elsewhere points to a fault in G";
        return "left out " + Wording.named("node", worst) + ", where G's column is not a gradient for A; " + cause;
    }

    private double markEnds(int from, int to) {
        int count = 0;
        for (int edge = from; edge < to; edge++) {
            int tail = level.tail(edge);
            int head = level.head(edge);
            if (tail == level.ground() || head == level.ground()) {
                continue;
            }
            double atTail = Math.abs(masses.energy(tail));
            double atHead = Math.abs(masses.energy(head));
            if (atTail > BOUND * atHead || atHead > BOUND * atTail) {
                int node = atTail > atHead ? tail : head;
                double bound = Math.max(BOUND * Math.min(atTail, atHead), ABOVE_ROUNDING * masses.edgeDiagonal(edge));
                if (Math.abs(force(edge, node)) > bound) {
                    stray[node] = true;
                    count++;
                }
            }
        }
        return count;
    }

    /** (A g)_edge, for the gradient g of a node. */
    private double force(int edge, int node) {
        CsrMatrix a = level.matrix();
        double sum = 0;
        for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
            sum += sign(a.column(k), node) * a.value(k);
        }
        return sum;
    }

    private int sign(int edge, int node) {
        return level.head(edge) == node ? 1 : level.tail(edge) == node ? -1 : 0;
    }

    /** A node in a corner of the boundary has no sound neighbour to give it away. */
    private boolean isEnclosed(int node) {
        if (stray[node] || masses.share(node) < LARGE_SHARE) {
            return false;
        }
        CsrMatrix stars = level.edgesAtNodes();
        boolean besideStray = false;
        for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
            int other = level.otherEnd(stars.column(k), node);
            if (other != level.ground() && !stray[other]) {
                return false;
            }
            besideStray |= other != level.ground();
        }
        return besideStray;
    }

    private boolean mendsIfFlipped(int edge) {
        return level.tail(edge) != level.head(edge)
                && isMended(level.tail(edge), edge)
                && isMended(level.head(edge), edge);
    }

    private boolean isMended(int node, int edge) {
        if (node == level.ground() || !stray[node]) {
            return node == level.ground();
        }
        double change = 4 * (masses.edgeDiagonal(edge) - sign(edge, node) * force(edge, node));
        return masses.energy(node) + change < MENDED * masses.energy(node);
    }
}

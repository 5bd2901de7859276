package org.curlew.hcurl.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.io.Wording;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * Finds the columns of G that are not gradients: boundary nodes whose Dirichlet edges were removed, or the ends of a
 * faulty row.
 *
 * <p>For a true gradient g, (A g)<sub>e</sub> is a mass entry of the cells round edge e. Those cells also touch the
 * other end of e, whose energy therefore bounds it, however beta jumps. A column that breaks the bound has a curl.
 */
public final class StrayNodes {
    private static final double BOUND = 10;
    private static final double ABOVE_ROUNDING = 1e-3;
    private static final double LARGE_SHARE = 0.05;
    private static final double MENDED = 0.1;
    // With more edges, a node is the tip of a fan of slivers. Its energy is far below their mass entries, and bounds
    // nothing.
    private static final int HUB = 64;

    private final EdgeLevel level;
    private final NodeMasses masses;
    private final boolean[] stray;
    private final boolean found;

    /** {@code wholeCells} tells whether a row of A holds just the edges of some cells. */
    public StrayNodes(EdgeLevel level, NodeMasses masses, boolean wholeCells) {
        this.level = level;
        this.masses = masses;
        stray = new boolean[level.nodeCount()];
        // If no end is missing, nothing has marked a wall, and any node may lie on one.
        if (wholeCells && level.gradient().entryCount() == 2L * level.edgeCount()) {
            Ranges.over(level.edgeCount()).forEachWithScratch(CornerCount::new);
        }
        Ranges.over(level.edgeCount()).forEach(this::markEnds);
        // At the rim of a rank's overlap nodes lack edges, and only seem stray.
        LevelPart part = masses.part();
        found = part.ranks().any(IntStream.range(0, stray.length).anyMatch(node -> stray[node] && part.ownsNode(node)));
        if (found) {
            for (int edge : Indices.where(level.edgeCount(), this::spansNotch)) {
                stray[level.tail(edge)] = true;
                stray[level.head(edge)] = true;
            }
            for (int node : Indices.where(stray.length, this::isEnclosed)) {
                stray[node] = true;
            }
        }
    }

    public boolean found() {
        return found;
    }

    /** The nodes that remain. */
    public int[] others() {
        return Indices.where(stray.length, node -> !stray[node]);
    }

    /** The edges whose rows of G have the wrong sign. */
    public int[] flippedRows() {
        return Indices.where(level.edgeCount(), this::mendsIfFlipped);
    }

    public String note(Renumbering renumbering) {
        int[] worst = Arrays.stream(Indices.where(stray))
                .boxed()
                .sorted(Comparator.comparingDouble(node -> -masses.share(node)))
                .mapToInt(node -> renumbering.originalNodes()[node])
                .toArray();
        int[] rows = Arrays.stream(flippedRows())
                .map(edge -> renumbering.originalEdges()[edge])
                .sorted()
                .toArray();
        String cause = rows.length > 0
                ? "flipping the signs in " + Wording.named("row", rows) + " of G would mend the nodes at its ends"
                : "that is right for boundary nodes whose edges were removed, and elsewhere points to a fault in G";
        return "left out " + Wording.named("node", worst) + ", where G's column is not a gradient for A; " + cause;
    }

    /**
     * A cell has as many edges at each corner as it has dimensions. A node with fewer in a row of A has lost some, unless
     * only zeros were dropped and the rest still cancel. Unlike the bound, this holds however stretched the cells are.
     */
    private final class CornerCount implements Ranges.Task {
        private final int[] counts = new int[level.nodeCount() + 1];

        @Override
        public void run(int from, int to) {
            CsrMatrix a = level.matrix();
            for (int edge = from; edge < to; edge++) {
                for (int k = a.rowStart(edge), end = a.rowEnd(edge); k < end; k++) {
                    counts[level.tail(a.column(k))]++;
                    counts[level.head(a.column(k))]++;
                }
                // The mass term alone couples only parallel edges of a brick, so that the edge's own ends have too few.
                boolean whole = Math.max(counts[level.tail(edge)], counts[level.head(edge)]) > 1;
                for (int k = a.rowStart(edge), end = a.rowEnd(edge); k < end; k++) {
                    judge(level.tail(a.column(k)), edge, whole);
                    judge(level.head(a.column(k)), edge, whole);
                }
            }
        }

        private void judge(int node, int edge, boolean whole) {
            if (Integer.compareUnsigned(counts[node] - 1, level.dimension() - 1) < 0
                    && whole
                    && node != level.ground()) {
                double gross = 0;
                CsrMatrix a = level.matrix();
                for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
                    gross += Math.abs(sign(a.column(k), node) * a.value(k));
                }
                if (Math.abs(force(edge, node)) > ABOVE_ROUNDING * gross) {
                    stray[node] = true;
                }
            }
            counts[node] = 0;
        }
    }

    private void markEnds(int from, int to) {
        for (int edge = from; edge < to; edge++) {
            int tail = level.tail(edge);
            int head = level.head(edge);
            if (tail == level.ground() || head == level.ground()) {
                continue;
            }
            double atTail = Math.abs(masses.energies[tail]);
            double atHead = Math.abs(masses.energies[head]);
            if (atTail > BOUND * atHead || atHead > BOUND * atTail) {
                int node = atTail > atHead ? tail : head;
                double bound = Math.max(BOUND * Math.min(atTail, atHead), ABOVE_ROUNDING * masses.edgeDiagonal[edge]);
                if (level.edgesAtNodes().rowLength(level.otherEnd(edge, node)) <= HUB
                        && Math.abs(force(edge, node)) > bound) {
                    stray[node] = true;
                }
            }
        }
    }

    /** (A g)_edge, for the gradient g of a node. */
    private double force(int edge, int node) {
        double[] sum = {0};
        level.tuned().visit(edge, (other, value) -> sum[0] += sign(other, node) * value);
        return sum[0];
    }

    private int sign(int edge, int node) {
        return level.head(edge) == node ? 1 : level.tail(edge) == node ? -1 : 0;
    }

    /**
     * An edge across a notch in the wall is the only one left of its cell. Both ends have a curl there, which is no mass, as
     * the sound nodes round the edge show.
     */
    private boolean spansNotch(int edge) {
        int tail = level.tail(edge);
        int head = level.head(edge);
        if (Math.max(tail, head) == level.ground() || Math.min(masses.share(tail), masses.share(head)) < LARGE_SHARE) {
            return false;
        }
        CsrMatrix a = level.matrix();
        double heaviest = -1;
        for (int k = 2 * a.rowStart(edge); k < 2 * a.rowEnd(edge); k++) {
            int node = k % 2 == 0 ? level.tail(a.column(k / 2)) : level.head(a.column(k / 2));
            if (node != tail && node != head && node != level.ground() && !stray[node]) {
                heaviest = Math.max(heaviest, Math.abs(masses.energies[node]));
            }
        }
        double curl = Math.min(-force(edge, tail), force(edge, head));
        return heaviest >= 0 && curl > Math.max(BOUND * BOUND * heaviest, MENDED * masses.edgeDiagonal[edge]);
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
        double change = 4 * (masses.edgeDiagonal[edge] - sign(edge, node) * force(edge, node));
        return masses.energies[node] + change < MENDED * masses.energies[node];
    }
}

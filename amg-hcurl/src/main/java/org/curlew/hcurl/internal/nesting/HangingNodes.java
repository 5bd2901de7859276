package org.curlew.hcurl.internal.nesting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.curlew.hcurl.checks.EdgeEnds;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/**
 * Changes the unknowns so that every edge has two ends again.
 *
 * <p>An edge at a hanging node ends at a weighted mean of that node's masters. It is replaced by an edge to one master, plus
 * the shares of the paths from there to the others. So G = T G' exactly, where G' is a graph and T is invertible.
 */
public final class HangingNodes {
    // The corners of a cell's face are two edges apart, and twice that if some hang themselves.
    private static final int FARTHEST_MASTER = 4;
    private static final int FARTHEST_WALL = 2;

    // In a chessboard of refined cells half of the edges hang; at degree 2, at least 0.7 of the rows are long.
    private static final double MOST_HANGING = 0.6;

    private final GradientRows rows;
    private final CsrMatrix g;
    private final CsrMatrix graph;
    private final CsrMatrix stars;
    private final int ground;
    // Paths follow only edges whose own row of T is settled, which keeps T triangular.
    private final boolean[] settled;
    private final Triplets transfer;

    private HangingNodes(GradientRows rows) {
        this.rows = rows;
        g = rows.g;
        ground = g.numColumns();
        graph = CsrMatrix.fromRows(g.numRows(), ground, (i, row) -> {
            if (rows.isLong(i)) {
                IntStream.of(-1, 1)
                        .filter(sign -> master(i, sign) != ground)
                        .forEach(sign -> row.add(master(i, sign), sign * length(i)));
            } else {
                row.addRow(1, g, i);
            }
        });
        stars = graph.filter((i, j, value) -> !GradientRows.hasOneSign(graph, i))
                .transposed();
        settled = new boolean[g.numRows()];
        IntStream.range(0, settled.length).forEach(i -> settled[i] = !rows.isLong(i));
        transfer = new Triplets(g.numRows(), g.numRows());
    }

    /** The nesting, if some free rows of G are longer than an edge's; refuses those that no hanging node explains. */
    public static Optional<Nesting> nesting(GradientRows rows) {
        int[] hanging = rows.where(rows::isLong);
        if (hanging.length == 0) {
            return Optional.empty();
        }
        if (hanging.length > MOST_HANGING * rows.roles.free().length) {
            throw refusal(rows.g, hanging[0]);
        }
        var nodes = new HangingNodes(rows);
        nodes.settleAll();
        CsrMatrix own = CsrMatrix.identity(rows.g.numRows()).filter((i, j, value) -> rows.roles.isFree(i));
        return Optional.of(Nesting.galerkin(
                Nesting.Kind.HANGING_NODES,
                own.plus(1, nodes.transfer.toMatrix()),
                nodes.graph,
                hanging.length
                        + " edges end at hanging nodes, and the preconditioner joins them to those nodes' masters"));
    }

    /** In rounds, since the way between two masters may itself lead along hanging edges. */
    private void settleAll() {
        for (int[] left = Indices.where(settled.length, i -> !settled[i]);
                Arrays.stream(left).anyMatch(rows.roles::isFree); ) {
            int[] failed = Arrays.stream(left).filter(row -> !settle(row)).toArray();
            if (failed.length == left.length) {
                throw refusal(
                        g,
                        Arrays.stream(failed)
                                .filter(rows.roles::isFree)
                                .findFirst()
                                .orElseThrow());
            }
            for (int row : left) {
                settled[row] = Arrays.binarySearch(failed, row) < 0;
            }
            left = failed;
        }
    }

    private IntStream entries(int row, int sign) {
        return IntStream.range(g.rowStart(row), g.rowEnd(row)).filter(k -> sign * g.value(k) > 0);
    }

    private double weight(int row, int sign) {
        return sign * entries(row, sign).mapToDouble(g::value).sum();
    }

    private double length(int row) {
        return Math.max(weight(row, -1), weight(row, 1));
    }

    /** The heaviest master of one end; or the wall, if some of the weight is missing because it lies there. */
    private int master(int row, int sign) {
        if (weight(row, sign) < (1 - EdgeEnds.UNEVEN) * length(row)) {
            return ground;
        }
        return g.column(entries(row, sign)
                .reduce((k, m) -> sign * g.value(m) > sign * g.value(k) ? m : k)
                .orElseThrow());
    }

    /** Adds the paths from each entry to its end's master to T, if there are such paths for all. */
    private boolean settle(int row) {
        Map<Integer, Double> shares = new TreeMap<>();
        for (int k = g.rowStart(row); k < g.rowEnd(row); k++) {
            int master = master(row, g.value(k) > 0 ? 1 : -1);
            Map<Integer, Integer> reachedBy = search(g.column(k), master);
            for (int node = master; node != g.column(k); ) {
                Integer edge = reachedBy.get(node);
                if (edge == null) {
                    return false;
                }
                node = otherEnd(edge, node);
                shares.merge(edge, g.value(k) / graph.get(edge, node), Double::sum);
            }
        }
        shares.keySet().removeIf(edge -> !rows.roles.isFree(edge) || !rows.roles.isFree(row));
        shares.forEach((edge, share) -> transfer.add(row, edge, share));
        return true;
    }

    /** Breadth first, until the goal or the limit is reached: the edge by which each node was reached. */
    private Map<Integer, Integer> search(int from, int to) {
        Map<Integer, Integer> reachedBy = new HashMap<>(Map.of(from, -1));
        List<Integer> front = List.of(from);
        for (int steps = to == ground ? FARTHEST_WALL : FARTHEST_MASTER;
                steps > 0 && !reachedBy.containsKey(to);
                steps--) {
            List<Integer> next = new ArrayList<>();
            for (int node : front) {
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    int edge = stars.column(k);
                    int other = otherEnd(edge, node);
                    if (settled[edge] && reachedBy.putIfAbsent(other, edge) == null && other != ground) {
                        next.add(other);
                    }
                }
            }
            front = next;
        }
        return reachedBy;
    }

    private int otherEnd(int edge, int node) {
        int first = graph.column(graph.rowStart(edge));
        return first != node ? first : graph.rowLength(edge) == 2 ? graph.column(graph.rowStart(edge) + 1) : ground;
    }

    private static InputException refusal(CsrMatrix g, int row) {
        return new InputException(Note.of("row " + (row + 1) + " of G has "
                        + (g.rowLength(row) == 2 ? "two entries that differ in size" : g.rowLength(row) + " entries")
                        + ", which are not those of a hanging node")
                .curedBy(
                        "if the elements are of higher order, give the lowest-order space inside them",
                        Setting.LOWEST_ORDER));
    }
}

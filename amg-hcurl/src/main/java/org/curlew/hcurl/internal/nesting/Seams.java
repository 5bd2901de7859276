package org.curlew.hcurl.internal.nesting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/**
 * Unrolls anti-periodic seams, across which a row of G has two entries of one sign.
 *
 * <p>The mesh is doubled, and each seam leads from one copy into the other. That is an ordinary periodic mesh, and the user's
 * fields are those that change their sign between the copies.
 */
public final class Seams {
    // Two corners of a cell are at most this many edges apart.
    private static final int ACROSS_A_CELL = 3;

    private final CsrMatrix g;
    private final CsrMatrix stars;
    private final RowRoles roles;
    // For each edge, the node whose copy it belongs to; -1 if none is near.
    private final int[] anchors;
    private final boolean[] nearSeam;

    private Seams(CsrMatrix a, CsrMatrix g, RowRoles roles, int[] crossing) {
        this.g = g;
        this.roles = roles;
        stars = g.transposed();
        anchors = new int[g.numRows()];
        Arrays.setAll(
                anchors,
                edge -> IntStream.concat(
                                IntStream.of(edge),
                                IntStream.range(a.rowStart(edge), a.rowEnd(edge))
                                        .map(a::column))
                        .filter(near -> g.rowLength(near) > 0)
                        .map(near -> g.column(g.rowStart(near)))
                        .findFirst()
                        .orElse(-1));
        nearSeam = new boolean[g.numColumns()];
        for (int edge : crossing) {
            requireTwoSided(a, edge);
            copiesRound(anchors[edge], any -> true, ACROSS_A_CELL + 1).keySet().forEach(node -> nearSeam[node] = true);
        }
    }

    /** The nesting, if some free rows of G have one sign; refuses those that are no seam. */
    public static Optional<Nesting> nesting(CsrMatrix a, GradientRows rows) {
        int[] crossing = rows.where(edge -> GradientRows.hasOneSign(rows.g, edge));
        if (crossing.length == 0) {
            return Optional.empty();
        }
        if (crossing.length == rows.where(edge -> rows.g.rowLength(edge) == 2).length) {
            throw refusal(crossing[0]);
        }
        CsrMatrix g = rows.grounded();
        var seams = new Seams(a, g, rows.roles, rows.where(edge -> GradientRows.hasOneSign(g, edge)));
        int size = g.numRows();
        CsrMatrix transfer = CsrMatrix.fromRows(size, 2 * size, (edge, row) -> {
            if (rows.roles.isFree(edge)) {
                row.add(edge, Math.sqrt(0.5));
                row.add(size + edge, -Math.sqrt(0.5));
            }
        });
        return Optional.of(
                new Nesting(
                        Nesting.Kind.SEAMS,
                        transfer,
                        seams.doubledGradient(),
                        seams::doubled,
                        crossing.length
                                + " edges cross an anti-periodic seam, so the levels are those of the mesh joined to its image, at twice the cost"));
    }

    private CsrMatrix doubledGradient() {
        int size = g.numRows();
        int nodes = g.numColumns();
        return CsrMatrix.fromRows(2 * size, 2 * nodes, (i, row) -> {
            int edge = i % size;
            for (int k = g.rowStart(edge); k < g.rowEnd(edge); k++) {
                boolean across = k > g.rowStart(edge) && GradientRows.hasOneSign(g, edge);
                row.add(g.column(k) + (across == i < size ? nodes : 0), across ? -g.value(k) : g.value(k));
            }
        });
    }

    private CsrMatrix doubled(CsrMatrix user) {
        CsrMatrix a = roles.imposedOn(user);
        int size = a.numRows();
        CsrMatrix below = CsrMatrix.fromRows(size, size, (edge, row) -> {
            if (anchors[edge] >= 0 && nearSeam[anchors[edge]]) {
                Map<Integer, Boolean> across = copiesRound(anchors[edge], any -> true, ACROSS_A_CELL);
                for (int k = a.rowStart(edge); k < a.rowEnd(edge) && a.column(k) < edge; k++) {
                    if (across.getOrDefault(anchors[a.column(k)], false)) {
                        row.add(a.column(k), 1);
                    }
                }
            }
        });
        CsrMatrix crossing = below.plus(1, below.transposed());
        return CsrMatrix.fromRows(2 * size, 2 * size, (i, row) -> {
            int edge = i % size;
            for (int k = a.rowStart(edge); k < a.rowEnd(edge); k++) {
                boolean across = crossing.position(edge, a.column(k)) >= 0;
                row.add(a.column(k) + (across == i < size ? size : 0), across ? -a.value(k) : a.value(k));
            }
        });
    }

    /** For the nodes within some steps along the allowed edges, whether the shortest way there leads into the other copy. */
    private Map<Integer, Boolean> copiesRound(int start, IntPredicate allowed, int steps) {
        Map<Integer, Boolean> across = new HashMap<>(Map.of(start, false));
        List<Integer> front = List.of(start);
        for (int step = 0; step < steps; step++) {
            List<Integer> next = new ArrayList<>();
            for (int node : front) {
                boolean here = across.getOrDefault(node, false);
                for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                    int edge = stars.column(k);
                    int other = g.column(g.rowStart(edge)) + g.column(g.rowEnd(edge) - 1) - node;
                    if (allowed.test(edge)
                            && across.putIfAbsent(other, here != GradientRows.hasOneSign(g, edge)) == null) {
                        next.add(other);
                    }
                }
            }
            front = next;
        }
        return across;
    }

    /** A loop within the cells round an edge must cross a seam as often in one direction as in the other. */
    private void requireTwoSided(CsrMatrix a, int edge) {
        IntPredicate besideIt = other -> other != edge && a.position(edge, other) >= 0;
        Map<Integer, Boolean> across = copiesRound(anchors[edge], besideIt, ACROSS_A_CELL);
        if (!across.getOrDefault(g.column(g.rowEnd(edge) - 1), true)) {
            throw refusal(edge);
        }
    }

    private static InputException refusal(int row) {
        return new InputException(
                "the two entries in row " + (row + 1) + " of G have the same sign, as in a pattern, and"
                        + " the rows round it are not those of an anti-periodic seam; G must hold -1 at an edge's first node and +1"
                        + " at its second; and a seam must stay three cells from itself, so leave a hole round a sector's axis");
    }
}

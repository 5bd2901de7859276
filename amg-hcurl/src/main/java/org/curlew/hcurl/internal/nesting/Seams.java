package org.curlew.hcurl.internal.nesting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;

/**
 * Unrolls anti-periodic seams, across which a row of G has two entries of one sign.
 *
 * <p>The mesh is doubled, and each seam leads from one copy into the other. That is an ordinary periodic mesh, and the user's
 * fields are those that change their sign between the copies.
 *
 * <p>Where a seam meets itself, as on a sector's axis, A does not tell which copy a coupling leads to. The doubled mesh has a wall there, and
 * those edges are left to an exact solve. */
public final class Seams {
    // Two corners of a cell are at most this many edges apart.
    private static final int ACROSS_A_CELL = 3;
    // Of its energy with a wrong sign, a true gradient has far less.
    private static final double NO_GRADIENT = 0.1;

    private final CsrMatrix g;
    private final CsrMatrix stars;
    private final RowRoles roles;
    // For each edge, the node whose copy it belongs to; -1 if none is near.
    private final int[] anchors;
    private final boolean[] nearSeam;
    private final BitSet tangled = new BitSet();

    private Seams(CsrMatrix a, CsrMatrix g, RowRoles roles, int[] crossing) {
        this.g = g;
        this.roles = roles;
        stars = g.transposed();
        anchors = new int[g.numRows()];
        Arrays.setAll(
                anchors,
                edge -> IntStream.concat(IntStream.of(edge), a.columnsOf(edge))
                        .filter(near -> g.rowLength(near) > 0)
                        .map(near -> g.column(g.rowStart(near)))
                        .findFirst()
                        .orElse(-1));
        nearSeam = new boolean[g.numColumns()];
        for (int edge : crossing) {
            copiesRound(anchors[edge], any -> true, ACROSS_A_CELL + 1).keySet().forEach(node -> nearSeam[node] = true);
        }
        IntStream.range(0, anchors.length)
                .filter(edge -> roles.isFree(edge) && isNearSeam(edge) && !isTwoSided(a, edge))
                .forEach(tangled::set);
        double[] shares = tangled.isEmpty() ? new double[0] : Energies.shares(a, g, a.diagonal());
        for (int edge : crossing) {
            if (tangled.get(edge)
                    && Math.max(shares[anchors[edge]], shares[g.column(g.rowEnd(edge) - 1)]) > NO_GRADIENT) {
                throw refusal(edge);
            }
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
            if (rows.roles.isFree(edge) && !seams.tangled.get(edge)) {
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
                        seams.tangled.stream().toArray(),
                        new Triplets(size, 0).toMatrix(),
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
        CsrMatrix a = roles.imposedOn(user).filter((i, j, value) -> i == j || !(tangled.get(i) || tangled.get(j)));
        int size = a.numRows();
        CsrMatrix below = CsrMatrix.fromRows(size, size, (edge, row) -> {
            if (isNearSeam(edge)) {
                Map<Integer, Boolean> across = copiesRound(anchors[edge], any -> true, ACROSS_A_CELL);
                // Near an axis, the shortest way may not be that through the edge's own cells.
                across.putAll(copiesInCells(user, edge));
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

    private boolean isNearSeam(int edge) {
        return anchors[edge] >= 0 && nearSeam[anchors[edge]];
    }

    private Map<Integer, Boolean> copiesInCells(CsrMatrix a, int edge) {
        return copiesRound(anchors[edge], other -> a.position(edge, other) >= 0, 2 * ACROSS_A_CELL);
    }

    /** Whether each node of the cells round an edge lies in one copy. An entry of 2 in G joins a node to its own image. */
    private boolean isTwoSided(CsrMatrix a, int edge) {
        Map<Integer, Boolean> across = copiesInCells(a, edge);
        return a.columnsOf(edge).filter(other -> g.rowLength(other) > 0).allMatch(other -> {
            Boolean first = across.get(g.column(g.rowStart(other)));
            Boolean last = across.get(g.column(g.rowEnd(other) - 1));
            return g.rowLength(other) == 1
                    ? Math.abs(g.value(g.rowStart(other))) != 2
                    : first == null || last == null || first.equals(last) != GradientRows.hasOneSign(g, other);
        });
    }

    private static InputException refusal(int row) {
        return new InputException(
                "the two entries in row " + (row + 1) + " of G have the same sign, as in a pattern, and"
                        + " the rows round it are not those of an anti-periodic seam; G must hold -1 at an edge's first node and +1"
                        + " at its second");
    }
}

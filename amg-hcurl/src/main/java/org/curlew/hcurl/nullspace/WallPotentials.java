package org.curlew.hcurl.nullspace;

import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;

/** The gradients of potentials on separate walls. Like the columns of G, they have no curl. */
public final class WallPotentials {
    private static final double SHIFT = 1e-14;

    private WallPotentials() {}

    /** A column for each wall but the one with the most nodes. */
    public static CsrMatrix of(EdgeLevel level) {
        Walls walls = level.walls();
        CsrMatrix stars = walls.edgesAtNodes();
        var separate = new SeparateWalls(level, LevelPart.whole(level));
        // On one rank, a wall's name is minus its highest node.
        int[] floating = Indices.where(walls.nodeCount(), node -> separate.of(node) == -node);
        int[] column = Indices.positions(floating, walls.nodeCount());
        var gradients = new Triplets(level.edgeCount(), floating.length);
        for (int node : Indices.where(column.length, node -> separate.of(node) != Potentials.GROUND)) {
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                if (separate.of(walls.otherEnd(stars.column(k), node)) != separate.of(node)) {
                    gradients.add(stars.column(k), column[(int) -separate.of(node)], stars.value(k));
                }
            }
        }
        return floating.length == 0 ? gradients.toMatrix() : completed(gradients.toMatrix(), level);
    }

    /** Gives the edges without ends the values of least energy. */
    static CsrMatrix completed(CsrMatrix fields, EdgeLevel level) {
        int[] loose = Indices.where(level.edgeCount(), e -> level.walls().tail(e) == Walls.UNKNOWN);
        if (loose.length == 0) {
            return fields;
        }
        CsrMatrix a = level.matrix();
        CsrMatrix rows = a.select(loose, Indices.identity(a.numRows()));
        CsrMatrix loads = rows.times(fields).transposed();
        SparseCholesky block = SparseCholesky.of(a.permuted(loose).map((i, j, v) -> i == j ? v * (1 + SHIFT) : v));
        CsrMatrix added = CsrMatrix.fromRows(fields.numColumns(), a.numRows(), (field, row) -> {
            if (loads.rowLength(field) > 0) {
                double[] values = new double[loose.length];
                loads.addRowTo(field, -1, values);
                block.apply(values, values);
                for (int m : Indices.where(loose.length, m -> Math.abs(values[m]) > SHIFT)) {
                    row.add(loose[m], values[m]);
                }
            }
        });
        return fields.plus(1, added.transposed());
    }
}

package org.curlew.hcurl.nullspace;

import org.curlew.gamg.direct.SparseCholesky;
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
        int[] piece = walls.pieces();
        int[] onWalls = Indices.where(piece.length, node -> walls.isOnWall(node) && stars.rowLength(node) > 0);
        int[] sizes = new int[piece.length];
        int largest = -1;
        for (int node : onWalls) {
            sizes[piece[node]]++;
            largest = largest < 0 || sizes[piece[node]] > sizes[largest] ? piece[node] : largest;
        }
        int grounded = largest;
        int[] floating = Indices.where(piece.length, node -> sizes[node] > 0 && node != grounded);
        int[] column = Indices.positions(floating, piece.length);
        var gradients = new Triplets(level.edgeCount(), floating.length);
        for (int node : onWalls) {
            for (int k = stars.rowStart(node); piece[node] != grounded && k < stars.rowEnd(node); k++) {
                if (piece[walls.otherEnd(stars.column(k), node)] != piece[node]) {
                    gradients.add(stars.column(k), column[piece[node]], stars.value(k));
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

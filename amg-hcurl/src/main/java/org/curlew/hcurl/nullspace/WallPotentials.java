package org.curlew.hcurl.nullspace;

import java.util.Arrays;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.hcurl.checks.LevelPart;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.IdTable;
import org.curlew.sparse.indices.Indices;

/** The gradients of potentials on separate walls. Like the columns of G, they have no curl. */
public final class WallPotentials {
    private static final double SHIFT = 1e-14;

    private WallPotentials() {}

    /** The gradients as columns, and the name that {@link SeparateWalls} has for each one's wall. */
    public record Columns(CsrMatrix gradients, long[] names) {}

    /** A column for each wall that floats, of which this rank sees a part. */
    public static Columns of(EdgeLevel level, LevelPart part) {
        Walls walls = level.walls();
        CsrMatrix stars = walls.edgesAtNodes();
        var separate = new SeparateWalls(level, part);
        int[] nodes = Indices.where(walls.nodeCount(), node -> separate.of(node) != Potentials.GROUND);
        var names = new IdTable();
        int[] columns =
                names.addAll(Arrays.stream(nodes).mapToLong(separate::of).toArray());
        var gradients = new Triplets(level.edgeCount(), names.size());
        for (int m = 0; m < nodes.length; m++) {
            int node = nodes[m];
            for (int k = stars.rowStart(node); k < stars.rowEnd(node); k++) {
                if (separate.of(walls.otherEnd(stars.column(k), node)) != separate.of(node)) {
                    gradients.add(stars.column(k), columns[m], stars.value(k));
                }
            }
        }
        return new Columns(
                nodes.length == 0 ? gradients.toMatrix() : completed(gradients.toMatrix(), level), names.ids());
    }

    /** Gives the edges without ends the values of least energy. */
    static CsrMatrix completed(CsrMatrix fields, EdgeLevel level) {
        int[] loose = Indices.where(level.edgeCount(), e -> level.walls().tail(e) == Walls.UNKNOWN);
        if (loose.length == 0) {
            return fields;
        }
        CsrMatrix a = level.matrix();
        CsrMatrix rows = a.selectRows(loose);
        CsrMatrix loads = rows.times(fields).transposed();
        SparseCholesky block = SparseCholesky.of(a.permuted(loose).withDiagonalRaised(SHIFT));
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

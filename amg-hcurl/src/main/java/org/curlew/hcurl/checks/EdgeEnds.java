package org.curlew.hcurl.checks;

import java.util.OptionalInt;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * The graph in a user's G, in the user's numbering. Every node on a constrained edge becomes the ground, which is
 * numbered after the last node, and so does every end that G leaves out.
 */
public final class EdgeEnds {
    /** Entries this far below G's largest are round-off. */
    private static final double ROUND_OFF = 1e-12;

    /** The two entries of a row may differ by this much, having been rounded for a file. */
    public static final double UNEVEN = 1e-4;

    public final int[] tails;
    public final int[] heads;
    public final int ground;

    private final CsrMatrix g;

    private OptionalInt scaledRow = OptionalInt.empty();

    private EdgeEnds(CsrMatrix g) {
        this.g = g;
        tails = new int[g.numRows()];
        heads = new int[g.numRows()];
        ground = g.numColumns();
    }

    /** A gradient or an interpolation without its round-off. One that is not finite is refused; its rows count from the first on. */
    public static CsrMatrix withoutRoundOff(CsrMatrix matrix, String name, long first) {
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < matrix.numRows(); i++) {
            for (int k = matrix.rowStart(i), end = matrix.rowEnd(i); k < end; k++) {
                double size = Math.abs(matrix.value(k));
                if (!Double.isFinite(size)) {
                    throw new InputException(name + " holds " + matrix.value(k) + " in row " + (first + i + 1)
                            + ", column " + (matrix.column(k) + 1) + "; its entries must be finite");
                }
                largest = size > largest ? size : largest;
                smallest = size < smallest ? size : smallest;
            }
        }
        double bound = ROUND_OFF * largest;
        return smallest > bound ? matrix : matrix.filter((i, j, value) -> Math.abs(value) > bound);
    }

    /** Reads G, which has a row for each edge and {@linkplain #withoutRoundOff no round-off}. */
    public static EdgeEnds of(CsrMatrix g, RowRoles roles) {
        var ends = new EdgeEnds(g);
        double unusual = Ranges.sum(g.numRows(), ends::readPlainRows);
        for (int edge = 0; unusual > 0 && edge < g.numRows(); edge++) {
            if (ends.tails[edge] < 0) {
                ends.readUnusualRow(edge, roles);
            }
        }
        if (roles.constrained().length > 0) {
            ends.groundNodesOf(roles.constrained());
        }
        return ends;
    }

    /** Refuses a whole G that is zero, as one rank's rows may well be. */
    public EdgeEnds requireEntries(RowRoles roles) {
        if (g.entryCount() == 0 && ground > 0 && roles.constrained().length < tails.length) {
            throw new InputException(
                    "G is zero throughout; it must hold -1 at an edge's first node and +1 at its second");
        }
        return this;
    }

    /** The column of G at an edge's tail (end 0) or head (end 1), on a wall or not; -1 if there is none. */
    public int column(int edge, int end) {
        int node = end == 0 ? tails[edge] : heads[edge];
        if (node != ground) {
            return node;
        }
        for (int k = g.rowStart(edge); k < g.rowEnd(edge); k++) {
            if ((g.value(k) > 0) == (end == 1)) {
                return g.column(k);
            }
        }
        return -1;
    }

    /** A free row that is a multiple of (-1, 1) other than that or its negative, if there is one. */
    public OptionalInt scaledRow() {
        return scaledRow;
    }

    /** That multiple. An empty row does not tell, and gets one of the right order of size. */
    public double scale(int edge) {
        double scale = 0;
        for (int k = g.rowStart(edge); k < g.rowEnd(edge); k++) {
            scale = Math.max(scale, Math.abs(g.value(k)));
        }
        return scale > 0 ? scale : Math.abs(g.value(g.rowStart(scaledRow.orElseThrow())));
    }

    /** Reads the rows that are just -1 and +1, marks the others with a negative tail, and counts those. */
    private double readPlainRows(int from, int to) {
        int unusual = 0;
        for (int edge = from; edge < to; edge++) {
            int k = g.rowStart(edge);
            if (g.rowLength(edge) == 2 && Math.abs(g.value(k)) == 1 && g.value(k + 1) == -g.value(k)) {
                int reversed = ((int) g.value(k) + 1) / 2;
                tails[edge] = g.column(k + reversed);
                heads[edge] = g.column(k + 1 - reversed);
            } else {
                tails[edge] = -1;
                unusual++;
            }
        }
        return unusual;
    }

    private void readUnusualRow(int edge, RowRoles roles) {
        boolean free = roles.isFree(edge);
        tails[edge] = ground;
        heads[edge] = ground;
        int count = 0;
        double sum = 0;
        for (int k = g.rowStart(edge); free && k < g.rowEnd(edge); k++) {
            (g.value(k) < 0 ? tails : heads)[edge] = g.column(k);
            sum += g.value(k);
            count++;
        }
        if (count > 2 || (count == 2 && Math.abs(sum) > UNEVEN * scale(edge))) {
            throw new InputException("row " + (roles.number(edge) + 1)
                    + " of G is no edge's; it must hold -1 at the first node and +1 at the second");
        }
        if (scaledRow.isEmpty() && count > 0 && Math.abs(scale(edge) - 1) > ROUND_OFF) {
            scaledRow = OptionalInt.of(edge);
        }
    }

    private void groundNodesOf(int[] edges) {
        int[] image = Indices.identity(ground + 1);
        for (int edge : edges) {
            for (int k = g.rowStart(edge); k < g.rowEnd(edge); k++) {
                image[g.column(k)] = ground;
            }
        }
        Ranges.over(tails.length).forEach((from, to) -> {
            for (int edge = from; edge < to; edge++) {
                tails[edge] = image[tails[edge]];
                heads[edge] = image[heads[edge]];
            }
        });
        for (int edge : edges) {
            tails[edge] = ground;
            heads[edge] = ground;
        }
    }
}

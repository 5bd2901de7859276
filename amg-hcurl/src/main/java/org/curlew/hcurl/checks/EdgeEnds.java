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
    private static final double UNEVEN = 1e-4;

    public final int[] tails;
    public final int[] heads;
    public final int ground;

    private final CsrMatrix g;
    private final double largest;
    private OptionalInt scaledRow = OptionalInt.empty();

    private EdgeEnds(CsrMatrix g, RowRoles roles) {
        this.g = g;
        tails = new int[g.numRows()];
        heads = new int[g.numRows()];
        ground = g.numColumns();
        largest = largestEntry(g, roles);
    }

    /** Reads G, which has a row for each edge. */
    public static EdgeEnds of(CsrMatrix g, RowRoles roles) {
        var ends = new EdgeEnds(g, roles);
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
        if (largest == 0 && ground > 0 && roles.constrained().length < tails.length) {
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
            if (counts(g.value(k)) && (g.value(k) > 0) == (end == 1)) {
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
        return counts(scale) ? scale : largest;
    }

    private boolean counts(double value) {
        return Math.abs(value) > ROUND_OFF * largest;
    }

    private static double largestEntry(CsrMatrix g, RowRoles roles) {
        double largest = 0;
        for (int k = 0; k < g.entryCount(); k++) {
            double size = Math.abs(g.value(k));
            if (!(size <= largest)) {
                if (!Double.isFinite(size)) {
                    throw new InputException("G holds " + g.value(k) + " in row " + (roles.number(rowAt(g, k)) + 1)
                            + ", column " + (g.column(k) + 1) + "; its entries should be -1 and +1");
                }
                largest = size;
            }
        }
        return largest;
    }

    private static int rowAt(CsrMatrix g, int position) {
        int row = 0;
        while (g.rowEnd(row) <= position) {
            row++;
        }
        return row;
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
            if (counts(g.value(k))) {
                (g.value(k) < 0 ? tails : heads)[edge] = g.column(k);
                sum += g.value(k);
                count++;
            }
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
                if (counts(g.value(k))) {
                    image[g.column(k)] = ground;
                }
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

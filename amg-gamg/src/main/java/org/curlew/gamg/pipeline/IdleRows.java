package org.curlew.gamg.pipeline;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.curlew.gamg.arithmetic.Patterns;
import org.curlew.gamg.ranks.Collective;
import org.curlew.gamg.ranks.Rows;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.indices.Tabulate;

/**
 * The rows of A that are zero but for round-off, as a basis function's is that is a gradient where there is no mass. A takes
 * each of their unknowns alone to zero.
 *
 * @param diagonal what stands in for theirs
 */
public record IdleRows(BitSet rows, double diagonal) {
    static final IdleRows NONE = new IdleRows(new BitSet(), 1);

    private static final double ROUND_OFF = 1e-13;
    // No diagonal is truly negative, so on that side there is no mass to mistake.
    private static final double WORST_ROUND_OFF = 1e-11;

    /**
     * Looks among some candidates.
     *
     * @param ordinary the rows that show A's scale, which penalties do not
     */
    static IdleRows among(BitSet candidates, CsrMatrix a, double[] diagonal, IntPredicate ordinary, Rows rows) {
        Collective ranks = rows.ranks();
        double[] scales = ranks.any(!candidates.isEmpty())
                ? Indices.pick(diagonal, Indices.where(a.numRows(), ordinary))
                : new double[0];
        Arrays.sort(scales);
        double large = ranks.max(scales.length == 0 ? 0 : scales[(int) (0.9 * scales.length)]);
        if (large == 0) {
            return NONE;
        }
        // Its cells' curls show on the diagonal of a row beside it, or beside one of those.
        double[] own = Tabulate.doubles(diagonal.length, i -> ordinary.test(i) ? diagonal[i] : 0);
        double[] near = largestBeside(a, largestBeside(a, own, rows), rows);
        double[] sums = a.absoluteRowSums();
        var idle = new BitSet();
        candidates.stream().forEach(i -> {
            // A row without couplings may be a wall's, with a diagonal of 1 at any scale. So it must be far smaller.
            double scale = Math.max(ROUND_OFF * large, near[i]);
            idle.set(i, diagonal[i] <= ROUND_OFF * scale && sums[i] <= WORST_ROUND_OFF * scale);
        });
        return new IdleRows(idle, large);
    }

    private static double[] largestBeside(CsrMatrix a, double[] own, Rows rows) {
        double[] ofColumns = rows.onColumns(own);
        double[] largest = Patterns.largestInRows(a, (i, j, value) -> value == 0 ? 0 : ofColumns[j]);
        Arrays.setAll(largest, i -> Math.max(own[i], largest[i]));
        return largest;
    }

    public boolean contains(int row) {
        return rows.get(row);
    }

    /** A matrix with these rows and columns empty. */
    CsrMatrix emptiedIn(CsrMatrix a) {
        return rows.isEmpty() ? a : a.filter((i, j, value) -> !rows.get(i) && !rows.get(j));
    }

    /** The same with a diagonal, which holds these unknowns at zero for any b that has a solution. */
    CsrMatrix heldIn(CsrMatrix a) {
        return rows.isEmpty()
                ? a
                : emptiedIn(a).plus(diagonal, CsrMatrix.identity(a.numRows()).filter((i, j, one) -> rows.get(i)));
    }
}

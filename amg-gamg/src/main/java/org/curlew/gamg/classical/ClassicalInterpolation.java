package org.curlew.gamg.classical;

import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/**
 * Solves a fine point's own equation for its strong coarse neighbours. The coupling to a strong fine neighbour is shared
 * among the coarse points that both have, by that neighbour's couplings; what is left goes to the diagonal.
 */
record ClassicalInterpolation(CsrMatrix strong) implements Interpolation {

    @Override
    public CsrMatrix interpolate(CsrMatrix a, Splitting splitting) {
        int n = a.numRows();
        int[] starts = new int[n + 1];
        for (int i = 0; i < n; i++) {
            starts[i + 1] = splitting.isInterior(i) ? coarseNeighbours(i, splitting) : 1;
        }
        Indices.accumulate(starts);
        int[] columns = new int[starts[n]];
        double[] weights = new double[starts[n]];
        Ranges.over(n).forEachWithScratch(() -> {
            int[] slotOf = Indices.filled(n, -1);
            return (from, to) -> {
                for (int i = from; i < to; i++) {
                    if (splitting.isInterior(i)) {
                        assignSlots(i, splitting, starts[i], slotOf, columns);
                        weigh(a, i, slotOf, starts[i], starts[i + 1], weights);
                    } else {
                        columns[starts[i]] = splitting.coarseVariable(i);
                        weights[starts[i]] = 1;
                    }
                }
            };
        });
        return CsrMatrix.wrap(n, splitting.coarseSize(), starts, columns, weights);
    }

    private int coarseNeighbours(int i, Splitting splitting) {
        int count = 0;
        for (int k = strong.rowStart(i); k < strong.rowEnd(i); k++) {
            count += splitting.isInterior(strong.column(k)) ? 0 : 1;
        }
        return count;
    }

    private void assignSlots(int i, Splitting splitting, int firstSlot, int[] slotOf, int[] columns) {
        int slot = firstSlot;
        for (int k = strong.rowStart(i); k < strong.rowEnd(i); k++) {
            int j = strong.column(k);
            if (!splitting.isInterior(j)) {
                columns[slot] = splitting.coarseVariable(j);
                slotOf[j] = slot++;
            }
        }
    }

    // Slots left in slotOf by other rows lie outside [from, to), so it never needs clearing.
    private void weigh(CsrMatrix a, int i, int[] slotOf, int from, int to, double[] weights) {
        double diagonal = 0;
        for (int k = a.rowStart(i), s = strong.rowStart(i); k < a.rowEnd(i); k++) {
            int j = a.column(k);
            boolean isStrong = s < strong.rowEnd(i) && strong.column(s) == j;
            s += isStrong ? 1 : 0;
            if (slotOf[j] >= from && slotOf[j] < to) {
                weights[slotOf[j]] += a.value(k);
            } else if (!isStrong || !share(a, j, a.value(k), slotOf, from, to, weights)) {
                diagonal += a.value(k);
            }
        }
        double divisor = diagonal > 0 ? diagonal : a.get(i, i);
        for (int slot = from; slot < to; slot++) {
            weights[slot] /= -divisor;
        }
    }

    private static boolean share(
            CsrMatrix a, int j, double coupling, int[] slotOf, int from, int to, double[] weights) {
        double total = 0;
        for (int k = a.rowStart(j); k < a.rowEnd(j); k++) {
            int slot = slotOf[a.column(k)];
            total += slot >= from && slot < to ? Math.min(0, a.value(k)) : 0;
        }
        for (int k = a.rowStart(j); total < 0 && k < a.rowEnd(j); k++) {
            int slot = slotOf[a.column(k)];
            if (slot >= from && slot < to) {
                weights[slot] += coupling * Math.min(0, a.value(k)) / total;
            }
        }
        return total < 0;
    }
}

package org.curlew.gamg.aggregation;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * A partition of a graph. A vertex whose strong neighbours are all free forms a star with them, and the rest join the
 * star to which they are tied most firmly.
 */
public final class Stars {
    static final int FREE = -1;

    /** Forbids some mergers. */
    public interface Veto {
        /** Whether a vertex may not join a star, given the labels so far. */
        boolean against(int vertex, int star, int[] labels);
    }

    private final CsrMatrix ties;
    private final double threshold;
    private final Veto veto;
    private final IntPredicate held;
    private final double[] firmest;
    private final int[] labels;
    private final int[] parents;
    private int count;

    /** A vertex that is not held stays alone, but its ties count. */
    public Stars(CsrMatrix ties, double threshold, IntPredicate held, Veto veto) {
        this.held = held;
        this.ties = ties;
        this.threshold = threshold;
        this.veto = veto;
        int size = ties.numRows();
        firmest = new double[ties.numColumns()];
        for (int i = 0; i < size; i++) {
            for (int k = ties.rowStart(i); k < ties.rowEnd(i); k++) {
                firmest[i] = ties.value(k) > firmest[i] ? ties.value(k) : firmest[i];
            }
        }
        labels = Indices.filled(ties.numColumns(), FREE);
        parents = Indices.identity(size);
        for (int root = 0; root < size; root++) {
            if (labels[root] == FREE && held.test(root) && hasFreeStar(root)) {
                seed(root);
            }
        }
        int[] seeded = labels.clone();
        for (int i = 0; i < size; i++) {
            if (seeded[i] == FREE) {
                joinFirmest(i, seeded);
            }
        }
    }

    /** The star of each vertex, where nothing forbids a merger; -1 for a vertex that has no positive tie. A column without a row is not held. */
    public static int[] of(CsrMatrix ties, double threshold) {
        var stars = new Stars(ties, threshold, vertex -> vertex < ties.numRows(), (vertex, star, labels) -> false);
        int[] number = Indices.filled(stars.count, FREE);
        int[] labels = Arrays.copyOf(stars.labels, ties.numRows());
        for (int i = 0, count = 0; i < labels.length; i++) {
            if (stars.firmest[i] > 0 && number[labels[i]] == FREE) {
                number[labels[i]] = count++;
            }
            labels[i] = stars.firmest[i] > 0 ? number[labels[i]] : FREE;
        }
        return labels;
    }

    /** Refuses a threshold for strength that is no share. */
    public static double checked(double threshold) {
        if (!(threshold >= 0 && threshold <= 1)) {
            throw new IllegalArgumentException("the threshold must be from 0 to 1, not " + threshold);
        }
        return threshold;
    }

    public int[] labels() {
        return labels;
    }

    /** The neighbour through which a vertex joined its star; for a root, itself. */
    public int parent(int vertex) {
        return parents[vertex];
    }

    private boolean isStrong(int i, int k) {
        return ties.value(k) >= threshold * firmest[i]
                && ties.value(k) >= threshold * firmest[ties.column(k)]
                && held.test(ties.column(k));
    }

    private boolean hasFreeStar(int root) {
        boolean any = false;
        for (int k = ties.rowStart(root); k < ties.rowEnd(root); k++) {
            if (isStrong(root, k)) {
                if (labels[ties.column(k)] != FREE) {
                    return false;
                }
                any = true;
            }
        }
        return any;
    }

    private void seed(int root) {
        labels[root] = count;
        for (int k = ties.rowStart(root); k < ties.rowEnd(root); k++) {
            int member = ties.column(k);
            if (isStrong(root, k) && !veto.against(member, count, labels)) {
                labels[member] = count;
                parents[member] = root;
            }
        }
        count++;
    }

    private void joinFirmest(int i, int[] seeded) {
        for (double below = Double.POSITIVE_INFINITY; labels[i] == FREE; ) {
            int best = i;
            double tie = leastTie(i);
            for (int k = ties.rowStart(i); k < ties.rowEnd(i); k++) {
                if (seeded[ties.column(k)] != FREE && ties.value(k) > tie && ties.value(k) < below) {
                    tie = ties.value(k);
                    best = ties.column(k);
                }
            }
            if (best == i || !veto.against(i, seeded[best], labels)) {
                labels[i] = best == i ? count++ : seeded[best];
                parents[i] = best;
            }
            below = tie;
        }
    }

    /** Tied firmly to a vertex that is not held, one had better stay alone than merge in a weak direction. */
    private double leastTie(int i) {
        double abroad = 0;
        for (int k = ties.rowStart(i); k < ties.rowEnd(i); k++) {
            abroad = held.test(ties.column(k)) ? abroad : Math.max(abroad, ties.value(k));
        }
        return held.test(i) ? threshold * abroad : Double.POSITIVE_INFINITY;
    }
}

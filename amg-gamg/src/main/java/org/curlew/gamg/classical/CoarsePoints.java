package org.curlew.gamg.classical;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Indices;

/**
 * Ruge and Stueben's first pass, in linear time. A point's score counts the undecided points that depend on it, and
 * twice the fine ones; undecided points wait in one linked list for each score.
 */
final class CoarsePoints {
    private static final int DECIDED = -1;
    private static final int NONE = -1;

    private final int[] score;
    private final int[] next;
    private final int[] previous;
    private final int[] first;
    private final int[] last;
    private int top;

    private CoarsePoints(CsrMatrix dependants) {
        int n = dependants.numRows();
        int most = 0;
        for (int i = 0; i < n; i++) {
            most = Math.max(most, dependants.rowLength(i));
        }
        score = new int[n];
        next = new int[n];
        previous = new int[n];
        first = Indices.filled(2 * most + 1, NONE);
        last = first.clone();
        for (int i = 0; i < n; i++) {
            enlist(i, dependants.rowLength(i));
        }
    }

    /** Marks the coarse points, given the points on which each row depends strongly. */
    static boolean[] choose(CsrMatrix strong) {
        CsrMatrix dependants = strong.transposed();
        var queue = new CoarsePoints(dependants);
        boolean[] coarse = new boolean[strong.numRows()];
        for (int i = queue.best(); i != NONE; i = queue.best()) {
            // A point that is coupled to nothing is left to the smoother.
            coarse[i] = queue.score[i] > 0 || strong.rowLength(i) > 0;
            queue.remove(i);
            for (int k = dependants.rowStart(i); k < dependants.rowEnd(i); k++) {
                int fine = dependants.column(k);
                if (queue.score[fine] != DECIDED) {
                    queue.remove(fine);
                    queue.rescore(strong, fine, 1);
                }
            }
            queue.rescore(strong, i, -1);
        }
        for (int i = 0; i < coarse.length; i++) {
            coarse[i] = coarse[i] || RugeStueben.isHub(strong, coarse, i);
        }
        return coarse;
    }

    private void rescore(CsrMatrix strong, int row, int change) {
        for (int k = strong.rowStart(row); k < strong.rowEnd(row); k++) {
            int point = strong.column(k);
            int old = score[point];
            if (old != DECIDED) {
                remove(point);
                enlist(point, old + change);
            }
        }
    }

    private int best() {
        while (top > 0 && first[top] == NONE) {
            top--;
        }
        return first[top];
    }

    private void enlist(int point, int newScore) {
        score[point] = newScore;
        previous[point] = last[newScore];
        next[point] = NONE;
        if (last[newScore] == NONE) {
            first[newScore] = point;
        } else {
            next[last[newScore]] = point;
        }
        last[newScore] = point;
        top = Math.max(top, newScore);
    }

    private void remove(int point) {
        if (previous[point] == NONE) {
            first[score[point]] = next[point];
        } else {
            next[previous[point]] = next[point];
        }
        if (next[point] == NONE) {
            last[score[point]] = previous[point];
        } else {
            previous[next[point]] = previous[point];
        }
        score[point] = DECIDED;
    }
}

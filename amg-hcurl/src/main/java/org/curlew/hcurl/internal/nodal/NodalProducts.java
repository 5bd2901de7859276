package org.curlew.hcurl.internal.nodal;

import java.util.Arrays;
import org.curlew.gamg.internal.tuned.LowerTriangle;
import org.curlew.gamg.internal.tuned.Quads;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.internal.Groups;
import org.curlew.sparse.internal.Indices;

/**
 * G'AG, and the mean of the components' Pi'A Pi, from one pass over A's triangle. For either transfer T, T'AT is X + X', with X =
 * T'(L + D/2) T.
 */
final class NodalProducts {
    // A constant potential has no energy, and rounding must not make that negative.
    private static final double SHIFT = 4 * Math.ulp(1.0);
    private static final double FIELD_SHIFT = 1e-12;
    // The mean lacks a third of the energy of a field that is free of divergence, and none of its mass; this lies
    // between.
    private static final double STIFFENING = 1.25;
    private static final int NODES_IN_RANGE = 2048;

    private final LowerTriangle a;
    private final NodalTransfer transfer;
    private final Groups stars;
    private final int[] starts;
    private final Piece[] pieces;

    /** Consecutive rows of both X, with their values side by side. */
    private record Piece(int[] columns, double[] values) {}

    NodalProducts(LowerTriangle a, NodalTransfer transfer) {
        this.a = a;
        this.transfer = transfer;
        stars = Groups.byLabel(transfer.ends, transfer.nodeCount);
        starts = new int[transfer.nodeCount + 1];
        pieces = new Piece[(transfer.nodeCount + NODES_IN_RANGE - 1) / NODES_IN_RANGE];
        Ranges.over(transfer.nodeCount, NODES_IN_RANGE).forEachWithScratch(Accumulator::new);
        Indices.accumulate(starts);
    }

    CsrMatrix ofPotential() {
        return symmetric(0);
    }

    CsrMatrix ofField() {
        return symmetric(1);
    }

    /** Transposing sorts the rows. */
    private CsrMatrix symmetric(int which) {
        int[] columns = new int[starts[transfer.nodeCount]];
        double[] values = new double[columns.length];
        int at = 0;
        for (Piece piece : pieces) {
            System.arraycopy(piece.columns, 0, columns, at, piece.columns.length);
            for (int k = 0; k < piece.columns.length; k++) {
                values[at++] = piece.values[2 * k + which];
            }
        }
        CsrMatrix half = CsrMatrix.wrap(transfer.nodeCount, transfer.nodeCount, starts, columns, values)
                .transposed();
        return half.plus(1, half.transposed());
    }

    private final class Accumulator implements Ranges.Task {
        private final double[] sums = new double[2 * transfer.nodeCount];
        // The node of each term, and for each node the place of its latest one. Repeats are weeded out afterwards.
        private int[] met = {};
        private final int[] latest = new int[transfer.nodeCount];

        private int count;
        private int[] columns = {};
        private double[] values = {};

        @Override
        public void run(int from, int to) {
            int size = 0;
            for (int node = from; node < to; node++) {
                count = 0;

                double scale = 0;
                for (int k = stars.start(node); k < stars.end(node); k++) {
                    addEdge(stars.member(k) >> 1, 2 * (stars.member(k) & 1) - 1);
                    scale += a.diagonal(stars.member(k) >> 1);
                }
                sums[2 * node] += SHIFT / 2 * scale;
                sums[2 * node + 1] *= 1 + FIELD_SHIFT;
                int end = moveRow(size);
                starts[node + 1] = end - size;
                size = end;
            }
            pieces[from / NODES_IN_RANGE] = new Piece(Arrays.copyOf(columns, size), Arrays.copyOf(values, 2 * size));
        }

        private void addEdge(int edge, double sign) {
            int[] ends = transfer.ends;
            float[] halves = transfer.halves;
            double share = STIFFENING / transfer.dimension;
            double x = share * halves[3 * edge];
            double y = share * halves[3 * edge + 1];
            double z = share * halves[3 * edge + 2];
            Quads rows = a.rangeWith(edge);
            int first = rows.rowStart(edge);
            int end = rows.rowEnd(edge);
            if (count + 2 * (end - first + 1) > met.length) {
                met = Arrays.copyOf(met, 2 * (count + 2 * (end - first + 1)));
            }
            int at = count;
            for (int k = first; k < end; k++, at += 2) {
                int other = rows.column(k);
                double along = x * halves[3 * other] + y * halves[3 * other + 1] + z * halves[3 * other + 2];
                add(at, ends[2 * other], ends[2 * other + 1], sign * rows.value(k), along * rows.value(k));
            }
            double own = a.diagonal(edge) / 2;
            double along = x * halves[3 * edge] + y * halves[3 * edge + 1] + z * halves[3 * edge + 2];
            add(at, ends[2 * edge], ends[2 * edge + 1], sign * own, along * own);
            count = at + 2;
        }

        private void add(int at, int tail, int head, double ofPotential, double ofField) {
            sums[2 * tail] -= ofPotential;
            sums[2 * tail + 1] += ofField;
            sums[2 * head] += ofPotential;
            sums[2 * head + 1] += ofField;
            met[at] = tail;
            met[at + 1] = head;
            latest[tail] = at;
            latest[head] = at + 1;
        }

        private int moveRow(int first) {
            if (first + count > columns.length) {
                columns = Arrays.copyOf(columns, 2 * (first + count));
                values = Arrays.copyOf(values, 2 * columns.length);
            }
            int end = first;
            for (int k = 0; k < count; k++) {
                columns[end] = met[k];
                end += ((latest[met[k]] ^ k) - 1) >>> 31;
            }
            for (int k = first; k < end; k++) {
                int j = columns[k];
                values[2 * k] = sums[2 * j];
                values[2 * k + 1] = sums[2 * j + 1];
                sums[2 * j] = 0;
                sums[2 * j + 1] = 0;
            }
            return end;
        }
    }
}

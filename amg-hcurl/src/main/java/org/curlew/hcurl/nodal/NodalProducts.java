package org.curlew.hcurl.nodal;

import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.kernels.MirroredSums;
import org.curlew.gamg.kernels.Quads;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.indices.Groups;

/** G'AG, and the mean of the components' Pi'A Pi, from one pass over A's triangle. */
public final class NodalProducts {
    // A constant potential has no energy, and rounding must not make that negative.
    private static final double SHIFT = 4 * Math.ulp(1.0);
    private static final double FIELD_SHIFT = 1e-12;
    // The mean lacks a third of the energy of a field that is free of divergence, and none of its mass; this lies
    // between.
    private static final double STIFFENING = 1.25;
    private final LowerTriangle a;
    private final NodalTransfer transfer;
    private final Groups stars;
    private final MirroredSums products;

    public NodalProducts(LowerTriangle a, NodalTransfer transfer) {
        this.a = a;
        this.transfer = transfer;
        stars = Groups.byLabel(transfer.ends, transfer.nodeCount);
        products = new MirroredSums(transfer.nodeCount, 2, this::addNode);
    }

    public CsrMatrix ofPotential() {
        return products.matrix(0);
    }

    public CsrMatrix ofField() {
        return products.matrix(1);
    }

    private int addNode(int node, MirroredSums.Row row) {
        // Among simplices these are nearly all the columns, so the later tests for new ones are well predicted.
        int length = MirroredSums.list(node, node, row.marks, row.columns, 0);
        for (int k = stars.start(node); k < stars.end(node); k++) {
            length = MirroredSums.list(transfer.ends[stars.member(k) ^ 1], node, row.marks, row.columns, length);
        }
        double scale = 0;
        for (int k = stars.start(node); k < stars.end(node); k++) {
            length = addEdge(stars.member(k) >> 1, 2 * (stars.member(k) & 1) - 1, node, row, length);
            scale += a.diagonal(stars.member(k) >> 1);
        }
        row.sums[2 * node] += SHIFT / 2 * scale;
        row.sums[2 * node + 1] *= 1 + FIELD_SHIFT;
        return length;
    }

    private int addEdge(int edge, double sign, int node, MirroredSums.Row row, int listed) {
        int[] ends = transfer.ends;
        float[] halves = transfer.halves;
        double[] sums = row.sums;
        int[] marks = row.marks;
        int[] columns = row.columns;
        double share = STIFFENING / transfer.dimension;
        double x = share * halves[3 * edge];
        double y = share * halves[3 * edge + 1];
        double z = share * halves[3 * edge + 2];
        Quads rows = a.rangeWith(edge);
        int length = listed;
        for (int k = rows.rowStart(edge), end = rows.rowEnd(edge); k < end; k++) {
            int other = rows.column(k);
            int tail = ends[2 * other];
            int head = ends[2 * other + 1];
            double along = x * halves[3 * other] + y * halves[3 * other + 1] + z * halves[3 * other + 2];
            add(tail, head, sign * rows.value(k), along * rows.value(k), sums);
            length = MirroredSums.list(tail, node, marks, columns, length);
            length = MirroredSums.list(head, node, marks, columns, length);
        }
        double own = a.diagonal(edge) / 2;
        double along = x * halves[3 * edge] + y * halves[3 * edge + 1] + z * halves[3 * edge + 2];
        add(ends[2 * edge], ends[2 * edge + 1], sign * own, along * own, sums);
        return length;
    }

    private static void add(int tail, int head, double ofPotential, double ofField, double[] sums) {
        sums[2 * tail] -= ofPotential;
        sums[2 * tail + 1] += ofField;
        sums[2 * head] += ofPotential;
        sums[2 * head + 1] += ofField;
    }
}

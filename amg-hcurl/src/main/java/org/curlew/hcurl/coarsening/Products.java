package org.curlew.hcurl.coarsening;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.gamg.arithmetic.Energies;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.kernels.Quads;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** What follows from a level's A and G, each computed on first use. */
final class Products {
    private static final double[] SIGNS = {0, 1, 0, -1};

    final SymmetricMatrix matrix;
    final Supplier<CsrMatrix> couplings;
    final Supplier<CsrMatrix> nodalMatrix;
    final Supplier<double[]> nodalDiagonal;
    final Supplier<double[]> nodalScales;
    final Supplier<float[]> strongestCouplings = new Once<>(this::findStrongestCouplings);

    Products(SymmetricMatrix matrix, CsrMatrix gradient, CsrMatrix edgesAtNodes, int[] ends) {
        this.matrix = matrix;
        couplings = new Once<>(() -> edgesAtNodes.times(matrix.rows()));
        nodalMatrix = new Once<>(() -> couplings.get().symmetricProduct(gradient));
        nodalDiagonal = new Once<>(() -> matrix.isUsers()
                ? nodalDiagonalOf(matrix.triangle(), ends, gradient.numColumns())
                : Energies.of(matrix.rows(), edgesAtNodes));
        nodalScales = new Once<>(() -> Energies.of(matrix.diagonal(), edgesAtNodes));
    }

    private float[] findStrongestCouplings() {
        LowerTriangle a = matrix.triangle();
        double[] scales = Vectors.invertRoots(matrix.diagonal());
        // Positive numbers are ordered like their bits, whose maximum takes no branch.
        int[] largest = new int[scales.length];
        a.schedule()
                .forward(
                        (from, to, u, v, w) -> {
                            Quads rows = a.rangeWith(from);
                            for (int k = 0, end = rows.rowEnd(to - 1); k < end; k++) {
                                int e = rows.row(k);
                                int f = rows.column(k);
                                int bits = Float.floatToRawIntBits((float) (rows.value(k) * scales[e] * scales[f]))
                                        & Integer.MAX_VALUE;
                                largest[e] = Math.max(largest[e], bits);
                                largest[f] = Math.max(largest[f], bits);
                            }
                        },
                        scales,
                        scales,
                        scales);
        float[] strongest = new float[largest.length];
        for (int e = 0; e < strongest.length; e++) {
            strongest[e] = Float.intBitsToFloat(largest[e]);
        }
        return strongest;
    }

    /** For a user's system, whose G holds only -1 and +1. Each coupling counts at the node that its edges share. */
    private static double[] nodalDiagonalOf(LowerTriangle a, int[] ends, int nodes) {
        double[] atEnds = new double[ends.length];
        a.schedule().ranges().forEach((from, to) -> {
            Quads rows = a.rangeWith(from);
            for (int e = from; e < to; e++) {
                int tail = ends[2 * e];
                int head = ends[2 * e + 1];
                double atTail = 0;
                double atHead = 0;
                for (int k = rows.rowStart(e), end = rows.rowEnd(e); k < end; k++) {
                    int otherTail = ends[2 * rows.column(k)];
                    int otherHead = ends[2 * rows.column(k) + 1];
                    atTail += rows.value(k) * SIGNS[(same(otherTail, tail) - same(otherHead, tail)) & 3];
                    atHead += rows.value(k) * SIGNS[(same(otherHead, head) - same(otherTail, head)) & 3];
                }
                atEnds[2 * e] = 2 * atTail + a.diagonal(e);
                atEnds[2 * e + 1] = 2 * atHead + a.diagonal(e);
            }
        });
        double[] diagonal = new double[nodes + 1];
        for (int k = 0; k < ends.length; k++) {
            diagonal[ends[k]] += atEnds[k];
        }
        return Arrays.copyOf(diagonal, nodes);
    }

    /** 1 or 0, without a branch. */
    private static int same(int node, int other) {
        return ((node ^ other) - 1) >>> 31;
    }
}

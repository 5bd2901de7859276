package org.curlew.hcurl.coarsening;

import java.util.function.Supplier;
import org.curlew.gamg.internal.tuned.SymmetricMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.internal.Once;

/** What follows from a level's A and G, each computed on first use. */
final class Products {
    private final SymmetricMatrix matrix;
    private final CsrMatrix edgesAtNodes;
    private final Supplier<CsrMatrix> couplings;
    private final Supplier<CsrMatrix> nodalMatrix;
    private final Supplier<double[]> nodalDiagonal = new Once<>(this::findNodalDiagonal);

    private final Supplier<double[]> nodalScales = new Once<>(this::findNodalScales);
    private final Supplier<float[]> strongestCouplings = new Once<>(this::findStrongestCouplings);

    Products(SymmetricMatrix matrix, CsrMatrix gradient, CsrMatrix edgesAtNodes) {
        this.matrix = matrix;
        this.edgesAtNodes = edgesAtNodes;
        couplings = new Once<>(() -> edgesAtNodes.times(matrix.rows()));
        nodalMatrix = new Once<>(() -> couplings().symmetricProduct(gradient));
    }

    SymmetricMatrix matrix() {
        return matrix;
    }

    CsrMatrix couplings() {
        return couplings.get();
    }

    CsrMatrix nodalMatrix() {
        return nodalMatrix.get();
    }

    double[] nodalDiagonal() {
        return nodalDiagonal.get();
    }

    double[] nodalScales() {
        return nodalScales.get();
    }

    float[] strongestCouplings() {
        return strongestCouplings.get();
    }

    private double[] findNodalScales() {
        return edgesAtNodes
                .map((node, edge, value) -> value * value)
                .times(matrix.rows().diagonal());
    }

    private float[] findStrongestCouplings() {
        CsrMatrix a = matrix.rows();
        double[] scales = Vectors.invertRoots(a.diagonal());
        float[] strongest = new float[a.numRows()];
        Ranges.over(a.numRows()).forEach((from, to) -> {
            for (int e = from; e < to; e++) {
                // Positive numbers are ordered like their bits, whose maximum takes no branch.
                int largest = 0;
                for (int k = a.rowStart(e), end = a.rowEnd(e); k < end; k++) {
                    int bits = Float.floatToRawIntBits((float) (a.value(k) * scales[a.column(k)] * scales[e]));
                    int apart = -(a.column(k) ^ e) >> 31;
                    largest = Math.max(largest, bits & Integer.MAX_VALUE & apart);
                }
                strongest[e] = Float.intBitsToFloat(largest);
            }
        });
        return strongest;
    }

    private double[] findNodalDiagonal() {
        CsrMatrix a = matrix.rows();
        double[] diagonal = new double[edgesAtNodes.numRows()];
        Ranges.over(diagonal.length).forEachWithScratch(() -> {
            double[] gradient = new double[a.numRows()];
            return (from, to) -> {
                for (int node = from; node < to; node++) {
                    diagonal[node] = energy(a, node, gradient);
                }
            };
        });
        return diagonal;
    }

    private double energy(CsrMatrix a, int node, double[] gradient) {
        edgesAtNodes.addRowTo(node, 1, gradient);
        double energy = 0;
        for (int k = edgesAtNodes.rowStart(node); k < edgesAtNodes.rowEnd(node); k++) {
            energy += edgesAtNodes.value(k) * a.rowTimes(edgesAtNodes.column(k), gradient);
        }
        edgesAtNodes.addRowTo(node, -1, gradient);
        return energy;
    }
}

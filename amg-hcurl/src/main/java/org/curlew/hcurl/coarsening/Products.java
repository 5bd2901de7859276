package org.curlew.hcurl.coarsening;

import java.util.function.Supplier;
import org.curlew.gamg.internal.tuned.LowerTriangle;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** What follows from a level's A and G, each computed on first use. */
final class Products {
    private final CsrMatrix matrix;
    private final CsrMatrix edgesAtNodes;
    private final Supplier<LowerTriangle> triangle;
    private final Supplier<CsrMatrix> couplings;
    private final Supplier<CsrMatrix> nodalMatrix;
    private final Supplier<double[]> nodalDiagonal = new Once<>(this::findNodalDiagonal);

    Products(CsrMatrix matrix, CsrMatrix gradient, CsrMatrix edgesAtNodes) {
        this.matrix = matrix;
        this.edgesAtNodes = edgesAtNodes;
        triangle = new Once<>(() -> new LowerTriangle(matrix));
        couplings = new Once<>(() -> edgesAtNodes.times(matrix));
        nodalMatrix = new Once<>(() -> couplings().symmetricProduct(gradient));
    }

    CsrMatrix matrix() {
        return matrix;
    }

    LowerTriangle triangle() {
        return triangle.get();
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

    private double[] findNodalDiagonal() {
        double[] diagonal = new double[edgesAtNodes.numRows()];
        Ranges.over(diagonal.length).forEachWithScratch(() -> {
            double[] gradient = new double[matrix.numRows()];
            return (from, to) -> {
                for (int node = from; node < to; node++) {
                    diagonal[node] = energy(node, gradient);
                }
            };
        });
        return diagonal;
    }

    private double energy(int node, double[] gradient) {
        edgesAtNodes.addRowTo(node, 1, gradient);
        double energy = 0;
        for (int k = edgesAtNodes.rowStart(node); k < edgesAtNodes.rowEnd(node); k++) {
            energy += edgesAtNodes.value(k) * matrix.rowTimes(edgesAtNodes.column(k), gradient);
        }
        edgesAtNodes.addRowTo(node, -1, gradient);
        return energy;
    }
}

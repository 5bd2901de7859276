package org.curlew.hcurl.literature;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.measures.Eigenvalues;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Hiptmair's smoother with polynomials in place of sweeps: one on the edges, then one on G'AG. It needs only products, so it
 * does not depend on the numbering. The polynomials are Chebyshev's of the fourth kind (Lottes, "Optimal polynomial smoothers for
 * multigrid V-cycles"), which need no lower bound on the spectrum.
 *
 * @param degree the products with each matrix in one step; at least 1
 */
public record ChebyshevSmoother(int degree) implements EdgeSmoother {
    // The estimate of the largest eigenvalue comes from below.
    private static final double SAFETY = 1.05;
    // A smaller share of a node's curl-curl terms is their rounding, and no mass.
    private static final double LEAST_MASS = 1e-14;

    public ChebyshevSmoother {
        if (degree < 1) {
            throw new IllegalArgumentException("the degree must be at least 1, not " + degree);
        }
    }

    @Override
    public Smoother setUp(EdgeLevel level) {
        CsrMatrix a = level.matrix();
        double[] masses = level.nodalDiagonal();
        double[] scales = level.nodalScales();
        int[] nodes = IntStream.range(0, level.nodeCount())
                .filter(node -> masses[node] > LEAST_MASS * scales[node])
                .toArray();
        Smoother onEdges = Smoothers.subspaceCorrection(a, CsrMatrix.identity(a.numRows()), this::polynomial);
        return nodes.length == 0
                ? onEdges
                : Smoothers.sequence(
                        onEdges,
                        Smoothers.subspaceCorrection(a, level.gradient().selectColumns(nodes), this::polynomial));
    }

    private ApproximateInverse polynomial(CsrMatrix a) {
        double[] inverse = Vectors.invertPositive(a.diagonal());
        double largest = SAFETY
                * Eigenvalues.largest(a, (r, z) -> Arrays.setAll(z, i -> inverse[i] * r[i]))
                        .value();
        return new ApproximateInverse() {
            @Override
            public void apply(double[] b, double[] x) {
                double[] r = b.clone();
                double[] step = new double[b.length];
                Arrays.fill(x, 0);
                for (int k = 1; k <= degree; k++) {
                    double kept = (2.0 * k - 3) / (2 * k + 1);
                    double weight = (8.0 * k - 4) / (2 * k + 1) / largest;
                    Arrays.setAll(step, i -> kept * step[i] + weight * inverse[i] * r[i]);
                    Vectors.addScaled(1, step, x);
                    if (k < degree) {
                        a.residual(r, step, r);
                    }
                }
            }

            @Override
            public double work() {
                return (degree - 1.0) * a.entryCount();
            }
        };
    }

    @Override
    public String toString() {
        return "chebyshev";
    }
}

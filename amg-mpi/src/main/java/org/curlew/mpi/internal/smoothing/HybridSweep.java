package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.smoothing.GaussSeidel;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * Gauss-Seidel inside each rank and Jacobi between them, which takes one exchange. That suits a nodal matrix, whose diagonal nearly dominates. Where it does not, the diagonal is raised so that the sweep converges.
 */
public final class HybridSweep extends SharedSmoother {
    // The sweep converges if twice the raised diagonal exceeds the true one plus the foreign couplings.
    private static final double MARGIN = 1.5;

    private final Smoother sweep;
    private final BiConsumer<double[], double[]> product;
    private final Transfer lessRest;
    private final double[] load;

    public HybridSweep(SharedMatrix a, Lanes lanes) {
        SharedMatrix foreign = a.filter((i, j, value) -> j >= a.rows()).symmetricPart();
        double[] diagonal = a.local().diagonal();
        double[] raised = foreign.local().absoluteRowSums();
        Arrays.setAll(raised, i -> diagonal[i] > 0 ? Math.max(0, MARGIN * raised[i] - diagonal[i]) / 2 : 0);
        Vectors.addScaled(1, raised, diagonal);
        var own = new LowerTriangle(a.ownBlock()).withDiagonal(diagonal);
        sweep = new GaussSeidel(own, lanes);
        product = own.product(lanes);
        lessRest = new Transfer(foreign.map((i, j, value) -> -value).plusDiagonal(i -> raised[i]), lanes);
        load = lanes.vector(a.rows());
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        product.accept(x, r);
        for (int k = 0; k < r.length; k++) {
            r[k] = b[k] - r[k];
        }
        lessRest.add(x, r);
    }

    @Override
    public void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        sweep.presmoothFromZero(matrix, b, x, r);
        lessRest.add(x, r);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        System.arraycopy(b, 0, load, 0, load.length);
        lessRest.add(x, load);
        sweep.postsmooth(load, x);
    }
}

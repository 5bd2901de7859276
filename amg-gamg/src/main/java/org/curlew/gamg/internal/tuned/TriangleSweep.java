package org.curlew.gamg.internal.tuned;

import java.util.Arrays;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.VectorKernel;

/** Gauss-Seidel on a {@link LowerTriangle}. */
final class TriangleSweep implements Smoother {
    private final LowerTriangle triangle;
    private final double[] inverse;
    // The forward sweep's steps.
    private final double[] steps;
    // The backward sweep's right-hand sides; zero between sweeps.
    private final double[] loads;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;

    TriangleSweep(LowerTriangle triangle) {
        this.triangle = triangle;
        inverse = triangle.inverseDiagonal;
        steps = new double[inverse.length];
        loads = new double[inverse.length];
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        triangle.a.residual(b, x, loads);
        triangle.schedule.forward(ascending, x, loads, loads);
        Arrays.fill(loads, 0);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix a, double[] b, double[] x, double[] r) {
        triangle.schedule.forward(ascending, x, r, r);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        triangle.schedule.backward(descending, b, x, x);
    }

    @Override
    public Smoother fork() {
        return new TriangleSweep(triangle);
    }

    /** The steps solve (D + L) s = r, and leave the residual -L's. */
    private void ascend(int from, int to, double[] x, double[] r, double[] unused) {
        Quads quads = triangle.ranges[triangle.schedule.rangeOf(from)];
        for (int i = from; i < to; i++) {
            steps[i] = inverse[i] * r[i];
            r[i] = inverse[i] == 0 ? r[i] : 0;
        }
        quads.substituteForwards(inverse, steps);
        quads.subtractTransposed(steps, r);
        for (int i = from; i < to; i++) {
            x[i] += steps[i];
        }
    }

    /** The new x solves (D + L') x = b - L x. */
    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        Quads quads = triangle.ranges[triangle.schedule.rangeOf(from)];
        for (int i = from; i < to; i++) {
            loads[i] += b[i];
        }
        quads.subtractProduct(x, loads);
        quads.substituteBackwards(inverse, loads);
        for (int i = from; i < to; i++) {
            x[i] = inverse[i] == 0 ? x[i] : inverse[i] * loads[i];
            loads[i] = 0;
        }
    }
}

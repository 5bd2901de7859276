package org.curlew.mpi.internal.smoothing;

import java.util.function.Supplier;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** A smoother over ranks. It finds its residuals itself, and so never asks for a matrix. For one thread. */
public abstract class SharedSmoother implements Smoother {
    /** What stands for the matrix in a call. */
    public static final Supplier<CsrMatrix> NO_MATRIX = () -> CsrMatrix.identity(0);

    private double[] load = {};
    private double[] step = {};

    /** Sets r = b - A x. */
    public abstract void residual(double[] b, double[] x, double[] r);

    @Override
    public abstract void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r);

    @Override
    public final void presmooth(double[] b, double[] x) {
        double[] r = new double[b.length];
        residual(b, x, r);
        presmoothWithResidual(NO_MATRIX, b, x, r);
    }

    @Override
    public final void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        if (load.length != r.length) {
            load = r.clone();
            step = r.clone();
        }
        System.arraycopy(r, 0, load, 0, r.length);
        presmoothFromZero(matrix, load, step, r);
        Vectors.addScaled(1, step, x);
    }
}

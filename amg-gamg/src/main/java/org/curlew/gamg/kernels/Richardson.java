package org.curlew.gamg.kernels;

import java.util.function.BiConsumer;
import org.curlew.gamg.krylov.ApproximateInverse;

/** The step x += B (b - A x) before the coarse correction, and the same with B' after it. */
public final class Richardson implements Relaxation {
    private final LowerTriangle a;
    private final ApproximateInverse inverse;
    private final ApproximateInverse transposed;
    private final BiConsumer<double[], double[]> product;
    private final BiConsumer<double[], double[]> forwards;
    private final BiConsumer<double[], double[]> backwards;
    private final double[] residual;
    private final double[] step;

    public Richardson(LowerTriangle a, ApproximateInverse inverse, ApproximateInverse transposed) {
        this(a, inverse, transposed, Lanes.ONE);
    }

    private Richardson(LowerTriangle a, ApproximateInverse inverse, ApproximateInverse transposed, Lanes lanes) {
        this.a = a;
        this.inverse = inverse;
        this.transposed = transposed;
        int size = a.inverseDiagonal.length;
        product = a.product(lanes);
        forwards = lanes.lift(inverse, size);
        backwards = lanes.lift(transposed, size);
        residual = lanes.vector(size);
        step = residual.clone();
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        findResidual(b, x, residual);
        correct(forwards, x, residual);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        findResidual(b, x, residual);
        correct(backwards, x, residual);
    }

    @Override
    public void onResidual(double[] b, double[] x, double[] r) {
        correct(forwards, x, r);
        findResidual(b, x, r);
    }

    @Override
    public void solveForwards(double[] b, double[] x, double[] scratch) {
        forwards.accept(b, x);
    }

    @Override
    public void solveBackwards(double[] b, double[] x) {
        backwards.accept(b, x);
    }

    @Override
    public double work() {
        return inverse.work();
    }

    @Override
    public Relaxation fork(Lanes lanes) {
        return new Richardson(a, inverse, transposed, lanes);
    }

    private void correct(BiConsumer<double[], double[]> solve, double[] x, double[] r) {
        solve.accept(r, step);
        for (int k = 0; k < x.length; k++) {
            x[k] += step[k];
        }
    }

    private void findResidual(double[] b, double[] x, double[] r) {
        product.accept(x, r);
        for (int k = 0; k < r.length; k++) {
            r[k] = b[k] - r[k];
        }
    }
}

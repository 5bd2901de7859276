package org.curlew.gamg.arithmetic;

import java.util.function.ToDoubleBiFunction;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;

/** Sums and products of a system's vectors with complex scalars, which a real system keeps real. It serves one thread. */
public final class Arithmetic {
    private final boolean complex;
    private final ToDoubleBiFunction<double[], double[]> dot;
    private final int half;
    private final Ranges rows;
    private final double[] turned;
    private final double[] factors = new double[4];
    private final VectorKernel combination;

    /** For vectors of a size, stacked if they are complex, with the system's own real inner product. */
    public Arithmetic(int size, boolean complex, ToDoubleBiFunction<double[], double[]> dot) {
        this.complex = complex;
        this.dot = dot;
        half = size / 2;
        rows = Ranges.over(complex ? half : size);
        turned = new double[complex ? size : 0];
        combination = complex ? this::combineComplex : Arithmetic::combineReal;
    }

    /** x'y with no conjugate: the form in which a complex symmetric matrix is self-adjoint. */
    public Complex bilinear(double[] x, double[] y) {
        if (!complex) {
            return inner(x, y);
        }
        System.arraycopy(x, 0, turned, 0, half);
        for (int i = half; i < x.length; i++) {
            turned[i] = -x[i];
        }
        double re = dot.applyAsDouble(turned, y);
        System.arraycopy(x, half, turned, 0, half);
        System.arraycopy(x, 0, turned, half, half);
        return new Complex(re, dot.applyAsDouble(turned, y));
    }

    /** The inner product, with x conjugated. */
    public Complex inner(double[] x, double[] y) {
        if (!complex) {
            return new Complex(dot.applyAsDouble(x, y), 0);
        }
        System.arraycopy(x, 0, turned, half, half);
        for (int i = 0; i < half; i++) {
            turned[i] = -x[half + i];
        }
        return new Complex(dot.applyAsDouble(x, y), dot.applyAsDouble(turned, y));
    }

    public double norm(double[] x) {
        return Math.sqrt(dot.applyAsDouble(x, x));
    }

    /** Sets y += alpha x. */
    public void add(Complex alpha, double[] x, double[] y) {
        combine(alpha, x, Complex.ONE, y);
    }

    /** Sets y = alpha x + beta y. */
    public void combine(Complex alpha, double[] x, Complex beta, double[] y) {
        factors[0] = alpha.re();
        factors[1] = alpha.im();
        factors[2] = beta.re();
        factors[3] = beta.im();
        rows.run(combination, factors, x, y);
    }

    /** The same with real factors. */
    public void combine(double alpha, double[] x, double beta, double[] y) {
        factors[0] = alpha;
        factors[1] = 0;
        factors[2] = beta;
        factors[3] = 0;
        rows.run(combination, factors, x, y);
    }

    private static void combineReal(int from, int to, double[] f, double[] x, double[] y) {
        double alpha = f[0];
        double beta = f[2];
        for (int i = from; i < to; i++) {
            y[i] = alpha * x[i] + beta * y[i];
        }
    }

    private void combineComplex(int from, int to, double[] f, double[] x, double[] y) {
        for (int i = from, j = half + from; i < to; i++, j++) {
            double re = f[0] * x[i] - f[1] * x[j] + f[2] * y[i] - f[3] * y[j];
            y[j] = f[0] * x[j] + f[1] * x[i] + f[2] * y[j] + f[3] * y[i];
            y[i] = re;
        }
    }
}

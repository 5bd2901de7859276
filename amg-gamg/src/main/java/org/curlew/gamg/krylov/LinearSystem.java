package org.curlew.gamg.krylov;

import java.util.Arrays;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * What an iteration needs of the system that it solves, which need not be the matrix that is preconditioned. An instance
 * may hold scratch space, and so serves one solve at a time.
 */
public interface LinearSystem {
    /** The system of a real symmetric matrix. Its operations allocate nothing. */
    static LinearSystem of(CsrMatrix a) {
        return new MatrixSystem(a);
    }

    /** The system of a complex matrix, on {@linkplain ComplexVector#stacked() stacked} vectors. */
    static LinearSystem of(ComplexMatrix a) {
        return new ComplexSystem(a);
    }

    /** Whether a vector holds real parts and then imaginary ones. {@link #dot} is then the real part of x*y. */
    default boolean isComplex() {
        return false;
    }

    /** The length of a vector. */
    int size();

    /** Sets y = A x. */
    void apply(double[] x, double[] y);

    /** Returns A x. */
    default double[] times(double[] x) {
        double[] y = new double[x.length];
        apply(x, y);
        return y;
    }

    /** The inner product. */
    double dot(double[] x, double[] y);

    /** The largest size of a value in x. */
    default double maxNorm(double[] x) {
        return Vectors.maxNorm(x);
    }

    /** The norm of the error that rounding leaves in A x: about 2<sup>-53</sup> || |A||x| ||. */
    double roundingError(double[] x);

    /**
     * The size of each row, such as its diagonal entry, by which a solve sees to it that huge rows do not hide the residual
     * of the rest. By default all are alike.
     */
    default double[] rowScales() {
        double[] ones = new double[size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    /** Sets r = b - A x. */
    default void residual(double[] b, double[] x, double[] r) {
        apply(x, r);
        Arrays.setAll(r, i -> b[i] - r[i]);
    }

    /** Sets y = A x, and returns the inner product of x and y. */
    default double applyAndDot(double[] x, double[] y) {
        apply(x, y);
        return dot(x, y);
    }

    /** Sets y += alpha x, and returns the norm of the new y. */
    default double addScaledAndNorm(double alpha, double[] x, double[] y) {
        Vectors.addScaled(alpha, x, y);
        return Math.sqrt(dot(y, y));
    }
}

package org.curlew.gamg.smoothing;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;

/**
 * One relaxation step for A x = b, set up for one matrix. A cycle is symmetric, as conjugate gradients needs, if the
 * step after the coarse correction is the transpose of the step before it.
 */
public interface Smoother {
    /** Sets x += M<sup>-1</sup> (b - A x). */
    void presmooth(double[] b, double[] x);

    /** Sets x += M<sup>-T</sup> (b - A x): the operations of {@link #presmooth} in reverse order. */
    void postsmooth(double[] b, double[] x);

    /**
     * {@link #presmooth}, where r holds b - A x before and must hold it after. A smoother overrides this if it can update r for less than a
     * product with A.
     *
     * @param matrix gives the A that it was set up for, which may have to be made again
     */
    default void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        presmooth(b, x);
        matrix.get().residual(b, x, r);
    }

    /** The same from x = 0, whatever x and r hold. */
    default void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        Arrays.fill(x, 0);
        System.arraycopy(b, 0, r, 0, b.length);
        presmoothWithResidual(matrix, b, x, r);
    }

    /** The matrix entries that one step reads, by which methods are compared. Unless stated, one pass over A. */
    default double work(CsrMatrix a) {
        return a.entryCount();
    }

    /**
     * The same smoother for use by another thread: it shares the set-up and has its own scratch space. A smoother
     * that writes to nothing but x returns itself.
     */
    default Smoother fork() {
        return this;
    }
}

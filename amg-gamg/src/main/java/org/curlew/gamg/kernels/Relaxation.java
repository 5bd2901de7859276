package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

/** A smoother as a cycle runs it: one that knows its matrix, can start from zero, and takes several vectors at once. */
public interface Relaxation extends Smoother {
    /** Any smoother as one of these. One that is not tuned takes the vectors of a block in turn. */
    static Relaxation of(Smoother smoother, Supplier<CsrMatrix> a) {
        return smoother instanceof Relaxation tuned ? tuned : new Untuned(smoother, a.get(), Lanes.ONE);
    }

    /** {@link #presmooth}, where r holds b - A x before and after. */
    void onResidual(double[] b, double[] x, double[] r);

    /** The same from x = 0, whatever x and r hold. */
    default void fromZero(double[] b, double[] x, double[] r) {
        Arrays.fill(x, 0);
        System.arraycopy(b, 0, r, 0, b.length);
        onResidual(b, x, r);
    }

    /** Sets x = M<sup>-1</sup> b. */
    default void solveForwards(double[] b, double[] x, double[] scratch) {
        fromZero(b, x, scratch);
    }

    /** Sets x = M<sup>-T</sup> b. */
    default void solveBackwards(double[] b, double[] x) {
        Arrays.fill(x, 0);
        postsmooth(b, x);
    }

    /** The matrix entries that one step reads. */
    double work();

    /** The same smoother with scratch space of its own, for vectors in so many lanes. */
    Relaxation fork(Lanes lanes);

    @Override
    default void presmoothWithResidual(CsrMatrix a, double[] b, double[] x, double[] r) {
        onResidual(b, x, r);
    }

    @Override
    default double work(CsrMatrix a) {
        return work();
    }

    @Override
    default Relaxation fork() {
        return fork(Lanes.ONE);
    }
}

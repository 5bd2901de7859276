package org.curlew.mpi.internal.smoothing;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.mpi.internal.algebra.SharedMatrix;
import org.curlew.mpi.internal.algebra.Transfer;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** The step x += B (b - A x) before the coarse correction, and the same with B' after it. */
public final class Correction extends SharedSmoother {
    private final LinearSystem a;
    private final ApproximateInverse inverse;
    private final ApproximateInverse transposed;
    private final double[] residual;
    private final double[] step;

    /** That of a symmetric B. */
    public Correction(LinearSystem a, ApproximateInverse inverse) {
        this(a, inverse, inverse);
    }

    private Correction(LinearSystem a, ApproximateInverse inverse, ApproximateInverse transposed) {
        this.a = a;
        this.inverse = inverse;
        this.transposed = transposed;
        residual = new double[a.size()];
        step = residual.clone();
    }

    /** The step of a smoother for T'AT, carried out in the range of T. */
    public static Correction inSubspace(LinearSystem a, SharedMatrix t, Smoother inner) {
        var transfer = new Transfer(t, Lanes.ONE);
        return new Correction(
                a, transfer.around(forwards(inner, transfer.length())), transfer.around(backwards(inner)));
    }

    /** A smoother with its two steps swapped. */
    public static Correction mirrored(LinearSystem a, Smoother smoother) {
        return new Correction(a, backwards(smoother), forwards(smoother, a.size()));
    }

    private static ApproximateInverse forwards(Smoother smoother, int size) {
        double[] left = new double[size];
        return (r, z) -> smoother.presmoothFromZero(NO_MATRIX, r, z, left);
    }

    private static ApproximateInverse backwards(Smoother smoother) {
        return (r, z) -> {
            Arrays.fill(z, 0);
            smoother.postsmooth(r, z);
        };
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        a.residual(b, x, r);
    }

    @Override
    public void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        inverse.apply(b, x);
        a.residual(b, x, r);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        a.residual(b, x, residual);
        transposed.apply(residual, step);
        Vectors.addScaled(1, step, x);
    }
}

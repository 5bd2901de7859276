package org.curlew.gamg.smoothing;

import java.util.Arrays;
import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.LowerTriangle;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** The standard smoothers, and ways to combine them. All run on every thread, with the same bits on any number. */
public final class Smoothers {
    /** The most unknowns in a patch of {@link #schwarz}. */
    public static final int LARGEST_PATCH = 252;

    private Smoothers() {}

    /** A forward sweep before the coarse correction and a backward one after. It skips rows without a positive diagonal. */
    public static Smoother gaussSeidel(CsrMatrix a) {
        return new GaussSeidel(new LowerTriangle(a), Lanes.ONE);
    }

    /** Jacobi scaled by the absolute row sums, which converges without a damping factor. */
    public static Smoother l1Jacobi(CsrMatrix a) {
        double[] inverse = Vectors.invertPositive(a.absoluteRowSums());
        var scaling = new ApproximateInverse() {
            @Override
            public void apply(double[] r, double[] z) {
                for (int i = 0; i < z.length; i++) {
                    z[i] = inverse[i] * r[i];
                }
            }

            @Override
            public double work() {
                return a.entryCount();
            }
        };
        return richardson(new SymmetricMatrix(a), scaling, scaling);
    }

    /**
     * Multiplicative Schwarz: solves each patch exactly, forward before the coarse correction and backward after.
     *
     * @param a the matrix
     * @param patches a row for each patch, whose stored columns are its unknowns; patches may overlap, and have up to
     *     {@value #LARGEST_PATCH} unknowns
     */
    public static Smoother schwarz(CsrMatrix a, CsrMatrix patches) {
        if (patches.numColumns() != a.numRows()) {
            throw new IllegalArgumentException("patches need a column for each of the " + a.numRows() + " unknowns");
        }
        return Schwarz.of(a, patches);
    }

    /**
     * The correction x += T B T'(b - A x) in the range of T, where B approximates the inverse of T'AT. With the gradient
     * as T it is a nodal cycle, with a nodal interpolation the auxiliary space of Hiptmair and Xu, and with columns of
     * the identity a solve on part of the domain.
     *
     * @param a the matrix
     * @param transfer T: a row for each unknown, and a column for each of the subspace
     * @param inverse makes B from T'AT. B must be symmetric, and safe to share between threads
     */
    public static Smoother subspaceCorrection(
            CsrMatrix a, CsrMatrix transfer, Function<CsrMatrix, ApproximateInverse> inverse) {
        return inSubspace(() -> a, transfer, block -> {
            ApproximateInverse made = inverse.apply(block);
            return richardson(new SymmetricMatrix(block), made, made);
        });
    }

    /** The step of a smoother for T'AT, carried out in the range of T. */
    public static Smoother inSubspace(
            Supplier<CsrMatrix> a, CsrMatrix transfer, Function<CsrMatrix, Smoother> smoother) {
        Function<CsrMatrix, Subspace> coupled = p -> Subspace.of(a.get(), transfer, p, smoother);
        return new SubspaceCorrection(
                transfer, coupled, new Once<>(() -> coupled.apply(CsrMatrix.identity(transfer.numRows()))));
    }

    /** The step x += B (b - A x) before the coarse correction, and the same with B' after it. This is not for users. */
    public static Smoother richardson(SymmetricMatrix a, ApproximateInverse inverse, ApproximateInverse transposed) {
        return new Richardson(a, inverse, transposed);
    }

    /** The steps in turn before the coarse correction, and mirrored after it. */
    public static Smoother sequence(Smoother... steps) {
        return new Sequence(Arrays.stream(steps)
                .flatMap(step -> Sequence.stepsOf(step).stream())
                .toList());
    }

    /** The smoother with its two steps swapped; {@code sequence(s, transposed(s))} is a symmetric sweep. */
    public static Smoother transposed(Smoother smoother) {
        return new Transposed(smoother);
    }

    private record Transposed(Smoother smoother) implements Smoother {
        @Override
        public void presmooth(double[] b, double[] x) {
            smoother.postsmooth(b, x);
        }

        @Override
        public void postsmooth(double[] b, double[] x) {
            smoother.presmooth(b, x);
        }

        @Override
        public double work(CsrMatrix a) {
            return smoother.work(a);
        }

        @Override
        public Smoother fork() {
            return new Transposed(smoother.fork());
        }
    }
}

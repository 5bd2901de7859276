package org.curlew.gamg.smoothing;

import java.util.List;
import java.util.function.Function;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.sparse.CsrMatrix;

/** The standard smoothers, and ways to combine them. All run on every thread, with the same bits on any number. */
public final class Smoothers {
    private Smoothers() {}

    /** A forward sweep before the coarse correction and a backward one after. It skips rows without a positive diagonal. */
    public static Smoother gaussSeidel(CsrMatrix a) {
        return new GaussSeidel(a);
    }

    /** Jacobi scaled by the absolute row sums, which converges without a damping factor. */
    public static Smoother l1Jacobi(CsrMatrix a) {
        return new L1Jacobi(a);
    }

    /**
     * Multiplicative Schwarz: solves each patch exactly, forward before the coarse correction and backward after.
     *
     * @param a the matrix
     * @param patches a row for each patch, whose stored columns are its unknowns; patches may overlap
     */
    public static Smoother schwarz(CsrMatrix a, CsrMatrix patches) {
        return new Schwarz(a, fitting(a, patches));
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
        return SubspaceCorrection.of(a, transfer, inverse);
    }

    /** The steps in turn before the coarse correction, and mirrored after it. */
    public static Smoother sequence(Smoother... steps) {
        return new Sequence(List.of(steps));
    }

    /** The smoother with its two steps swapped; {@code sequence(s, transposed(s))} is a symmetric sweep. */
    public static Smoother transposed(Smoother smoother) {
        return new Transposed(smoother);
    }

    private static CsrMatrix fitting(CsrMatrix a, CsrMatrix patches) {
        if (patches.numColumns() != a.numRows()) {
            throw new IllegalArgumentException("patches need a column for each of the " + a.numRows() + " unknowns");
        }
        return patches;
    }

    private record Sequence(List<Smoother> steps) implements Smoother {
        @Override
        public void presmooth(double[] b, double[] x) {
            for (int k = 0; k < steps.size(); k++) {
                steps.get(k).presmooth(b, x);
            }
        }

        @Override
        public void postsmooth(double[] b, double[] x) {
            for (int k = steps.size() - 1; k >= 0; k--) {
                steps.get(k).postsmooth(b, x);
            }
        }

        @Override
        public void presmoothWithResidual(CsrMatrix a, double[] b, double[] x, double[] r) {
            for (int k = 0; k < steps.size(); k++) {
                steps.get(k).presmoothWithResidual(a, b, x, r);
            }
        }

        @Override
        public double work(CsrMatrix a) {
            return steps.stream().mapToDouble(step -> step.work(a)).sum();
        }

        @Override
        public Smoother fork() {
            return new Sequence(steps.stream().map(Smoother::fork).toList());
        }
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

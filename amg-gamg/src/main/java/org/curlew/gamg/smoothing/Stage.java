package org.curlew.gamg.smoothing;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.Multiplier;
import org.curlew.gamg.kernels.TransferLayout;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A cycle's way down through one level and up again: smoothing and the transfers; immutable, and not for users. Where
 * the smoother ends in a {@link SubspaceCorrection}, that step and the coarse correction see each other through T'AP,
 * and x takes both at the end.
 */
public final class Stage {
    private final Sequence smoother;
    private final @Nullable Subspace subspace;
    private final TransferLayout restriction;

    private final Supplier<CsrMatrix> matrix;
    private final double besideSmoother;

    /** The stage for a smoother and P'. */
    public Stage(Supplier<CsrMatrix> matrix, Smoother smoother, CsrMatrix restriction) {
        List<Smoother> steps = Sequence.stepsOf(smoother);
        int last = steps.size() - 1;
        boolean summation = isSummation(restriction);
        subspace = summation && last >= 0 && steps.get(last) instanceof SubspaceCorrection sweep
                ? sweep.coupledTo(restriction.transposed())
                : null;
        this.smoother = new Sequence(subspace == null ? steps : steps.subList(0, last));
        this.restriction = summation ? TransferLayout.flat(restriction) : TransferLayout.byRows(restriction);
        this.matrix = matrix;
        besideSmoother = restriction.entryCount() + (subspace == null ? 0 : subspace.work());
    }

    /** Whether P has no more entries than rows, as if piecewise constant. Otherwise T'AP costs more than it saves. */
    public static boolean isSummation(CsrMatrix restriction) {
        return restriction.entryCount() <= restriction.numColumns();
    }

    /** The smoother's first step, if it has one apart from the coarse correction. */
    public Optional<Smoother> firstStep() {
        return smoother.steps().stream().findFirst();
    }

    /** The matrix entries that both ways read. */
    public double work() {
        return 2 * (smoother.work(matrix.get()) + besideSmoother);
    }

    /** The steps, with scratch space for one thread. */
    public final class Run {
        private final Smoother own;
        private final Multiplier down;
        private final Subspace.@Nullable Visit inner;

        /** It leaves out so many of the smoother's first steps. */
        public Run(Lanes lanes, int skipped) {
            own = new Sequence(
                            smoother.steps().subList(skipped, smoother.steps().size()))
                    .fork();
            down = restriction.times(1, lanes);
            inner = subspace == null ? null : new Subspace.Visit(subspace);
        }

        /** Smooths from x = 0, or else from an x whose residual is r, and sets the coarse right-hand side. */
        public void descend(boolean fromZero, double[] b, double[] x, double[] r, double[] coarseB) {
            if (fromZero) {
                own.presmoothFromZero(matrix, b, x, r);
            } else {
                own.presmoothWithResidual(matrix, b, x, r);
            }
            down.set(r, coarseB);
            if (inner != null) {
                inner.restriction.set(r, inner.b);
                inner.smoothFromZero();
                inner.lessCouplings.addTransposed(inner.x, coarseB);
            }
        }

        /** Adds the coarse solution, and smooths. */
        public void ascend(double[] b, double[] x, double[] coarseX) {
            down.addTransposed(coarseX, x);
            if (inner != null) {
                inner.lessCouplings.add(coarseX, inner.b);
                inner.smoother.postsmooth(inner.b, inner.x);
                inner.restriction.addTransposed(inner.x, x);
            }
            own.postsmooth(b, x);
        }
    }
}

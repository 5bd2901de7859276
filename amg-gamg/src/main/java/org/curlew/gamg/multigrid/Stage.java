package org.curlew.gamg.multigrid;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.curlew.gamg.kernels.Lanes;
import org.curlew.gamg.kernels.Multiplier;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.kernels.TransferLayout;
import org.curlew.gamg.smoothing.Sequence;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Subspace;
import org.curlew.gamg.smoothing.SubspaceCorrection;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A cycle's way down through one level and up again: smoothing and the transfers; immutable. Where the smoother ends in a
 * {@link SubspaceCorrection}, that step and the coarse correction see each other through T'AP, and x takes both at the end.
 */
final class Stage {
    private final SymmetricMatrix a;
    private final CoarseSpace space;
    private final List<Smoother> steps;
    private final @Nullable Subspace subspace;
    private final TransferLayout restriction;

    Stage(SymmetricMatrix a, Smoother smoother, CoarseSpace space) {
        this.a = a;
        this.space = space;
        List<Smoother> all = Sequence.stepsOf(smoother);
        int last = all.size() - 1;
        // For any other P, T'AP costs more than it saves.
        subspace = space.isSummation() && last >= 0 && all.get(last) instanceof SubspaceCorrection sweep
                ? sweep.coupledTo(space.restriction().transposed())
                : null;
        steps = subspace == null ? all : all.subList(0, last);
        restriction = space.isSummation()
                ? TransferLayout.flat(space.restriction())
                : TransferLayout.byRows(space.restriction());
    }

    /** The smoother's first step, if it has one apart from the coarse correction. */
    Optional<Smoother> firstStep() {
        return steps.stream().findFirst();
    }

    /** The matrix entries that both ways read. */
    double work() {
        return 2
                * (new Sequence(steps).work(a.rows())
                        + (space.restriction().entryCount() + (subspace == null ? 0 : subspace.work())));
    }

    /** The steps, with scratch space for one thread. */
    final class Visit implements Recursion.Level {
        private final Supplier<CsrMatrix> matrix = a::rows;
        private final Lanes lanes;
        private final Smoother own;
        private final Multiplier down;
        private final Subspace.@Nullable Visit inner;
        private final BiConsumer<double[], double[]> product;
        private final double[] r;

        /** It leaves out so many of the smoother's first steps. */
        Visit(Lanes lanes, int skipped, boolean revisited) {
            this.lanes = lanes;
            own = new Sequence(steps.subList(skipped, steps.size())).fork();
            down = restriction.times(1, lanes);
            inner = subspace == null ? null : new Subspace.Visit(subspace);
            product = revisited ? a.triangle().product(lanes) : (x, y) -> {};
            r = lanes.vector(a.size());
        }

        @Override
        public int coarseLength() {
            return space.restriction().numRows() << lanes.shift;
        }

        @Override
        public double overCorrection() {
            return space.overCorrection();
        }

        @Override
        public void descend(boolean fromZero, double[] b, double[] x, double[] coarseB) {
            if (fromZero) {
                own.presmoothFromZero(matrix, b, x, r);
            } else {
                product.accept(x, r);
                for (int k = 0; k < r.length; k++) {
                    r[k] = b[k] - r[k];
                }
                own.presmoothWithResidual(matrix, b, x, r);
            }
            down.set(r, coarseB);
            if (inner != null) {
                inner.descend(r, coarseB);
            }
        }

        @Override
        public void ascend(double[] b, double[] x, double[] coarseX) {
            down.addTransposed(coarseX, x);
            if (inner != null) {
                inner.ascend(coarseX, x);
            }
            own.postsmooth(b, x);
        }
    }
}

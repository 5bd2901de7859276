package org.curlew.gamg.smoothing;

import java.util.function.Function;
import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/**
 * A smoother's step in the range of a transfer T, on T'AT. As the last step before a coarse correction it may become part of
 * the {@link Stage}, which needs no T'A; so that is formed only once the step is taken by itself.
 */
final class SubspaceCorrection implements Smoother {
    private final Recipe recipe;

    private Subspace.@Nullable Visit visit;

    /** The step of the smoother that {@code smoother} sets up for T'AT. */
    SubspaceCorrection(Supplier<CsrMatrix> a, CsrMatrix transfer, Function<CsrMatrix, Smoother> smoother) {
        this(new Recipe(a, transfer, smoother));
    }

    private SubspaceCorrection(Recipe recipe) {
        this.recipe = recipe;
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        Subspace.Visit inner = loaded(b, x);
        inner.smoothFromZero();
        inner.restriction.addTransposed(inner.x, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        Subspace.Visit inner = loaded(b, x);
        inner.smoothBackFromZero();
        inner.restriction.addTransposed(inner.x, x);
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        Subspace.Visit inner = visit();
        inner.restriction.set(r, inner.b);
        inner.smoothFromZero();
        inner.restriction.addTransposed(inner.x, x);
        inner.lessCouplings.addTransposed(inner.x, r);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return recipe.alone().work() + recipe.transfer.entryCount();
    }

    @Override
    public Smoother fork() {
        return new SubspaceCorrection(recipe);
    }

    Subspace coupledTo(CsrMatrix prolongation) {
        return Subspace.of(recipe.a.get(), recipe.transfer, prolongation, recipe.smoother);
    }

    private Subspace.Visit loaded(double[] b, double[] x) {
        Subspace.Visit inner = visit();
        inner.restriction.set(b, inner.b);
        inner.lessCouplings.add(x, inner.b);
        return inner;
    }

    private Subspace.Visit visit() {
        if (visit == null) {
            visit = new Subspace.Visit(recipe.alone());
        }
        return visit;
    }

    /** What all forks share. */
    private static final class Recipe {
        private final Supplier<CsrMatrix> a;
        private final CsrMatrix transfer;
        private final Function<CsrMatrix, Smoother> smoother;
        private @Nullable Subspace alone;

        Recipe(Supplier<CsrMatrix> a, CsrMatrix transfer, Function<CsrMatrix, Smoother> smoother) {
            this.a = a;
            this.transfer = transfer;
            this.smoother = smoother;
        }

        synchronized Subspace alone() {
            if (alone == null) {
                alone = Subspace.of(a.get(), transfer, CsrMatrix.identity(transfer.numRows()), smoother);
            }
            return alone;
        }
    }
}

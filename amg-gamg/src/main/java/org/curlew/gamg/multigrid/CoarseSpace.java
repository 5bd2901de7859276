package org.curlew.gamg.multigrid;

import java.lang.ref.WeakReference;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A level's prolongation P, the splitting that it came from if there is one, and how to redo it for new values. */
public final class CoarseSpace {
    private final @Nullable Splitting splitting;
    private final UnaryOperator<CsrMatrix> recipe;
    private final boolean harmonic;
    // A cycle restricts and prolongs by the rows of P', so P itself need not outlive the set-up.
    private final CsrMatrix restriction;
    private final WeakReference<CsrMatrix> prolongation;

    private CoarseSpace(CsrMatrix p, @Nullable Splitting splitting, UnaryOperator<CsrMatrix> recipe, boolean harmonic) {
        this.splitting = splitting;
        this.recipe = recipe;
        this.harmonic = harmonic;
        restriction = p.transposed();
        prolongation = new WeakReference<>(p);
    }

    /** A fixed P that does not depend on the matrix, such as a geometric one. */
    public static CoarseSpace of(CsrMatrix prolongation) {
        return new CoarseSpace(prolongation, null, a -> prolongation, false);
    }

    /** The P that a recipe makes from the matrix, with no splitting. */
    public static CoarseSpace of(CsrMatrix a, UnaryOperator<CsrMatrix> recipe) {
        return new CoarseSpace(recipe.apply(a), null, recipe, false);
    }

    /** The P that an interpolation makes from a splitting of the matrix. */
    public static CoarseSpace of(CsrMatrix a, Splitting splitting, Interpolation interpolation) {
        UnaryOperator<CsrMatrix> recipe = matrix -> interpolation.interpolate(matrix, splitting);
        return new CoarseSpace(recipe.apply(a), splitting, recipe, interpolation.isHarmonic());
    }

    /** P: a row for each unknown of the level, and a column for each of the next. It may be rebuilt at each call. */
    public CsrMatrix prolongation() {
        CsrMatrix kept = prolongation.get();
        return kept != null ? kept : restriction.transposed();
    }

    /** The restriction, which is P transposed and not the R of the splitting. */
    public CsrMatrix restriction() {
        return restriction;
    }

    /** The R/S splitting, if the method has one. */
    public Optional<Splitting> splitting() {
        return Optional.ofNullable(splitting);
    }

    CoarseSpace updated(CsrMatrix a) {
        return new CoarseSpace(recipe.apply(a), splitting, recipe, harmonic);
    }

    /** P'AP. A harmonic P differs from Q only in rows where AP is zero, so Q'AP is the same for a fraction of the work. */
    CsrMatrix coarseMatrix(CsrMatrix a) {
        CsrMatrix left = harmonic && splitting != null ? splitting.tentative().transposed() : restriction;
        return left.symmetricProduct(a, prolongation());
    }
}

package org.curlew.gamg.multigrid;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A level's prolongation P, the splitting that it came from if there is one, and how to redo it for new values. */
public final class CoarseSpace {
    private final CsrMatrix prolongation;
    private final @Nullable Splitting splitting;
    private final UnaryOperator<CsrMatrix> recipe;

    private CoarseSpace(CsrMatrix prolongation, @Nullable Splitting splitting, UnaryOperator<CsrMatrix> recipe) {
        this.prolongation = prolongation;
        this.splitting = splitting;
        this.recipe = recipe;
    }

    /** A fixed P that does not depend on the matrix, such as a geometric one. */
    public static CoarseSpace of(CsrMatrix prolongation) {
        return new CoarseSpace(prolongation, null, a -> prolongation);
    }

    /** The P that a recipe makes from the matrix, with no splitting. */
    public static CoarseSpace of(CsrMatrix a, UnaryOperator<CsrMatrix> recipe) {
        return new CoarseSpace(recipe.apply(a), null, recipe);
    }

    /** The P that an interpolation makes from a splitting of the matrix. */
    public static CoarseSpace of(CsrMatrix a, Splitting splitting, Interpolation interpolation) {
        UnaryOperator<CsrMatrix> recipe = matrix -> interpolation.interpolate(matrix, splitting);
        return new CoarseSpace(recipe.apply(a), splitting, recipe);
    }

    /** P: a row for each unknown of the level, and a column for each of the next. Restriction is its transpose. */
    public CsrMatrix prolongation() {
        return prolongation;
    }

    /** The R/S splitting, if the method has one. */
    public Optional<Splitting> splitting() {
        return Optional.ofNullable(splitting);
    }

    CoarseSpace updated(CsrMatrix a) {
        return new CoarseSpace(recipe.apply(a), splitting, recipe);
    }
}

package org.curlew.gamg.multigrid;

import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.kernels.SummedMatrix;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.jspecify.annotations.Nullable;

/** A level's prolongation P, the splitting that it came from if there is one, and how to redo it for new values. */
public final class CoarseSpace {
    private static final double UNSTATED = 0;

    private final @Nullable Splitting splitting;
    // Null where P does not depend on the matrix.
    private final @Nullable UnaryOperator<CsrMatrix> recipe;
    private final boolean harmonic;
    // A cycle restricts and prolongs by the rows of P', so P itself need not outlive the set-up.
    private final CsrMatrix restriction;
    private final WeakReference<CsrMatrix> prolongation;

    private final double overCorrection;
    private final Map<Class<?>, Object> advice;

    private CoarseSpace(
            CsrMatrix p, @Nullable Splitting splitting, @Nullable UnaryOperator<CsrMatrix> recipe, boolean harmonic) {
        this.splitting = splitting;
        this.recipe = recipe;
        this.harmonic = harmonic;
        restriction = p.transposed();
        prolongation = new WeakReference<>(p);
        overCorrection = UNSTATED;
        advice = Map.of();
    }

    private CoarseSpace(CoarseSpace same, double overCorrection, Map<Class<?>, Object> advice) {
        splitting = same.splitting;
        recipe = same.recipe;
        harmonic = same.harmonic;
        restriction = same.restriction;
        prolongation = same.prolongation;
        this.overCorrection = overCorrection;
        this.advice = Map.copyOf(advice);
    }

    /** A fixed P that does not depend on the matrix, such as a geometric one. */
    public static CoarseSpace of(CsrMatrix prolongation) {
        return new CoarseSpace(prolongation, null, null, false);
    }

    /** A splitting's tentative P, which needs no matrix. */
    public static CoarseSpace of(Splitting splitting) {
        return new CoarseSpace(splitting.tentative(), splitting, null, false);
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

    /** Whether P has no more entries than rows, as if piecewise constant. */
    public boolean isSummation() {
        return restriction.entryCount() <= restriction.numColumns();
    }

    /** The R/S splitting, if the method has one. */
    public Optional<Splitting> splitting() {
        return Optional.ofNullable(splitting);
    }

    /**
     * This space with its corrections multiplied by a factor from 1 to below 2. A piecewise constant P overstates the
     * energy of smooth errors, and so corrects too little. A cycle lowers the factor where it could spoil convergence.
     */
    public CoarseSpace withOverCorrection(double factor) {
        if (!(factor >= 1 && factor < 2)) {
            throw new IllegalArgumentException("the over-correction must be from 1 to below 2, not " + factor);
        }
        return new CoarseSpace(this, factor, advice);
    }

    /** The factor on this space's corrections; usually 1. */
    public double overCorrection() {
        return Math.max(1, overCorrection);
    }

    /**
     * This space with something that its coarsening tells the other parts of a method, such as the smoother that suits
     * it. Riding on the space, advice passes through any wrapper round the coarsening, and through an update.
     */
    public <T> CoarseSpace withAdvice(Class<T> kind, T value) {
        Map<Class<?>, Object> all = new HashMap<>(advice);
        all.put(kind, value);
        return new CoarseSpace(this, overCorrection, all);
    }

    /** The advice of one kind, if the coarsening gave any. */
    public <T> Optional<T> advice(Class<T> kind) {
        return Optional.ofNullable(kind.cast(advice.get(kind)));
    }

    /** Gives another space this one's advice and over-correction, where it states none. The function keeps no matrix alive. */
    public UnaryOperator<CoarseSpace> defaults() {
        double factor = overCorrection;
        Map<Class<?>, Object> known = advice;
        return other -> {
            Map<Class<?>, Object> all = new HashMap<>(known);
            all.putAll(other.advice);
            return new CoarseSpace(other, other.overCorrection == UNSTATED ? factor : other.overCorrection, all);
        };
    }

    /** This space with another, fixed P. The advice and the over-correction stay, and the splitting if RP is still the identity. */
    public CoarseSpace withProlongation(CsrMatrix p) {
        if (p.numRows() != restriction.numColumns() || p.numColumns() != restriction.numRows()) {
            throw new InputException(
                    "the new P is a " + p + "; make it " + restriction.numColumns() + " x " + restriction.numRows());
        }
        return defaults()
                .apply(new CoarseSpace(
                        p, splitting != null && splitting.isInterpolatedBy(p) ? splitting : null, null, false));
    }

    CoarseSpace updated(SymmetricMatrix a) {
        return recipe == null
                ? this
                : new CoarseSpace(
                        new CoarseSpace(recipe.apply(a.rows()), splitting, recipe, harmonic), overCorrection, advice);
    }

    /** P'AP. A harmonic P differs from Q only in rows where AP is zero, so Q'AP is the same for a fraction of the work. */
    CsrMatrix coarseMatrix(SymmetricMatrix a) {
        return SummedMatrix.of(a, restriction).orElseGet(() -> {
            CsrMatrix left =
                    harmonic && splitting != null ? splitting.tentative().transposed() : restriction;
            return left.symmetricProduct(a.rows(), prolongation());
        });
    }
}

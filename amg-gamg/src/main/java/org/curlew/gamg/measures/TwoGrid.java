package org.curlew.gamg.measures;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.algebra.JacobiStep;
import org.curlew.sparse.indices.Tabulate;
import org.curlew.sparse.sharing.Once;

/**
 * Measures one level: a matrix A, a smoother M and a prolongation P with its R/S splitting, under an exact coarse
 * solve. The notation is that of Falgout and Vassilevski's generalised AMG theory; M~ = M'(M + M' - A)<sup>-1</sup>M is
 * the symmetrised smoother, and &Pi; = P (P'AP)<sup>-1</sup> P'A.
 *
 * <pre>{@code
 * TwoGrid level = TwoGrid.of(a, Smoothers.gaussSeidel(a), hierarchy.coarseSpace(0));
 * double factor = level.cycle().rate().value();
 * }</pre>
 *
 * <p>Small matrices are measured densely and exactly, and larger ones by seeded iterations; each {@link Measure} says
 * which. One that needs a missing splitting, or too costly a factorisation, is left out with the reason. The smoother's
 * two steps must be each other's transposes. Results are computed when asked for, by one thread at a time.
 */
public final class TwoGrid {
    private static final int STARTS = 8;

    private final CsrMatrix a;
    private final CoarseSpace space;
    private final Effort effort;
    private final SymmetrisedSmoother smoother;
    private final Spectra spectra;
    private final Supplier<UnaryOperator<double[]>> coarseCorrection;
    private final Supplier<UnaryOperator<double[]>> inverse;
    private final Supplier<SlowMode> cycle;
    private final Supplier<Measure> weakApproximation = new Once<>(this::findWeakApproximation);

    private TwoGrid(CsrMatrix a, Smoother smoother, CoarseSpace space, Effort effort) {
        this.a = a;
        this.space = space;
        this.effort = effort;
        this.smoother = new SymmetrisedSmoother(smoother, a.numRows());
        Optional<Spectra> dense =
                a.numRows() <= effort.denseLimit() ? DenseSpectra.of(a, this.smoother) : Optional.empty();
        spectra = dense.orElse(new IterativeSpectra(a, this.smoother, effort.seed(), effort.tolerance()));
        coarseCorrection = new Once<>(() -> correctionWith(space.prolongation()));
        inverse = new Once<>(() -> factored(a, "A"));
        cycle = new Once<>(() -> attempt(() -> spectra.largest(cycleWith(coarseCorrection.get())), SlowMode::leftOut));
    }

    /** Measures with the {@linkplain Effort#standard() standard effort}. */
    public static TwoGrid of(CsrMatrix a, Smoother smoother, CoarseSpace space) {
        return of(a, smoother, space, Effort.standard());
    }

    /** Measures with the given effort. */
    public static TwoGrid of(CsrMatrix a, Smoother smoother, CoarseSpace space, Effort effort) {
        if (a.numRows() == 0 || space.prolongation().numRows() != a.numRows()) {
            throw new IllegalArgumentException("P is a " + space.prolongation() + ", which does not fit a " + a);
        }
        return new TwoGrid(a, smoother, space, effort);
    }

    /**
     * The A-norm of the symmetric two-grid cycle (I - M'<sup>-1</sup>A)(I - &Pi;)(I - M<sup>-1</sup>A), and the error
     * that attains it. It is the square of the A-norm of a cycle that smooths once.
     */
    public SlowMode cycle() {
        return cycle.get();
    }

    /** So many of the cycle's slowest errors, and how many in all are slower than a limit below 1. */
    public Spectrum spectrum(int modes, double limit) {
        return attempt(
                () -> spectra.top(cycleWith(coarseCorrection.get()), modes, limit),
                reason -> new Spectrum(List.of(), Measure.leftOut(reason)));
    }

    /** The cycle's factor with twice the smoothing: a step and its mirror image, on each side of the coarse correction. */
    public Measure twiceSmoothedFactor() {
        return largest(() -> {
            UnaryOperator<double[]> correction = coarseCorrection.get();
            return e -> smoother.relax(correction.apply(smoother.relax(e)));
        });
    }

    /** The cycle's factor with (I - 2 D<sup>-1</sup> A) P, where D holds the absolute row sums: a better P that needs no splitting. */
    public Measure relaxedFactor() {
        return largest(() -> cycleWith(correctionWith(JacobiStep.on(a, space.prolongation()))));
    }

    /** The A-norm of I - M~<sup>-1</sup>A: the cycle's factor with no coarse space. Above 1, the smoother diverges. */
    public Measure smoothingFactor() {
        return attempt(spectra::smoothingFactor, Measure::leftOut);
    }

    /**
     * The sharp constant K(&pi;), with &pi; the M~-orthogonal projection onto the range of P. It is the least K(PR) over
     * all R, and the cycle's factor is exactly 1 - 1/K(&pi;).
     */
    public Measure sharpConstant() {
        Measure factor = cycle().rate();
        return factor.value() >= 1
                ? Measure.leftOut("the cycle does not converge")
                : factor.map(rate -> rate < 1 ? 1 / (1 - rate) : Double.POSITIVE_INFINITY);
    }

    /** K(PR): the supremum of ||(I - PR)e||<sup>2</sup> in the M~-norm over ||e||<sup>2</sup> in the A-norm. */
    public Measure weakApproximation() {
        return weakApproximation.get();
    }

    private Measure findWeakApproximation() {
        Measure k = attempt(
                () -> spectra.smootherNormSquared(
                        Inverses.complement(interpolant()), () -> Inverses.complement(interpolantAdjoint())),
                Measure::leftOut);
        // An estimate comes from below, and so does the sharp constant: the larger is the better.
        return k.basis() == Measure.Basis.ESTIMATE && sharpConstant().value() > k.value()
                ? new Measure(sharpConstant().value(), k.error(), k.basis(), k.note())
                : k;
    }

    /** 1 - 1/K(PR), which bounds the cycle's factor from above. */
    public Measure bound() {
        return weakApproximation().map(k -> 1 - 1 / Math.max(1, k));
    }

    /**
     * The approximate-harmonic constant &eta;: the square of the A-norm of PR. It is 1 for the ideal P, and K(PR) is at
     * most &eta; times that of the ideal P.
     */
    public Measure eta() {
        return largest(() -> interpolant().andThen(interpolantAdjoint())::apply);
    }

    /**
     * The cycle's factor with the ideal P = (I - S (S'AS)<sup>-1</sup> S'A) Q of this splitting, which is never formed.
     *
     * <p>Among all P with RP = I, the ideal one minimises K(PR) in the norm of M~, and does so for every smoother at
     * once. It minimises the factor itself for a smoother that solves exactly on the range of S, M<sup>-1</sup> = S
     * (S'AS)<sup>-1</sup> S'. Under other smoothers a sparse P can do better than the ideal one.
     */
    public Measure idealFactor() {
        return largest(() -> {
            CsrMatrix s = splitting().s();
            return cycleWith(Inverses.projection(a, s, factored(a.galerkin(s), "S'AS")));
        });
    }

    /**
     * The cycle's factor with the best of all coarse spaces of this size n<sub>c</sub>. That space holds the smoother's
     * slowest eigenvectors, so the factor is eigenvalue n<sub>c</sub> + 1 of I - M~<sup>-1</sup>A, from the top.
     */
    public Measure bestFactor() {
        return attempt(() -> spectra.smootherEigenvalue(space.prolongation().numColumns()), Measure::leftOut);
    }

    /**
     * Compatible relaxation in its habituated form, e &larr; (I - R'(RR')<sup>-1</sup>R)(I - M~<sup>-1</sup>A) e: smooth, then set the
     * coarse variables back to zero. Gives its spectral radius, and an error that is large where it is slow.
     */
    public SlowMode compatibleRelaxation() {
        return attempt(() -> spectra.radius(compatibleSweep()), SlowMode::leftOut);
    }

    /**
     * For each unknown, what so many sweeps of compatible relaxation leave of a random error of size 1, scaled by A's diagonal: the root
     * of the mean square over some seeded starts. It is large wherever coarse variables are missing, and so can guide a coarsening.
     *
     * @throws InputException if there is no splitting
     */
    public double[] leftByCompatibleRelaxation(int sweeps) {
        if (space.splitting().isEmpty() || sweeps < 1) {
            throw new InputException("compatible relaxation needs a coarse space with an R, and at least 1 sweep");
        }
        UnaryOperator<double[]> sweep = compatibleSweep();
        double[] scales = Vectors.invertRoots(a.diagonal());
        double[] squares = new double[scales.length];
        for (int start = 0; start < STARTS; start++) {
            double[] signs = Vectors.random(scales.length, effort.seed() + start);
            double[] error = Tabulate.doubles(scales.length, i -> Math.copySign(scales[i], signs[i]));
            for (int k = 0; k < sweeps; k++) {
                error = sweep.apply(error);
            }
            for (int i = 0; i < squares.length; i++) {
                squares[i] += Math.pow(error[i] / scales[i], 2) / STARTS;
            }
        }
        return Arrays.stream(squares).map(Math::sqrt).toArray();
    }

    private UnaryOperator<double[]> compatibleSweep() {
        CsrMatrix r = splitting().r();
        CsrMatrix back = r.transposed();
        CsrMatrix gram = r.symmetricProduct(back);
        double[] inverse = Vectors.invertPositive(gram.diagonal());
        UnaryOperator<double[]> solve = Inverses.direct(gram, effort.operations())
                .orElseGet(() -> Inverses.iterative(gram, (b, x) -> Arrays.setAll(x, c -> inverse[c] * b[c])));
        UnaryOperator<double[]> withoutCoarse = Inverses.complement(e -> back.times(solve.apply(r.times(e))));
        return e -> withoutCoarse.apply(smoother.relax(e));
    }

    private UnaryOperator<double[]> cycleWith(UnaryOperator<double[]> correction) {
        return e -> smoother.after(correction.apply(smoother.before(e)));
    }

    private UnaryOperator<double[]> correctionWith(CsrMatrix p) {
        CsrMatrix coarse = a.galerkin(p);
        UnaryOperator<double[]> solve = Inverses.direct(coarse, effort.operations())
                .orElseGet(() ->
                        Inverses.iterative(coarse, effort.coarsePreconditioner().apply(coarse)));
        return Inverses.complement(Inverses.projection(a, p, solve));
    }

    /** PR. */
    private UnaryOperator<double[]> interpolant() {
        CsrMatrix p = space.prolongation();
        CsrMatrix r = splitting().r();
        if (!splitting().isInterpolatedBy(p)) {
            throw new Unmeasurable("RP is not the identity");
        }
        return e -> p.times(r.times(e));
    }

    /** A^-1 (PR)' A. */
    private UnaryOperator<double[]> interpolantAdjoint() {
        UnaryOperator<double[]> solve = inverse.get();
        CsrMatrix pTransposed = space.prolongation().transposed();
        CsrMatrix rTransposed = splitting().r().transposed();
        return e -> solve.apply(rTransposed.times(pTransposed.times(a.times(e))));
    }

    private UnaryOperator<double[]> factored(CsrMatrix matrix, String name) {
        return Inverses.direct(matrix, effort.operations())
                .orElseThrow(() -> new Unmeasurable(name + " is too costly to factor"));
    }

    private Splitting splitting() {
        return space.splitting().orElseThrow(() -> new Unmeasurable("the coarsening has no R/S splitting"));
    }

    private Measure largest(Supplier<UnaryOperator<double[]>> operator) {
        return attempt(() -> spectra.largest(operator.get()).rate(), Measure::leftOut);
    }

    private static <T> T attempt(Supplier<T> work, Function<String, T> leftOut) {
        try {
            return work.get();
        } catch (Unmeasurable | InputException e) {
            return leftOut.apply(String.valueOf(e.getMessage()));
        }
    }
}

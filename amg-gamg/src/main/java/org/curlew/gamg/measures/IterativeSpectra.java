package org.curlew.gamg.measures;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Once;

/** Spectra from seeded iterations that only apply the operators. */
final class IterativeSpectra implements Spectra {
    private static final int POWER_STEPS = 80;
    private static final int AVERAGED_STEPS = 20;
    private static final int SEARCH_DEGREE = 6;
    private static final int FINAL_DEGREE = 60;
    // The search only has to find a good vector, with a rough polynomial for M~.
    private static final double NORM_TOLERANCE = 0.02;

    private final CsrMatrix a;
    private final SymmetrisedSmoother smoother;
    private final long seed;
    private final double tolerance;
    private final Supplier<Measure> smoothingFactor;

    IterativeSpectra(CsrMatrix a, SymmetrisedSmoother smoother, long seed, double tolerance) {
        this.a = a;
        this.smoother = smoother;
        this.seed = seed;
        this.tolerance = tolerance;
        smoothingFactor = new Once<>(() -> largest(smoother::relax).rate());
    }

    @Override
    public SlowMode largest(UnaryOperator<double[]> operator) {
        return Lanczos.largest(a, operator, start(), tolerance);
    }

    @Override
    public Spectrum top(UnaryOperator<double[]> operator, int modes, double limit) {
        List<SlowMode> top = Lanczos.top(a, operator, start(), modes);
        long seen = top.stream().filter(mode -> mode.rate().value() > limit).count();
        if (seen < top.size()
                && top.get((int) seen).rate().value()
                                + top.get((int) seen).rate().error()
                        <= limit) {
            return new Spectrum(
                    top,
                    new Measure((double) seen, Double.NaN, Measure.Basis.ESTIMATE, "the Ritz values above the limit"));
        }
        Measure first = top.get(0).rate();
        Measure sampled =
                EigenvalueCount.above(operator, a.numRows(), Math.max(1, first.value() + first.error()), limit, seed);
        return new Spectrum(
                top,
                new Measure(
                        Math.max((double) seen, sampled.value()), sampled.error(), sampled.basis(), sampled.note()));
    }

    @Override
    public SlowMode radius(UnaryOperator<double[]> operator) {
        double[] e = start();
        double logarithms = 0;
        for (int step = 0; step < POWER_STEPS && Vectors.maxNorm(e) > 0; step++) {
            Vectors.scale(1 / Vectors.norm(e), e);
            e = operator.apply(e);
            double growth = Unmeasurable.requireFinite(Vectors.norm(e));
            logarithms += step < POWER_STEPS - AVERAGED_STEPS ? 0 : Math.log(growth);
        }
        double rate = Vectors.maxNorm(e) > 0 ? Math.exp(logarithms / AVERAGED_STEPS) : 0;
        // The rate can rest on a lesser eigenvalue for many steps, so its change says nothing of its error.
        String note = "the mean rate over the last " + AVERAGED_STEPS + " of " + POWER_STEPS + " steps";
        return SlowMode.scaled(new Measure(rate, Double.NaN, Measure.Basis.ESTIMATE, note), e);
    }

    @Override
    public Measure smoothingFactor() {
        return smoothingFactor.get();
    }

    @Override
    public Measure smootherEigenvalue(int rank) {
        double top = diverges() ? smoothingFactor().value() + smoothingFactor().error() : 1;
        return EigenvalueCount.eigenvalue(smoother::relax, a.numRows(), top, rank, seed);
    }

    @Override
    public Measure smootherNormSquared(UnaryOperator<double[]> operator, Supplier<UnaryOperator<double[]>> adjoint) {
        if (diverges()) {
            throw new Unmeasurable("the smoother does not reduce every error, so M~ gives no norm");
        }
        UnaryOperator<double[]> back = adjoint.get();
        SlowMode mode =
                Lanczos.largest(a, e -> back.apply(weigh(operator.apply(e), SEARCH_DEGREE)), start(), NORM_TOLERANCE);
        double[] v = operator.apply(mode.vector());
        double quotient = Vectors.dot(a.times(v), weigh(v, FINAL_DEGREE)) / Math.pow(Lanczos.norm(a, mode.vector()), 2);
        return new Measure(
                Unmeasurable.requireFinite(quotient),
                Double.NaN,
                Measure.Basis.ESTIMATE,
                "from below, with a polynomial for M~");
    }

    private boolean diverges() {
        return smoothingFactor().value() > 1 + smoothingFactor().error();
    }

    /**
     * Nearly A^-1 M~ v: two rounds of the Chebyshev iteration of the fourth kind on M~^-1 A w = v. The part of v at an
     * eigenvalue t of M~^-1 A falls short by a share of at most 1 / ((2 degree + 1)^2 t), and is never too large.
     */
    private double[] weigh(double[] v, int degree) {
        double[] w = new double[v.length];
        double[] residual = v.clone();
        for (int round = 0; round < 2; round++) {
            double[] step = new double[v.length];
            for (int k = 1; k <= degree; k++) {
                Vectors.scale((2.0 * k - 3) / (2 * k + 1), step);
                Vectors.addScaled((8.0 * k - 4) / (2 * k + 1), residual, step);
                Vectors.addScaled(1, step, w);
                Vectors.addScaled(-1, smoother.solve(a.times(step)), residual);
            }
        }
        return w;
    }

    // Random entries put nearly all their energy into the large eigenvalues of A. The smoother's answer to a random
    // right-hand side favours the small ones, so the start has equal parts of both.
    private double[] start() {
        double[] rough = Vectors.random(a.numRows(), seed);
        double[] smooth = smoother.solve(Vectors.random(a.numRows(), ~seed));
        double smoothNorm = Lanczos.norm(a, smooth);
        if (smoothNorm > 0) {
            Vectors.addScaled(Lanczos.norm(a, rough) / smoothNorm, smooth, rough);
        }
        return rough;
    }
}

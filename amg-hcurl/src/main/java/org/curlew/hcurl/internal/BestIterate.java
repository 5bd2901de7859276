package org.curlew.hcurl.internal;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.io.InputException;
import org.curlew.sparse.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Guards an iteration on a matrix that is singular, or indefinite by rounding. There round-off gathers in the residual
 * along the null space, the preconditioner magnifies it, and the residual can turn round and grow without bound. So x
 * takes only the steps that lead to a new lowest residual; a run that falters after good progress starts again from
 * there, with that round-off removed; and one that makes no progress ends.
 */
final class BestIterate implements KrylovMethod.Steps {
    private static final int PATIENCE = 30;
    private static final int PATIENCE_ON_A_PLATEAU = 150;
    private static final int STEPS_PER_PATIENCE = 10;
    private static final double PROGRESS = 1e-2;
    private static final double RISE = 3;

    private final Supplier<KrylovMethod.Steps> method;
    private final UnaryOperator<double[]> clean;
    private final double[] pending;
    private final double[] best;
    private KrylovMethod.@Nullable Steps steps;
    private double atStart;
    private double lowest;
    private double latest;
    private int sinceLowest;
    private int taken;

    private BestIterate(Supplier<KrylovMethod.Steps> method, UnaryOperator<double[]> clean, int size) {
        this.method = method;
        this.clean = clean;
        pending = new double[size];
        best = new double[size];
    }

    /** The method, guarded; {@code clean} takes the null part out of a residual. */
    static KrylovMethod of(KrylovMethod method, UnaryOperator<double[]> clean) {
        return (a, preconditioner) -> new BestIterate(() -> method.start(a, preconditioner), clean, a.numRows());
    }

    @Override
    public double advance(double[] x, double[] r) {
        KrylovMethod.Steps run = steps == null ? startFrom(r, r) : steps;
        boolean progressed = lowest < PROGRESS * atStart;

        double residual = falters(progressed) ? Double.NaN : step(run, r);
        if (Double.isNaN(residual) && progressed) {
            residual = step(startFrom(best, r), r);
        }
        latest = residual;
        taken++;
        sinceLowest++;
        if (residual < lowest) {
            lowest = residual;
            sinceLowest = 0;
            Vectors.addScaled(1, pending, x);
            Arrays.fill(pending, 0);
            System.arraycopy(r, 0, best, 0, r.length);
        }
        return residual;
    }

    /** A slow run is erratic by nature, so the longer it has taken, the longer a rise must last to count. */
    private boolean falters(boolean progressed) {
        int patience = progressed ? Math.min(PATIENCE, (taken - sinceLowest) / STEPS_PER_PATIENCE) : PATIENCE;
        return sinceLowest >= (latest > RISE * lowest ? patience : PATIENCE_ON_A_PLATEAU);
    }

    private KrylovMethod.Steps startFrom(double[] residual, double[] r) {
        System.arraycopy(clean.apply(residual), 0, r, 0, r.length);
        Arrays.fill(pending, 0);
        atStart = Vectors.norm(r);
        // The first steps of conjugate gradients may rightly raise the residual, but a restart must not lose ground.
        lowest = steps == null ? Double.POSITIVE_INFINITY : atStart;
        sinceLowest = 0;
        steps = method.get();
        return steps;
    }

    private double step(KrylovMethod.Steps run, double[] r) {
        try {
            return run.advance(pending, r);
        } catch (InputException negativeEnergy) {
            return Double.NaN;
        }
    }
}

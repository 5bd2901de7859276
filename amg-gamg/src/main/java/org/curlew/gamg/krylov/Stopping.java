package org.curlew.gamg.krylov;

import java.util.OptionalDouble;
import org.curlew.io.InputException;

/**
 * When an iteration stops; immutable. The tolerance bounds the true residual, ||b - A x|| / ||b|| in the 2-norm.
 *
 * <p>Rounding puts a floor of about 2<sup>-53</sup> || |A||x| || / ||b|| under that, for any solver. The {@linkplain
 * #standard() standard} rule gives way to the floor; a {@linkplain #withTolerance tolerance that is given} never does.
 */
public final class Stopping {
    private final double tolerance;
    private final boolean strict;
    private final int maxIterations;
    private final OptionalDouble referenceNorm;
    private final Monitor monitor;

    private Stopping(
            double tolerance, boolean strict, int maxIterations, OptionalDouble referenceNorm, Monitor monitor) {
        this.tolerance = tolerance;
        this.strict = strict;
        this.maxIterations = maxIterations;
        this.referenceNorm = referenceNorm;
        this.monitor = monitor;
    }

    /** Stops at 1e-8, or within ten times the floor if that is higher but not above 1e-4; at most 500 iterations. */
    public static Stopping standard() {
        return new Stopping(1e-8, false, 500, OptionalDouble.empty(), (iteration, residual) -> true);
    }

    /** This rule with a strict tolerance. */
    public Stopping withTolerance(double tolerance) {
        if (!(tolerance > 0 && Double.isFinite(tolerance))) {
            throw new InputException("the tolerance must be a positive number such as 1e-8, not " + tolerance);
        }
        return new Stopping(tolerance, true, maxIterations, referenceNorm, monitor);
    }

    /** This rule with another limit on the iterations. */
    public Stopping withMaxIterations(int maxIterations) {
        if (maxIterations < 0) {
            throw new InputException("the limit on iterations must be 0 or more, not " + maxIterations);
        }
        return new Stopping(tolerance, strict, maxIterations, referenceNorm, monitor);
    }

    /** This rule with residuals measured against the given norm, such as the first residual's, and not ||b||. */
    public Stopping withReferenceNorm(double norm) {
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new InputException("the reference norm must be a positive number, not " + norm);
        }
        return new Stopping(tolerance, strict, maxIterations, OptionalDouble.of(norm), monitor);
    }

    /** This rule with a callback for each iteration. */
    public Stopping withMonitor(Monitor monitor) {
        return new Stopping(tolerance, strict, maxIterations, referenceNorm, monitor);
    }

    /** The tolerance that is aimed at. */
    public double tolerance() {
        return tolerance;
    }

    /** Whether the tolerance holds even below the rounding floor. */
    public boolean isStrict() {
        return strict;
    }

    /** The limit on the iterations. */
    public int maxIterations() {
        return maxIterations;
    }

    /** The norm that residuals are measured against, if that is not ||b||. */
    public OptionalDouble referenceNorm() {
        return referenceNorm;
    }

    /** The callback for each iteration. */
    public Monitor monitor() {
        return monitor;
    }
}

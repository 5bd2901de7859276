package org.curlew.gamg.krylov;

import java.util.OptionalDouble;
import org.curlew.io.InputException;

/**
 * When an iteration stops; immutable. The tolerance bounds the true residual, ||b - A x|| / ||b|| in the 2-norm.
 *
 * <p>Rounding puts a floor of about 2<sup>-53</sup> || |A||x| || / ||b|| under that, for any solver. The {@linkplain
 * #standard() standard} rule gives way to the floor; a {@linkplain #withTolerance tolerance that is given} never does.
 *
 * @param tolerance the one that is aimed at
 * @param isStrict whether it holds even below the rounding floor
 * @param maxIterations the limit on the iterations
 * @param referenceNorm what residuals are measured against, if that is not ||b||
 * @param monitor the callback for each iteration
 */
public record Stopping(
        double tolerance, boolean isStrict, int maxIterations, OptionalDouble referenceNorm, Monitor monitor) {

    public Stopping {
        if (!(tolerance > 0 && Double.isFinite(tolerance))) {
            throw new InputException("the tolerance must be a positive number such as 1e-8, not " + tolerance);
        }
        double norm = referenceNorm.orElse(1);
        if (!(norm > 0 && Double.isFinite(norm))) {
            throw new InputException("the reference norm must be a positive number, not " + norm);
        }
        if (maxIterations < 0) {
            throw new InputException("the limit on iterations must be 0 or more, not " + maxIterations);
        }
    }

    /** Stops at 1e-8, or within ten times the floor if that is higher but not above 1e-4; at most 500 iterations. */
    public static Stopping standard() {
        return new Stopping(1e-8, false, 500, OptionalDouble.empty(), (iteration, residual) -> true);
    }

    /** This rule with a strict tolerance. */
    public Stopping withTolerance(double tolerance) {
        return new Stopping(tolerance, true, maxIterations, referenceNorm, monitor);
    }

    /** This rule with another limit on the iterations. */
    public Stopping withMaxIterations(int maxIterations) {
        return new Stopping(tolerance, isStrict, maxIterations, referenceNorm, monitor);
    }

    /** This rule with residuals measured against the given norm, such as the first residual's, and not ||b||. */
    public Stopping withReferenceNorm(double norm) {
        return new Stopping(tolerance, isStrict, maxIterations, OptionalDouble.of(norm), monitor);
    }

    /** This rule with a callback for each iteration. */
    public Stopping withMonitor(Monitor monitor) {
        return new Stopping(tolerance, isStrict, maxIterations, referenceNorm, monitor);
    }
}

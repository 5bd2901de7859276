package org.curlew.gamg.measures;

import java.util.function.DoubleUnaryOperator;

/**
 * A measured number, with how it was found and how far to trust it.
 *
 * @param value the number; NaN if it was left out
 * @param error its absolute accuracy, in the sense that {@code basis} gives; NaN where none can be stated
 * @param basis how it was found
 * @param note for an estimate its nature, and for a measure left out the reason; otherwise empty
 */
public record Measure(double value, double error, Basis basis, String note) {
    /** How a number was found. */
    public enum Basis {
        /** By a direct computation. The error is an estimate of rounding. */
        EXACT,
        /** As the largest Ritz value: it does not exceed the true value, and an eigenvalue lies within the error. */
        LANCZOS,
        /** By sampling or a truncated iteration, with no guarantee. */
        ESTIMATE,
        /** Not at all. */
        LEFT_OUT
    }

    /** A measure that could not be had, for the given reason. */
    public static Measure leftOut(String reason) {
        return new Measure(Double.NaN, Double.NaN, Basis.LEFT_OUT, reason);
    }

    /** Whether there is a value. */
    public boolean isPresent() {
        return basis != Basis.LEFT_OUT;
    }

    /** Carries the value and its error through an increasing function. */
    Measure map(DoubleUnaryOperator increasing) {
        if (!isPresent()) {
            return this;
        }
        double mapped = increasing.applyAsDouble(value);
        return new Measure(mapped, increasing.applyAsDouble(value + error) - mapped, basis, note);
    }
}

package org.curlew.experiments.problem;

import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Reads the numbers inside an option's value. Java's own parser would also take NaN, 1f and 0x1p3. */
public final class TypedNumbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private TypedNumbers() {}

    /** The value of a finite decimal such as 0.5 or 1e-4; else nothing. */
    public static OptionalDouble parse(String word) {
        double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}

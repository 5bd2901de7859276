package org.curlew.problems;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.curlew.io.InputException;

/** Reads the numbers inside an option's value. Java's own parser would also take NaN, 1f and 0x1p3. */
public final class TypedNumbers {
    private static final String UNSIGNED = "(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d+)?";
    private static final Pattern NUMBER = Pattern.compile("[+-]?" + UNSIGNED);
    private static final Pattern COMPLEX =
            Pattern.compile("(?:([+-]?" + UNSIGNED + ")(?=[+-]))?([+-]?" + UNSIGNED + ")[ij]");

    private TypedNumbers() {}

    /** The value of a finite decimal such as 0.5 or 1e-4; else nothing. */
    public static OptionalDouble parse(String word) {
        double value = NUMBER.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** So many numbers between commas, as the value of an option; or a refusal that names it. */
    public static double[] ofOption(String option, int count, String text) {
        try {
            return exactly(count, text);
        } catch (InputException e) {
            throw e.within(option + " " + text);
        }
    }

    static double[] exactly(int count, String text) {
        double[] values = Arrays.stream(text.split(",", -1))
                .mapToDouble(word -> parse(word.strip()).orElse(Double.NaN))
                .toArray();
        if (values.length != count || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new InputException(
                    count == 1
                            ? "give one number, such as 50 or 2.5e3"
                            : "give three numbers between commas, such as 0,0,1.2");
        }
        return values;
    }

    /** The texts of the real and the imaginary part of a word such as 4, 3e7i or -4+0.5j. */
    static List<String> parts(String word) {
        Matcher complex = COMPLEX.matcher(word);
        return complex.matches()
                ? List.of(Objects.requireNonNullElse(complex.group(1), "0"), complex.group(2))
                : List.of(word, "0");
    }
}

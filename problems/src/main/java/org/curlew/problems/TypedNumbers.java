package org.curlew.problems;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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
        String cure = count == 1
                ? "give one number, such as 50 or 2.5e3"
                : "give three numbers between commas, such as 0,0,1.2";
        if (words(text).count() != count
                || words(text).anyMatch(word -> parse(word).isEmpty())) {
            throw new InputException(cure);
        }
        return numbers(text);
    }

    /** Whether a word is a finite number, real or complex. */
    public static boolean isComplex(String word) {
        return parts(word).allMatch(part -> parse(part).isPresent());
    }

    /** The real and the imaginary part of one number, such as 50 or 1446+2505i. */
    public static double[] oneComplex(String text) {
        if (!isComplex(text.strip())) {
            throw new InputException(
                    "give one number, such as 50, 2.5e3 or 1446+2505i; for several in turn, magnetics has --sweep");
        }
        return complexNumbers(text);
    }

    /** The numbers of a list with commas. */
    static double[] numbers(String text) {
        return words(text).mapToDouble(TypedNumbers::number).toArray();
    }

    /** The real and the imaginary part of each number in such a list, as of 4, 3e7i or -4+0.5j. */
    static double[] complexNumbers(String text) {
        return words(text)
                .flatMap(TypedNumbers::parts)
                .mapToDouble(TypedNumbers::number)
                .toArray();
    }

    private static Stream<String> words(String text) {
        return Stream.of(text.split(",", -1)).map(String::strip);
    }

    private static Stream<String> parts(String word) {
        Matcher complex = COMPLEX.matcher(word);
        return complex.matches()
                ? Stream.of(Objects.requireNonNullElse(complex.group(1), "0"), complex.group(2))
                : Stream.of(word, "0");
    }

    private static double number(String word) {
        return parse(word)
                .orElseThrow(
                        () -> new InputException(
                                "'" + word
                                        + "' is not a finite number; write REGION=VALUE, or a bare VALUE for all regions, with numbers like 0.5 or 1e-4"));
    }
}

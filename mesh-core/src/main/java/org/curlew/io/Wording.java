package org.curlew.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as messages show them. */
public final class Wording {
    /** The refusal of numbers too small to hold their digits. */
    public static final String UNDERFLOW =
            "b or x is below 2e-308 throughout, where numbers lose their digits; scale b up, or A down";

    private static final int MOST_NAMED = 6;

    private Wording() {}

    /** Such as "node 4" or "nodes 4, 9, 2, 7, 5, 1 and 58 more", counting from 1. */
    public static String named(String noun, int[] indices) {
        return named(noun, Arrays.stream(indices).asLongStream().toArray());
    }

    /** The same for the numbers of a system that is spread over ranks. */
    public static String named(String noun, long[] indices) {
        String first = Arrays.stream(indices)
                .limit(MOST_NAMED)
                .mapToObj(index -> Long.toString(index + 1))
                .collect(Collectors.joining(", "));
        String rest = indices.length > MOST_NAMED ? " and " + (indices.length - MOST_NAMED) + " more" : "";
        return noun + (indices.length == 1 ? " " : "s ") + first + rest;
    }

    public static String twoDigits(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}

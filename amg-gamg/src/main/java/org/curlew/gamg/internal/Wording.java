package org.curlew.gamg.internal;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers as messages show them. */
public final class Wording {
    private static final int MOST_NAMED = 6;

    private Wording() {}

    /** Such as "node 4" or "nodes 4, 9, 2, 7, 5, 1 and 58 more", counting from 1. */
    public static String named(String noun, int[] indices) {
        String first = Arrays.stream(indices)
                .limit(MOST_NAMED)
                .mapToObj(index -> Integer.toString(index + 1))
                .collect(Collectors.joining(", "));
        String rest = indices.length > MOST_NAMED ? " and " + (indices.length - MOST_NAMED) + " more" : "";
        return noun + (indices.length == 1 ? " " : "s ") + first + rest;
    }

    public static String twoDigits(double value) {
        return String.format(Locale.ROOT, "%.1e", value);
    }
}

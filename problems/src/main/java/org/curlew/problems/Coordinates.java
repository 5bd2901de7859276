package org.curlew.problems;

import java.util.Arrays;

/** Positions of nodes, held as one array for each axis. */
public final class Coordinates {
    private Coordinates() {}

    /** A plane mesh often comes with a constant third coordinate; this leaves it out. */
    public static double[][] withoutConstantAxis(double[][] axes) {
        double[][] varying = Arrays.stream(axes)
                .filter(axis -> Arrays.stream(axis).anyMatch(position -> position != axis[0]))
                .toArray(double[][]::new);
        return varying.length < 2 ? axes : varying;
    }
}

package org.curlew.workbench.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** An error of any level, interpolated to the finest, where it has a place in the user's problem. */
final class FinestError {
    private static final int PEAKS = 5;

    private final double[] squares;
    private final int[] descending;
    private final double total;

    FinestError(double[] error) {
        squares = Arrays.stream(error).map(value -> value * value).toArray();
        total = Arrays.stream(squares).sum();
        descending = IntStream.range(0, squares.length)
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> -squares[edge]))
                .mapToInt(edge -> edge)
                .toArray();
    }

    /** The few edges where it is largest, the largest first. */
    int[] peaks() {
        return Arrays.copyOf(descending, Math.min(PEAKS, descending.length));
    }

    /** An edge's part of the sum of squares. */
    double share(int edge) {
        return total > 0 ? squares[edge] / total : 0;
    }

    /** The fewest edges that hold so much of the sum of squares. */
    int edgesHolding(double part) {
        int count = 0;
        for (double held = 0; held < part && count < descending.length; count++) {
            held += share(descending[count]);
        }
        return count;
    }
}

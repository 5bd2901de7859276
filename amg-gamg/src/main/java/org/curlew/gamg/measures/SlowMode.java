package org.curlew.gamg.measures;

import java.util.Arrays;
import org.curlew.sparse.Vectors;

/**
 * The rate of an iteration, and the error that it reduces most slowly.
 *
 * @param rate the factor by which one step reduces that error
 * @param vector the error, scaled to a largest entry of size 1; empty if the rate was left out
 */
public record SlowMode(Measure rate, double[] vector) {
    static SlowMode scaled(Measure rate, double[] vector) {
        double largest = Vectors.maxNorm(vector);
        return new SlowMode(
                rate,
                Arrays.stream(vector).map(x -> largest > 0 ? x / largest : 0).toArray());
    }

    static SlowMode leftOut(String reason) {
        return new SlowMode(Measure.leftOut(reason), new double[0]);
    }
}

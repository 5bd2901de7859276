package org.curlew.fem;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.curlew.sparse.Vectors;

/**
 * Which way a positive current runs in one connected piece of a coil.
 *
 * @param loop whether the piece is a loop, or a part of one that walls or periodic sides cut off; otherwise it is a wire
 * @param direction a unit vector: of the flux through a loop, by the right hand, or of the current in a wire. It is zero for a loop
 *     without an axis, such as a figure of eight
 * @param centre that of the whole loop, or of the wire, in metres
 */
public record CoilDirection(boolean loop, double[] direction, double[] centre) {
    @Override
    public String toString() {
        if (Vectors.norm(direction) == 0) {
            return "runs as given, in the loop round " + shown(centre, 1e6) + " m";
        }
        return (loop ? "drives flux along " : "runs along ")
                + shown(direction, 1e2)
                + (loop ? " through " : " at ")
                + shown(centre, 1e6) + " m";
    }

    private static String shown(double[] vector, double steps) {
        return Arrays.stream(vector)
                .mapToObj(part -> BigDecimal.valueOf(Math.rint(part * steps) / steps)
                        .stripTrailingZeros()
                        .toPlainString())
                .collect(Collectors.joining(", ", "(", ")"));
    }
}

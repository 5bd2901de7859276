package org.curlew.sparse.io;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A PETSc file does not state its precision. A complex single takes the room of a real double, and a real quadruple
 * that of a complex double, so only the values' bits can tell them apart.
 */
final class PetscPrecision {
    private static final double CHANCE = 1e-3;
    private static final double CHANCE_IF_EXTREME = 0.1;
    private static final int DOUBLE_BITS = 53;
    private static final int EXPONENTS = 256;
    private static final int WIDEST_GAP = 48;
    private static final int SAMPLED = 1000;

    private PetscPrecision() {}

    /** Whether these doubles are more likely pairs of singles. */
    static boolean areComplexSingles(double[] values) {
        // A single read as a double has eight times its exponent.
        double largest = Arrays.stream(values).map(Math::abs).max().orElse(0);
        boolean extreme = largest > 0 && Math.abs(Math.getExponent(largest)) > DOUBLE_BITS;
        long used = Arrays.stream(values).mapToLong(Double::doubleToRawLongBits).reduce(0, (u, v) -> u | v);
        if ((used & Integer.MAX_VALUE) == 0) {
            // With no imaginary parts, singles end half way. Of doubles that do, only whole numbers fill that half.
            boolean whole =
                    Arrays.stream(values).allMatch(value -> value == Math.rint(value) && Math.abs(value) < 0x1p22);
            return extreme || ((used >>> Integer.SIZE & 7) != 0 && !whole);
        }
        boolean penalties =
                Arrays.stream(values).filter(value -> Math.abs(value) > 0x1p53).count() * 2 < values.length
                        && largest > 1;
        return chanceOfHalves(values) < (extreme && !penalties ? CHANCE_IF_EXTREME : CHANCE);
    }

    /** Read as a double, the tail of a quadruple has any exponent at all. */
    static boolean areQuadruples(double[] real, double[] imaginary) {
        double re = Arrays.stream(real).map(Math::abs).max().orElse(0);
        double im = Arrays.stream(imaginary)
                .map(Math::abs)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
        return re > 0 && im > 0 && Math.abs(Math.getExponent(re) - Math.getExponent(im)) > EXPONENTS;
    }

    /**
     * Read as a single, the second half of a double has any exponent at all, while an imaginary part has one near that
     * of its real part. This is the chance that doubles come as near as nine in ten of these values do.
     */
    private static double chanceOfHalves(double[] values) {
        Map<Float, Integer> gapByTail = new HashMap<>();
        for (int k = 0; k < values.length; k++) {
            long bits = Double.doubleToRawLongBits(values[k]);
            float head = Float.intBitsToFloat((int) (bits >>> Integer.SIZE));
            float tail = Math.abs(Float.intBitsToFloat((int) bits));
            if (!Float.isFinite(tail)) {
                return 1;
            } else if (tail != 0 && gapByTail.size() < SAMPLED) {
                gapByTail.putIfAbsent(tail, head == 0 ? 0 : Math.abs(Math.getExponent(head) - Math.getExponent(tail)));
            }
        }
        int count = gapByTail.size();
        int gap = gapByTail.values().stream()
                .sorted()
                .skip(count * 9L / 10)
                .findFirst()
                .orElse(EXPONENTS);
        return gap > WIDEST_GAP ? 1 : Math.pow((2.0 * gap + 1) / EXPONENTS, count);
    }
}

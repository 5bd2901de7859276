package org.curlew.io.files;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * The double nearest to a decimal, by the method of Eisel and Lemire: multiply by the leading 128 bits of the power of
 * ten, and give up in the rare cases where the bits left out could change the rounding.
 */
final class Decimals {
    private static final int MAX_EXPONENT = 340;
    private static final int MAX_EXACT_EXPONENT = 22;
    private static final int ROUNDING_BITS = 0x1FF;
    private static final double[] EXACT_POWERS = exactPowers();

    /** Filled on demand, since a file uses few exponents. Threads may race: the entries are immutable. */
    private static final @Nullable Power[] POWERS = new Power[2 * MAX_EXPONENT + 1];

    private record Power(long high, long low) {}

    private Decimals() {}

    /** The double nearest to digits * 10^exponent, with unsigned digits; NaN where this method cannot tell. */
    static double nearest(long digits, int exponent) {
        if (digits == 0) {
            return 0;
        }
        if (digits >>> 53 == 0 && Math.abs(exponent) <= MAX_EXACT_EXPONENT) {
            return exponent < 0 ? digits / EXACT_POWERS[-exponent] : digits * EXACT_POWERS[exponent];
        }
        return Math.abs(exponent) > MAX_EXPONENT ? Double.NaN : byWideProduct(digits, exponent);
    }

    private static double byWideProduct(long digits, int exponent) {
        Power power = power(exponent);
        int shift = Long.numberOfLeadingZeros(digits);
        long scaled = digits << shift;
        long high = unsignedHigh(scaled, power.high);
        long low = scaled * power.high;
        if ((high & ROUNDING_BITS) == ROUNDING_BITS && carries(low, scaled)) {
            long correction = unsignedHigh(scaled, power.low);
            high += carries(low, correction) ? 1 : 0;
            low += correction;
            if ((high & ROUNDING_BITS) == ROUNDING_BITS && low == -1 && carries(scaled * power.low, scaled)) {
                return Double.NaN;
            }
        }
        int top = (int) (high >>> 63);
        long mantissa = high >>> (top + 9);
        if (low == 0 && (high & ROUNDING_BITS) == 0 && (mantissa & 3) == 1) {
            return Double.NaN;
        }
        // 217706 / 2^16 is log2(10).
        long biased = ((217706L * exponent) >> 16) + 63 + Double.MAX_EXPONENT - shift + top;
        mantissa = (mantissa + (mantissa & 1)) >>> 1;
        if (mantissa >>> 53 != 0) {
            mantissa >>>= 1;
            biased++;
        }
        boolean normal = biased > 0 && biased < 0x7FF;
        return normal ? Double.longBitsToDouble((biased << 52) | (mantissa & ((1L << 52) - 1))) : Double.NaN;
    }

    private static boolean carries(long x, long y) {
        return Long.compareUnsigned(x + y, y) < 0;
    }

    private static long unsignedHigh(long x, long y) {
        return Math.multiplyHigh(x, y) + ((x >> 63) & y) + ((y >> 63) & x);
    }

    private static Power power(int exponent) {
        Power power = POWERS[exponent + MAX_EXPONENT];
        if (power == null) {
            power = leadingBits(exponent);
            POWERS[exponent + MAX_EXPONENT] = power;
        }
        return power;
    }

    private static Power leadingBits(int exponent) {
        BigInteger size = BigInteger.TEN.pow(Math.abs(exponent));
        BigInteger value = exponent >= 0
                ? size
                : BigInteger.ONE.shiftLeft(size.bitLength() + 128).divide(size);
        BigInteger bits = value.shiftRight(value.bitLength() - 128);
        return new Power(bits.shiftRight(64).longValue(), bits.longValue());
    }

    private static double[] exactPowers() {
        double[] powers = new double[MAX_EXACT_EXPONENT + 1];
        powers[0] = 1;
        for (int k = 1; k < powers.length; k++) {
            powers[k] = 10 * powers[k - 1];
        }
        return powers;
    }
}

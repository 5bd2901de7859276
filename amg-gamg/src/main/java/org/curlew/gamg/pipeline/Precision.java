package org.curlew.gamg.pipeline;

import java.util.stream.IntStream;
import org.curlew.gamg.kernels.SymmetricMatrix;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.CsrMatrix;

/**
 * How many significant digits the entries of a matrix have, judged from a sample. A matrix that passed through a text
 * file or single precision has lost whatever lay below them, and the mass term is the first to go.
 *
 * @param whole whether all are whole numbers, as those of a stencil are
 * @param growth how many times the usual round-off they have, as sums of far larger terms do
 */
public record Precision(int digits, boolean whole, double growth) {
    private static final int FULL = 16;
    private static final int SINGLE = 7;
    private static final int SAMPLE = 2000;

    /** Shorter values than these are exact, as on a uniform grid: no program writes fewer digits. */
    private static final int FEWEST_WRITTEN = 5;

    private static final int USUALLY_WRITTEN = 6;

    /** Half a unit in the last place is up to 5 / 10^digits of a value, and a node's entries add up to a few diagonals. */
    private static final double ACCUMULATION = 20;

    private static final int SAMPLED_ROWS = 150;
    // So much cancellation the usual bound on round-off has room for.
    private static final double SPARE = 4;

    public static Precision of(SymmetricMatrix a) {
        int step = a.size() / SAMPLED_ROWS + 1;
        return of(a.rows(row -> row % step == 0));
    }

    public static Precision of(CsrMatrix a) {
        int digits = 1;
        boolean single = true;
        boolean whole = true;
        for (long k = 0; k < a.entryCount() && (single || digits < FULL); k += a.entryCount() / SAMPLE + 1) {
            double value = Math.abs(a.value((int) k));
            single &= (float) value == value;
            whole &= Math.rint(value) == value;
            while (digits < FULL && value != 0 && !fits(value, digits)) {
                digits++;
            }
        }
        return new Precision(single ? Math.min(digits, SINGLE) : digits, whole, 1);
    }

    /** The digits of a matrix of which each rank has a part. */
    public Precision over(Collective ranks) {
        return new Precision((int) ranks.max(digits), !ranks.any(!whole), growth);
    }

    /** That of a matrix whose diagonal entries are what is left of terms with the given sizes. */
    public Precision afterCancelling(double[] net, double[] gross) {
        double[] ratios = IntStream.range(0, net.length)
                .filter(j -> net[j] > 0)
                .mapToDouble(j -> gross[j] / net[j])
                .sorted()
                .toArray();
        return ratios.length == 0
                ? this
                : new Precision(digits, whole, growth * Math.max(1, ratios[ratios.length / 2] / SPARE));
    }

    /** The most that this rounding can put into G'AG at a node, over the sum of A's diagonal there; 0 if none. */
    public double noise() {
        return digits == FULL
                ? 0
                : growth * ACCUMULATION * Math.pow(10, -(digits < FEWEST_WRITTEN ? USUALLY_WRITTEN : digits));
    }

    private static boolean fits(double value, int digits) {
        double scaled = value * Math.pow(10, digits - 1 - Math.floor(Math.log10(value)));
        return Math.abs(scaled - Math.rint(scaled)) <= 2 * Math.ulp(scaled);
    }
}

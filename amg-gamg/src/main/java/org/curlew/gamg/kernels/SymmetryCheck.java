package org.curlew.gamg.kernels;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntToLongFunction;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** Refuses a matrix that is not symmetric to within the rounding of a six-digit file. */
public final class SymmetryCheck {
    private static final double TOLERANCE = 2e-5;
    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private SymmetryCheck() {}

    /**
     * Returns the matrix, with zeros added where round-off has no mirror image.
     *
     * @param rows the user's number for each row
     */
    public static CsrMatrix checked(CsrMatrix a, IntToLongFunction rows) {
        if (isExact(a) || Ranges.sum(a.numRows(), (from, to) -> imbalance(a, from, to)) == 0) {
            return a;
        }
        double[] diagonal = a.diagonal();
        for (int i = 0; i < a.numRows(); i++) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                int j = a.column(k);
                if (differ(a.value(k), a.get(j, i), diagonal[i], diagonal[j])) {
                    throw new InputException(
                            "A is not symmetric: it holds " + a.value(k) + " in row " + (rows.applyAsLong(i) + 1)
                                    + ", column " + (rows.applyAsLong(j) + 1) + ", but " + a.get(j, i) + " in row "
                                    + (rows.applyAsLong(j) + 1)
                                    + ", column " + (rows.applyAsLong(i) + 1) + "; " + cure(a, rows));
                }
            }
        }
        return a.plus(0, a.transposed());
    }

    /** Whether a matrix is symmetric to the bit. */
    public static boolean isExact(CsrMatrix a) {
        return checksum(a) == 0;
    }

    /** A term that cancels that of an entry's mirror image, and no other. */
    static long fingerprint(long i, long j, long bits) {
        long hash = bits + MIXER * i * j;
        hash = (hash ^ (hash >>> 32)) * MIXER;
        return (hash ^ (hash >>> 29)) * (i - j);
    }

    private static long checksum(CsrMatrix a) {
        var total = new AtomicLong();
        Ranges.over(a.numRows()).forEach((from, to) -> {
            long sum = 0;
            for (int i = from; i < to; i++) {
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    sum += fingerprint(i, a.column(k), Double.doubleToRawLongBits(a.value(k)));
                }
            }
            total.addAndGet(sum);
        });
        return total.get();
    }

    /** Entries above the diagonal less those below it; NaN if one below has no mirror image that agrees with it. */
    private static double imbalance(CsrMatrix a, int from, int to) {
        long excess = 0;
        for (int i = from; i < to; i++) {
            int k = a.rowStart(i);
            for (; a.column(k) < i; k++) {
                int j = a.column(k);
                // Every row holds its diagonal, which ends this search.
                int twin = a.rowEnd(j) - 1;
                while (a.column(twin) > i) {
                    twin--;
                }
                if (a.column(twin) != i
                        || (a.value(k) != a.value(twin) && differ(a.value(k), a.value(twin), a, i, j))) {
                    return Double.NaN;
                }
            }
            excess += (a.rowEnd(i) - k - 1) - (k - a.rowStart(i));
        }
        return (double) excess;
    }

    private static boolean differ(double value, double twin, CsrMatrix a, int i, int j) {
        return Math.abs(value - twin) > TOLERANCE * Math.abs(value) && differ(value, twin, a.get(i, i), a.get(j, j));
    }

    private static boolean differ(double value, double twin, double diagonal, double otherDiagonal) {
        return Math.abs(value - twin) > TOLERANCE * Math.sqrt(diagonal) * Math.sqrt(otherDiagonal);
    }

    private static String cure(CsrMatrix a, IntToLongFunction rows) {
        int below = a.filter((i, j, value) -> rows.applyAsLong(j) < rows.applyAsLong(i))
                .entryCount();
        return below == 0 || below == a.entryCount() - a.numRows()
                ? "only one triangle is stored, so mark the file 'symmetric' or store both"
                : "Curlew solves symmetric systems only";
    }
}

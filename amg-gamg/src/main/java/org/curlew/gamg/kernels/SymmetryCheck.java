package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.indices.Indices;

/** Refuses a matrix that is not symmetric to within the rounding of a six-digit file. */
public final class SymmetryCheck {
    /** Of the root of both diagonals. */
    public static final double TOLERANCE = 2e-5;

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
        double[] roots = Arrays.stream(a.diagonal()).map(Math::sqrt).toArray();
        firstMismatch(a, roots, row -> true).ifPresent(found -> {
            throw new InputException("A is not symmetric: it " + found.worded(rows) + "; " + cure(a, rows));
        });
        return a.plus(0, a.transposed());
    }

    /** An entry that differs from its mirror image. */
    public record Mismatch(int row, int column, double value, double twin) {
        /** The predicate of a sentence, with the user's number for each row. */
        public String worded(IntToLongFunction rows) {
            long i = rows.applyAsLong(row) + 1;
            long j = rows.applyAsLong(column) + 1;
            return "holds " + value + " in row " + i + ", column " + j + ", but " + twin + " in row " + j + ", column "
                    + i;
        }

        public boolean isSkew() {
            return Math.abs(value + twin) <= TOLERANCE * Math.abs(twin);
        }
    }

    /** The first among some rows and the same columns. An entry's scale is the product of its row's and its column's. */
    public static Optional<Mismatch> firstMismatch(CsrMatrix a, double[] scales, IntPredicate among) {
        for (int i : Indices.where(a.numRows(), among)) {
            for (int k = a.rowStart(i); k < a.rowEnd(i); k++) {
                int j = a.column(k);
                if (among.test(j) && !(Math.abs(a.value(k) - a.get(j, i)) <= TOLERANCE * scales[i] * scales[j])) {
                    return Optional.of(new Mismatch(i, j, a.value(k), a.get(j, i)));
                }
            }
        }
        return Optional.empty();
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
        return Math.abs(value - twin) > TOLERANCE * Math.abs(value)
                && Math.abs(value - twin) > TOLERANCE * Math.sqrt(a.get(i, i)) * Math.sqrt(a.get(j, j));
    }

    private static String cure(CsrMatrix a, IntToLongFunction rows) {
        int below = a.filter((i, j, value) -> rows.applyAsLong(j) < rows.applyAsLong(i))
                .entryCount();
        return below == 0 || below == a.entryCount() - a.numRows()
                ? "only one triangle is stored, so mark the file 'symmetric' or store both"
                : "Curlew solves symmetric systems only";
    }
}

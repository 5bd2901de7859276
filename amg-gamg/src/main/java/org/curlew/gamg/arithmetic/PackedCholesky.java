package org.curlew.gamg.arithmetic;

/**
 * LDL' factors of small dense blocks, stored as packed lower triangles inside a larger array. Up to some tens of
 * unknowns these loops beat a call to LAPACK several times over.
 */
public final class PackedCholesky {
    private static final double ROUND_OFF = 4 * Math.ulp(1.0);

    private PackedCholesky() {}

    /** The number of values in a triangle, which is also where row {@code size} begins. */
    public static int length(int size) {
        return size * (size + 1) / 2;
    }

    /**
     * Factors the triangle at {@code offset} in place, leaving 1/D on the diagonal. A pivot lost in round-off gets 0
     * there, which pins its unknown: a semidefinite block then still yields one of its solutions.
     */
    public static void factor(double[] packed, int offset, int size) {
        for (int i = 0, row = offset; i < size; row += ++i) {
            for (int j = 0, other = offset; j < i; other += ++j) {
                double sum = packed[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= packed[row + k] * packed[other + k];
                }
                packed[row + j] = sum;
            }
            double diagonal = packed[row + i];
            double pivot = diagonal;
            for (int j = 0, pivotAt = offset; j < i; pivotAt += ++j + 1) {
                double multiplier = packed[row + j] * packed[pivotAt];
                pivot -= multiplier * packed[row + j];
                packed[row + j] = multiplier;
            }
            packed[row + i] = invertPivot(pivot, diagonal, size);
        }
    }

    /** The reciprocal of a pivot, or 0 if it is lost in the round-off of the diagonal entry that it came from. */
    public static double invertPivot(double pivot, double diagonal, int size) {
        return pivot > ROUND_OFF * size * diagonal ? 1 / pivot : 0;
    }

    /** Overwrites the {@code size} values of {@code x} from {@code at} on with the solution. */
    public static void solve(double[] packed, int offset, int size, double[] x, int at) {
        int row = offset;
        for (int i = 0; i < size; row += ++i) {
            double sum = x[at + i];
            for (int k = 0; k < i; k++) {
                sum -= packed[row + k] * x[at + k];
            }
            x[at + i] = sum;
        }
        for (int i = 0, pivotAt = offset; i < size; pivotAt += ++i + 1) {
            x[at + i] *= packed[pivotAt];
        }
        for (int i = size - 1; i > 0; i--) {
            row -= i + 1;
            double value = x[at + i];
            for (int k = 0; k < i; k++) {
                x[at + k] -= packed[row + k] * value;
            }
        }
    }
}

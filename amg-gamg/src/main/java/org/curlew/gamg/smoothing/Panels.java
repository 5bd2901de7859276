package org.curlew.gamg.smoothing;

import org.curlew.gamg.arithmetic.PackedCholesky;

/**
 * A small LDL' factor in panels of four rows, so that a solve's loops carry four sums and are a quarter as many. Empty
 * rows pad the first panel. A panel holds its columns of four, from the first that is not zero, and then its corner: the
 * six entries below the diagonal, and the four of 1/D.
 */
final class Panels {
    private static final int CORNER = 10;

    private Panels() {}

    /** The place of the first unknown, after the padding. */
    static int firstPlace(int size) {
        return -size & 3;
    }

    static int count(int size) {
        return (size + 3) >> 2;
    }

    /** The most values that the panels of so many unknowns take. */
    static int mostValues(int size) {
        return count(size) * (8 * count(size) + 2);
    }

    static void clearPadding(double[] load) {
        load[0] = 0;
        load[1] = 0;
        load[2] = 0;
    }

    /**
     * Factors a packed lower triangle whose padding rows are zero, as {@link PackedCholesky#factor} does, and lays it out.
     *
     * @return the place in {@code values} after the last one written
     */
    static int factor(double[] t, int size, byte[] reaches, int panel, double[] values, int offset) {
        int at = offset;
        for (int top = 0; top < size; top += 4) {
            int r0 = PackedCholesky.length(top);
            int r1 = r0 + top + 1;
            int r2 = r1 + top + 2;
            int r3 = r2 + top + 3;
            int reach = 0;
            while (reach < top
                    && t[r0 + reach] == 0
                    && t[r1 + reach] == 0
                    && t[r2 + reach] == 0
                    && t[r3 + reach] == 0) {
                reach++;
            }
            reaches[panel + top / 4] = (byte) reach;
            int base = at - 4 * reach;
            for (int j = reach, row = PackedCholesky.length(reach); j < top; row += ++j) {
                double s0 = t[r0 + j];
                double s1 = t[r1 + j];
                double s2 = t[r2 + j];
                double s3 = t[r3 + j];
                for (int k = reach; k < j; k++) {
                    double known = t[row + k];
                    s0 -= values[base + 4 * k] * known;
                    s1 -= values[base + 4 * k + 1] * known;
                    s2 -= values[base + 4 * k + 2] * known;
                    s3 -= values[base + 4 * k + 3] * known;
                }
                values[base + 4 * j] = s0;
                values[base + 4 * j + 1] = s1;
                values[base + 4 * j + 2] = s2;
                values[base + 4 * j + 3] = s3;
                t[r0 + j] = s0 * t[row + j];
                t[r1 + j] = s1 * t[row + j];
                t[r2 + j] = s2 * t[row + j];
                t[r3 + j] = s3 * t[row + j];
            }
            factorCorner(t, size, top, reach, values, base);
            at = base + 4 * top + CORNER;
        }
        return at;
    }

    /** On entry the panel's columns hold L D in {@code values}, and L in the triangle. Then both hold L. */
    private static void factorCorner(double[] t, int size, int top, int reach, double[] values, int base) {
        int r0 = PackedCholesky.length(top);
        int r1 = r0 + top + 1;
        int r2 = r1 + top + 2;
        int r3 = r2 + top + 3;
        double a00 = t[r0 + top];
        double a10 = t[r1 + top];
        double a11 = t[r1 + top + 1];
        double a20 = t[r2 + top];
        double a21 = t[r2 + top + 1];
        double a22 = t[r2 + top + 2];
        double a30 = t[r3 + top];
        double a31 = t[r3 + top + 1];
        double a32 = t[r3 + top + 2];
        double a33 = t[r3 + top + 3];
        for (int j = reach; j < top; j++) {
            int k = base + 4 * j;
            a00 -= t[r0 + j] * values[k];
            a10 -= t[r1 + j] * values[k];
            a11 -= t[r1 + j] * values[k + 1];
            a20 -= t[r2 + j] * values[k];
            a21 -= t[r2 + j] * values[k + 1];
            a22 -= t[r2 + j] * values[k + 2];
            a30 -= t[r3 + j] * values[k];
            a31 -= t[r3 + j] * values[k + 1];
            a32 -= t[r3 + j] * values[k + 2];
            a33 -= t[r3 + j] * values[k + 3];
            values[k] = t[r0 + j];
            values[k + 1] = t[r1 + j];
            values[k + 2] = t[r2 + j];
            values[k + 3] = t[r3 + j];
        }
        int at = base + 4 * top;
        values[at + 6] = t[r0 + top] = PackedCholesky.invertPivot(a00, t[r0 + top], size);
        values[at] = t[r1 + top] = a10 * values[at + 6];
        values[at + 1] = t[r2 + top] = a20 * values[at + 6];
        values[at + 3] = t[r3 + top] = a30 * values[at + 6];
        a21 -= values[at + 1] * a10;
        a31 -= values[at + 3] * a10;
        values[at + 7] = t[r1 + top + 1] = PackedCholesky.invertPivot(a11 - values[at] * a10, t[r1 + top + 1], size);
        values[at + 2] = t[r2 + top + 1] = a21 * values[at + 7];
        values[at + 4] = t[r3 + top + 1] = a31 * values[at + 7];
        a22 -= values[at + 1] * a20 + values[at + 2] * a21;
        a32 -= values[at + 3] * a20 + values[at + 4] * a21;
        values[at + 8] = t[r2 + top + 2] = PackedCholesky.invertPivot(a22, t[r2 + top + 2], size);
        values[at + 5] = t[r3 + top + 2] = a32 * values[at + 8];
        a33 -= values[at + 3] * a30 + values[at + 4] * a31 + values[at + 5] * a32;
        values[at + 9] = t[r3 + top + 3] = PackedCholesky.invertPivot(a33, t[r3 + top + 3], size);
    }

    /** Solves for the load y, which it overwrites, into z. */
    static void solve(byte[] reaches, int panel, double[] f, int offset, int size, double[] y, double[] z) {
        int count = count(size);
        int at = offset;
        for (int p = 0; p < count; p++) {
            int top = 4 * p;
            int reach = reaches[panel + p] & 255;
            int base = at - 4 * reach;
            double s0 = y[top];
            double s1 = y[top + 1];
            double s2 = y[top + 2];
            double s3 = y[top + 3];
            for (int j = reach; j < top; j++) {
                double known = y[j];
                s0 -= f[base + 4 * j] * known;
                s1 -= f[base + 4 * j + 1] * known;
                s2 -= f[base + 4 * j + 2] * known;
                s3 -= f[base + 4 * j + 3] * known;
            }
            at = base + 4 * top;
            s1 -= f[at] * s0;
            s2 = (s2 - f[at + 1] * s0) - f[at + 2] * s1;
            s3 = (s3 - f[at + 3] * s0 - f[at + 4] * s1) - f[at + 5] * s2;
            y[top] = s0;
            y[top + 1] = s1;
            y[top + 2] = s2;
            y[top + 3] = s3;
            z[top] = f[at + 6] * s0;
            z[top + 1] = f[at + 7] * s1;
            z[top + 2] = f[at + 8] * s2;
            z[top + 3] = f[at + 9] * s3;
            at += CORNER;
        }
        for (int p = count - 1; p >= 0; p--) {
            int top = 4 * p;
            at -= CORNER;
            double s3 = z[top + 3];
            double s2 = z[top + 2] - f[at + 5] * s3;
            double s1 = (z[top + 1] - f[at + 4] * s3) - f[at + 2] * s2;
            double s0 = (z[top] - f[at + 3] * s3 - f[at + 1] * s2) - f[at] * s1;
            z[top] = s0;
            z[top + 1] = s1;
            z[top + 2] = s2;
            int reach = reaches[panel + p] & 255;
            int base = at - 4 * top;
            for (int j = top - 1; j >= reach; j--) {
                z[j] -= (f[base + 4 * j + 3] * s3 + f[base + 4 * j + 2] * s2)
                        + (f[base + 4 * j + 1] * s1 + f[base + 4 * j] * s0);
            }
            at = base + 4 * reach;
        }
    }
}

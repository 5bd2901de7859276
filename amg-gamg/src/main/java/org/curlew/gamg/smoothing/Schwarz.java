package org.curlew.gamg.smoothing;

import java.util.stream.IntStream;
import org.curlew.gamg.arithmetic.PackedCholesky;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.indices.Indices;

/** Solves one patch at a time, from factors made at set-up. */
final class Schwarz implements Smoother {
    // Keeps the scratch space of two ranges off one cache line.
    private static final int PADDING = 16;

    private final CsrMatrix a;
    private final CsrMatrix patches;
    private final int[] factorStarts;
    private final double[] factors;
    private final SweepSchedule schedule;
    private final int stride;
    private final double[] scratch;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    Schwarz(CsrMatrix a, CsrMatrix patches) {
        this.a = a;
        this.patches = patches;
        factorStarts = new int[patches.numRows() + 1];
        int largest = 0;
        for (int p = 0; p < patches.numRows(); p++) {
            factorStarts[p + 1] = PackedCholesky.length(patches.rowLength(p));
            largest = Math.max(largest, patches.rowLength(p));
        }
        Indices.accumulate(factorStarts);
        factors = new double[factorStarts[patches.numRows()]];
        schedule = SweepSchedule.ofPatches(a, patches);
        stride = largest + PADDING;
        scratch = new double[schedule.rangeCount() * stride];
        Ranges.over(patches.numRows()).forEach((from, to) -> {
            for (int p = from; p < to; p++) {
                factor(p);
            }
        });
    }

    private Schwarz(Schwarz original) {
        a = original.a;
        patches = original.patches;
        factorStarts = original.factorStarts;
        factors = original.factors;
        schedule = original.schedule;
        stride = original.stride;
        scratch = new double[original.scratch.length];
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        schedule.forward(ascending, b, x, scratch);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        schedule.backward(descending, b, x, scratch);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix matrix, double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, scratch);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return 2.0 * factors.length
                + IntStream.range(0, patches.entryCount())
                        .mapToDouble(k -> a.rowLength(patches.column(k)))
                        .sum();
    }

    @Override
    public Smoother fork() {
        return new Schwarz(this);
    }

    private void factor(int patch) {
        int first = patches.rowStart(patch);
        int size = patches.rowLength(patch);
        for (int m = 0; m < size; m++) {
            int i = patches.column(first + m);
            int row = factorStarts[patch] + PackedCholesky.length(m);
            // Both lists ascend, so one merge finds the patch's columns in the row.
            for (int k = a.rowStart(i), end = a.rowEnd(i), c = 0; k < end && c <= m; ) {
                int difference = a.column(k) - patches.column(first + c);
                if (difference == 0) {
                    factors[row + c] = a.value(k);
                }
                k += difference <= 0 ? 1 : 0;
                c += difference >= 0 ? 1 : 0;
            }
        }
        PackedCholesky.factor(factors, factorStarts[patch], size);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] work) {
        int at = schedule.rangeOf(from) * stride;
        for (int p = from; p < to; p++) {
            relax(p, b, x, work, at);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] work) {
        int at = schedule.rangeOf(from) * stride;
        for (int p = to - 1; p >= from; p--) {
            relax(p, b, x, work, at);
        }
    }

    private void relax(int patch, double[] b, double[] x, double[] work, int at) {
        int first = patches.rowStart(patch);
        int size = patches.rowLength(patch);
        for (int m = 0; m < size; m++) {
            int i = patches.column(first + m);
            work[at + m] = b[i] - a.rowTimes(i, x);
        }
        PackedCholesky.solve(factors, factorStarts[patch], size, work, at);
        for (int m = 0; m < size; m++) {
            x[patches.column(first + m)] += work[at + m];
        }
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] work) {
        int at = schedule.rangeOf(from) * stride;
        for (int patch = from; patch < to; patch++) {
            int first = patches.rowStart(patch);
            int size = patches.rowLength(patch);
            for (int m = 0; m < size; m++) {
                work[at + m] = r[patches.column(first + m)];
            }
            PackedCholesky.solve(factors, factorStarts[patch], size, work, at);
            for (int m = 0; m < size; m++) {
                x[patches.column(first + m)] += work[at + m];
                a.addRowTo(patches.column(first + m), -work[at + m], r);
            }
        }
    }
}

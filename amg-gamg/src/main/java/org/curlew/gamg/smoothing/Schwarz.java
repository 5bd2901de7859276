package org.curlew.gamg.smoothing;

import java.util.Arrays;
import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;

/** Solves one patch at a time, from factors made at set-up. Each patch keeps its own copy of its couplings, which is over twice as fast. */
final class Schwarz implements Smoother {
    private final SweepSchedule schedule;
    private final PatchRange[] ranges;

    private final double[][] loads;
    private final double[][] solutions;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    /** The sweep over the patches whose unknowns are the columns stored in each row. */
    static Smoother of(CsrMatrix a, CsrMatrix patches) {
        SweepSchedule schedule = SweepSchedule.ofPatches(a, patches);
        PatchRange[] ranges = new PatchRange[schedule.rangeCount()];
        schedule.ranges().forEachWithScratch(() -> {
            var builder = new PatchRangeBuilder(a, patches);
            return (from, to) -> ranges[schedule.rangeOf(from)] = builder.build(from, to);
        });
        return new Schwarz(schedule, ranges);
    }

    private Schwarz(SweepSchedule schedule, PatchRange[] ranges) {
        this.schedule = schedule;
        this.ranges = ranges;

        loads = new double[ranges.length][PatchRange.PLACES];
        solutions = new double[ranges.length][PatchRange.PLACES];
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        schedule.forward(ascending, b, x, x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        schedule.backward(descending, b, x, x);
    }

    @Override
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return Arrays.stream(ranges).mapToDouble(PatchRange::work).sum();
    }

    @Override
    public Smoother fork() {
        return new Schwarz(schedule, ranges);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = 0; patch < to - from; patch++) {
            ranges[range].replace(patch, b, x, loads[range], solutions[range]);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = to - from - 1; patch >= 0; patch--) {
            ranges[range].replace(patch, b, x, loads[range], solutions[range]);
        }
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = 0; patch < to - from; patch++) {
            ranges[range].correct(patch, x, r, loads[range], solutions[range]);
        }
    }
}

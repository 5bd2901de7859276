package org.curlew.gamg.kernels;

import java.util.Arrays;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;
import org.curlew.sparse.VectorKernel;

/**
 * {@link Smoothers#schwarz}, over twice as fast for about three times the memory: each patch keeps its own copy of its
 * couplings.
 */
public final class PatchSweep implements Relaxation {
    /** The most unknowns in a patch. */
    public static final int LARGEST_PATCH = 252;

    private final SweepSchedule schedule;
    private final PatchRange[] ranges;
    private final Lanes lanes;
    private final double[][] loads;
    private final double[][] solutions;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel ascendingOnResidual = this::ascendOnResidual;

    /** The sweep over the patches whose unknowns are the columns stored in each row. */
    public static Relaxation of(CsrMatrix a, CsrMatrix patches) {
        SweepSchedule schedule = SweepSchedule.ofPatches(a, patches);
        PatchRange[] ranges = new PatchRange[schedule.rangeCount()];
        schedule.ranges().forEachWithScratch(() -> {
            var builder = new PatchRangeBuilder(a, patches);
            return (from, to) -> ranges[schedule.rangeOf(from)] = builder.build(from, to);
        });
        return new PatchSweep(schedule, ranges, Lanes.ONE);
    }

    private PatchSweep(SweepSchedule schedule, PatchRange[] ranges, Lanes lanes) {
        this.schedule = schedule;
        this.ranges = ranges;
        this.lanes = lanes;
        loads = new double[ranges.length][lanes.count * PatchRange.PLACES];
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
    public void onResidual(double[] b, double[] x, double[] r) {
        schedule.forward(ascendingOnResidual, x, r, r);
    }

    @Override
    public double work() {
        return Arrays.stream(ranges).mapToDouble(PatchRange::work).sum();
    }

    @Override
    public Relaxation fork(Lanes width) {
        return new PatchSweep(schedule, ranges, width);
    }

    private void ascend(int from, int to, double[] b, double[] x, double[] unused) {
        for (int patch = 0; patch < to - from; patch++) {
            replace(schedule.rangeOf(from), patch, b, x);
        }
    }

    private void descend(int from, int to, double[] b, double[] x, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = to - from - 1; patch >= 0; patch--) {
            replace(range, patch, b, x);
        }
    }

    private void replace(int range, int patch, double[] b, double[] x) {
        if (lanes == Lanes.ONE) {
            ranges[range].replace(patch, b, x, loads[range], solutions[range]);
        } else {
            ranges[range].replaceEight(patch, b, x, loads[range]);
        }
    }

    private void ascendOnResidual(int from, int to, double[] x, double[] r, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = 0; patch < to - from; patch++) {
            if (lanes == Lanes.ONE) {
                ranges[range].correct(patch, x, r, loads[range], solutions[range]);
            } else {
                ranges[range].correctEight(patch, x, r, loads[range]);
            }
        }
    }
}

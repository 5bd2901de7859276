package org.curlew.gamg.smoothing;

import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.curlew.sparse.internal.Indices;

/**
 * {@link Schwarz}, tuned. Both sweeps keep the residual current. The backward one could do without, by solving for a
 * patch's new values outright, but an explicit inverse is accurate only on a small right-hand side.
 */
final class InvertedSchwarz implements Smoother {
    private final CsrMatrix a;
    private final SweepSchedule schedule;
    private final PatchRange[] ranges;
    private final double[][] loads;
    private final double[][] corrections;
    private final double[] residual;
    // Only these rows of the residual are read, which saves much if the patches are few.
    private final int[] covered;
    private final Ranges coveredRanges;
    private final VectorKernel residualRows = this::findResidual;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;

    InvertedSchwarz(CsrMatrix a, CsrMatrix patches) {
        this(a, SweepSchedule.ofPatches(a, patches), covered(patches));
        schedule.ranges().forEachWithScratch(() -> {
            var builder = new PatchRangeBuilder(a, patches);
            return (from, to) -> ranges[schedule.rangeOf(from)] = builder.build(from, to);
        });
    }

    private InvertedSchwarz(CsrMatrix a, SweepSchedule schedule, int[] covered) {
        this(a, schedule, covered, new PatchRange[schedule.rangeCount()]);
    }

    private InvertedSchwarz(CsrMatrix a, SweepSchedule schedule, int[] covered, PatchRange[] ranges) {
        this.covered = covered;
        coveredRanges = Ranges.over(covered.length);
        this.a = a;
        this.schedule = schedule;
        this.ranges = ranges;
        loads = new double[ranges.length][PatchRange.SCRATCH_LENGTH];
        corrections = new double[ranges.length][PatchRange.SCRATCH_LENGTH];
        residual = new double[a.numRows()];
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        coveredRanges.run(residualRows, b, x, residual);
        schedule.forward(ascending, x, residual, residual);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        coveredRanges.run(residualRows, b, x, residual);
        schedule.backward(descending, x, residual, residual);
    }

    @Override
    public void presmoothWithResidual(CsrMatrix matrix, double[] b, double[] x, double[] r) {
        schedule.forward(ascending, x, r, r);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return Arrays.stream(ranges).mapToDouble(PatchRange::work).sum();
    }

    @Override
    public Smoother fork() {
        return new InvertedSchwarz(a, schedule, covered, ranges);
    }

    private static int[] covered(CsrMatrix patches) {
        boolean[] inPatch = new boolean[patches.numColumns()];
        for (int k = 0; k < patches.entryCount(); k++) {
            inPatch[patches.column(k)] = true;
        }
        return Indices.where(inPatch.length, i -> inPatch[i]);
    }

    private void findResidual(int from, int to, double[] b, double[] x, double[] r) {
        for (int k = from; k < to; k++) {
            r[covered[k]] = b[covered[k]] - a.rowTimes(covered[k], x);
        }
    }

    private void ascend(int from, int to, double[] x, double[] r, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = 0; patch < to - from; patch++) {
            ranges[range].relax(patch, x, r, loads[range], corrections[range]);
        }
    }

    private void descend(int from, int to, double[] x, double[] r, double[] unused) {
        int range = schedule.rangeOf(from);
        for (int patch = to - from - 1; patch >= 0; patch--) {
            ranges[range].relax(patch, x, r, loads[range], corrections[range]);
        }
    }
}

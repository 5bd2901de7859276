package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;

/** Smoothers as a book has them, in the order of the tuned ones. */
final class Textbook {
    private Textbook() {}

    static Smoother gaussSeidel(CsrMatrix a) {
        return inTurn(SweepSchedule.ofRows(a), (i, b, x) -> x[i] += (b[i] - a.rowTimes(i, x)) / a.get(i, i));
    }

    static Smoother schwarz(CsrMatrix a, CsrMatrix patches) {
        int[][] rows = IntStream.range(0, patches.numRows())
                .mapToObj(p -> IntStream.range(patches.rowStart(p), patches.rowEnd(p))
                        .map(patches::column)
                        .toArray())
                .toArray(int[][]::new);
        List<SparseCholesky> factors = Arrays.stream(rows)
                .map(own -> SparseCholesky.of(CsrMatrix.fromRows(
                        own.length,
                        own.length,
                        (m, row) -> IntStream.range(0, own.length)
                                .filter(n -> a.get(own[m], own[n]) != 0)
                                .forEach(n -> row.add(n, a.get(own[m], own[n]))))))
                .toList();
        return inTurn(SweepSchedule.ofPatches(a, patches), (p, b, x) -> {
            double[] step = Arrays.stream(rows[p])
                    .mapToDouble(i -> b[i] - a.rowTimes(i, x))
                    .toArray();
            factors.get(p).apply(step, step);
            IntStream.range(0, step.length).forEach(m -> x[rows[p][m]] += step[m]);
        });
    }

    /** x += T (T'AT)^-1 T'(b - A x). */
    static Smoother exactCorrection(CsrMatrix a, CsrMatrix t) {
        SparseCholesky factor = SparseCholesky.of(a.galerkin(t));
        BiConsumer<double[], double[]> correct = (b, x) -> {
            double[] r = new double[b.length];
            a.residual(b, x, r);
            double[] step = t.transposed().times(r);
            factor.apply(step, step);
            t.multiplyAdd(step, x);
        };
        return of(correct, correct);
    }

    /** A smoother that shows a cycle nothing but its two steps. */
    static Smoother of(BiConsumer<double[], double[]> before, BiConsumer<double[], double[]> after) {
        return new Smoother() {
            @Override
            public void presmooth(double[] b, double[] x) {
                before.accept(b, x);
            }

            @Override
            public void postsmooth(double[] b, double[] x) {
                after.accept(b, x);
            }
        };
    }

    private interface Step {
        void take(int item, double[] b, double[] x);
    }

    private static Smoother inTurn(SweepSchedule schedule, Step step) {
        return of(
                (b, x) -> schedule.forward(
                        (from, to, u, v, w) -> IntStream.range(from, to).forEach(k -> step.take(k, b, x)), b, x, x),
                (b, x) -> schedule.backward(
                        (from, to, u, v, w) ->
                                IntStream.range(from, to).forEach(k -> step.take(from + to - 1 - k, b, x)),
                        b,
                        x,
                        x));
    }
}

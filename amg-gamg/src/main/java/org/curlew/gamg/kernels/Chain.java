package org.curlew.gamg.kernels;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;

/** {@link Smoothers#sequence}, with its steps open to the cycle. */
public record Chain(List<Relaxation> steps) implements Relaxation {
    /** The steps in turn. Only those that are not tuned need the matrix. */
    public static Chain of(Supplier<CsrMatrix> a, Smoother... steps) {
        return new Chain(Arrays.stream(steps)
                .flatMap(step -> step instanceof Chain chain ? chain.steps.stream() : Stream.of(Relaxation.of(step, a)))
                .toList());
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        for (int k = 0; k < steps.size(); k++) {
            steps.get(k).presmooth(b, x);
        }
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        for (int k = steps.size() - 1; k >= 0; k--) {
            steps.get(k).postsmooth(b, x);
        }
    }

    @Override
    public void onResidual(double[] b, double[] x, double[] r) {
        goOn(0, b, x, r);
    }

    @Override
    public void fromZero(double[] b, double[] x, double[] r) {
        if (steps.isEmpty()) {
            Relaxation.super.fromZero(b, x, r);
        } else {
            steps.get(0).fromZero(b, x, r);
            goOn(1, b, x, r);
        }
    }

    @Override
    public double work() {
        return steps.stream().mapToDouble(Relaxation::work).sum();
    }

    @Override
    public Relaxation fork(Lanes lanes) {
        return new Chain(steps.stream().map(step -> step.fork(lanes)).toList());
    }

    private void goOn(int first, double[] b, double[] x, double[] r) {
        for (int k = first; k < steps.size(); k++) {
            steps.get(k).onResidual(b, x, r);
        }
    }
}

package org.curlew.gamg.smoothing;

import java.util.List;
import java.util.function.Supplier;
import org.curlew.sparse.CsrMatrix;

/** {@link Smoothers#sequence}, with its steps open to the cycle. This is not for users. */
public record Sequence(List<Smoother> steps) implements Smoother {
    /** The steps that a smoother is made of. */
    public static List<Smoother> stepsOf(Smoother smoother) {
        return smoother instanceof Sequence sequence ? sequence.steps : List.of(smoother);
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
    public void presmoothWithResidual(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        goOn(0, matrix, b, x, r);
    }

    @Override
    public void presmoothFromZero(Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        if (steps.isEmpty()) {
            Smoother.super.presmoothFromZero(matrix, b, x, r);
        } else {
            steps.get(0).presmoothFromZero(matrix, b, x, r);
            goOn(1, matrix, b, x, r);
        }
    }

    @Override
    public double work(CsrMatrix matrix) {
        return steps.stream().mapToDouble(step -> step.work(matrix)).sum();
    }

    @Override
    public Smoother fork() {
        return new Sequence(steps.stream().map(step -> step.fork()).toList());
    }

    private void goOn(int first, Supplier<CsrMatrix> matrix, double[] b, double[] x, double[] r) {
        for (int k = first; k < steps.size(); k++) {
            steps.get(k).presmoothWithResidual(matrix, b, x, r);
        }
    }
}

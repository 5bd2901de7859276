package org.curlew.gamg.krylov;

import java.util.Optional;
import java.util.function.BiConsumer;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.jspecify.annotations.Nullable;

/** A real matrix as a system, with each sum fused into the loop that makes its terms. */
final class MatrixSystem implements LinearSystem {
    private static final double UNIT_ROUND_OFF = 0x1p-53;

    private final CsrMatrix a;
    private final @Nullable BiConsumer<double[], double[]> product;
    private final Ranges.Sum dot;
    private final Ranges.Sum applyAndDot;
    private final Ranges.Sum addAndSquare;
    private final double[] factor = new double[1];

    MatrixSystem(CsrMatrix a, @Nullable BiConsumer<double[], double[]> product) {
        this.product = product;
        this.a = a;
        dot = new Ranges.Sum(size(), MatrixSystem::dotRows);
        applyAndDot = new Ranges.Sum(size(), this::applyAndDotRows);
        addAndSquare = new Ranges.Sum(size(), MatrixSystem::addAndSquareRows);
    }

    @Override
    public int size() {
        return a.numRows();
    }

    @Override
    public void apply(double[] x, double[] y) {
        a.multiply(x, y);
    }

    @Override
    public void residual(double[] b, double[] x, double[] r) {
        a.residual(b, x, r);
    }

    @Override
    public double dot(double[] x, double[] y) {
        return dot.of(x, y, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        if (product == null) {
            return applyAndDot.of(x, y, y);
        }
        product.accept(x, y);
        return dot(x, y);
    }

    @Override
    public double addScaledAndNorm(double alpha, double[] x, double[] y) {
        factor[0] = alpha;
        return Math.sqrt(addAndSquare.of(factor, x, y));
    }

    @Override
    public double roundingError(double[] x) {
        double squares = Ranges.sum(x.length, (from, to) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double row = 0;
                for (int k = a.rowStart(i), end = a.rowEnd(i); k < end; k++) {
                    row += Math.abs(a.value(k) * x[a.column(k)]);
                }
                sum += row * row;
            }
            return sum;
        });
        return UNIT_ROUND_OFF * Math.sqrt(squares);
    }

    @Override
    public Optional<CsrMatrix> matrix() {
        return Optional.of(a);
    }

    private double applyAndDotRows(int from, int to, double[] x, double[] y, double[] unused) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            y[i] = a.rowTimes(i, x);
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static double dotRows(int from, int to, double[] x, double[] y, double[] unused) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    private static double addAndSquareRows(int from, int to, double[] factor, double[] x, double[] y) {
        double alpha = factor[0];
        double sum = 0;
        for (int i = from; i < to; i++) {
            y[i] += alpha * x[i];
            sum += y[i] * y[i];
        }
        return sum;
    }
}

package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.ranks.Collective;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;

/** A real matrix as a system, with each sum fused into the loop that makes its terms. */
final class MatrixSystem extends SummedSystem {
    private final CsrMatrix a;

    private final Ranges.Sum applyAndDot;

    MatrixSystem(CsrMatrix a) {
        super(Collective.ALONE, a.numRows());
        this.a = a;
        applyAndDot = new Ranges.Sum(size(), this::applyAndDotRows);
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
    public double applyAndDot(double[] x, double[] y) {
        return applyAndDot.of(x, y, y);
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
        return Sums.UNIT_ROUND_OFF * Math.sqrt(squares);
    }

    @Override
    public double[] rowScales() {
        return a.absoluteRowSums();
    }

    private double applyAndDotRows(int from, int to, double[] x, double[] y, double[] unused) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            y[i] = a.rowTimes(i, x);
            sum += x[i] * y[i];
        }
        return sum;
    }
}

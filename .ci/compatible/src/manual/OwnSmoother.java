package manual;

import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.SweepSchedule;

/** A user's Gauss-Seidel on several threads, which states a cost of its own. */
record OwnSmoother(CsrMatrix a, SweepSchedule schedule, double statedWork) implements Smoother {
    OwnSmoother(CsrMatrix a, double statedWork) {
        this(a, SweepSchedule.ofRows(a), statedWork);
    }

    @Override
    public void presmooth(double[] b, double[] x) {
        schedule.forward(
                (from, to, rhs, iterate, unused) -> {
                    for (int row = from; row < to; row++) {
                        relax(row, rhs, iterate);
                    }
                },
                b,
                x,
                x);
    }

    @Override
    public void postsmooth(double[] b, double[] x) {
        schedule.backward(
                (from, to, rhs, iterate, unused) -> {
                    for (int row = to - 1; row >= from; row--) {
                        relax(row, rhs, iterate);
                    }
                },
                b,
                x,
                x);
    }

    @Override
    public double work(CsrMatrix matrix) {
        return statedWork;
    }

    private void relax(int row, double[] b, double[] x) {
        double residual = b[row];
        for (int k = a.rowStart(row); k < a.rowEnd(row); k++) {
            residual -= a.value(k) * x[a.column(k)];
        }
        x[row] += residual / a.get(row, row);
    }
}

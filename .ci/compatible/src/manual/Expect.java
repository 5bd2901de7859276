package manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import no.uib.cipr.matrix.MatrixEntry;
import org.curlew.gamg.krylov.Solution;
import org.curlew.sparse.CsrMatrix;

/** Checks that lean on no arithmetic of Curlew's. */
final class Expect {
    private Expect() {}

    static double[] product(CsrMatrix a, double[] x) {
        double[] y = new double[a.numRows()];
        for (MatrixEntry entry : a) {
            y[entry.row()] += entry.get() * x[entry.column()];
        }
        return y;
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    static double[] plus(double[] x, double factor, double[] y) {
        double[] sum = x.clone();
        for (int i = 0; i < x.length; i++) {
            sum[i] += factor * y[i];
        }
        return sum;
    }

    static void near(double found, double expected, double share) {
        assertThat(found).isCloseTo(expected, within(share * Math.abs(expected)));
    }

    static void near(double[] found, double[] expected, double share) {
        assertThat(found).hasSameSizeAs(expected);
        double[] error = plus(found, -1, expected);
        assertThat(Math.sqrt(dot(error, error) / dot(expected, expected))).isLessThan(share);
    }

    static void solves(CsrMatrix a, double[] b, Solution solution) {
        assertThat(solution.converged()).as("%s", solution).isTrue();
        near(product(a, solution.x()), b, 2e-6);
    }
}

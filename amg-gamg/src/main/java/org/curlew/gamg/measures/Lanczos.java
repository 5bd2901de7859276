package org.curlew.gamg.measures;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrices;
import no.uib.cipr.matrix.NotConvergedException;
import no.uib.cipr.matrix.SymmTridiagEVD;
import no.uib.cipr.matrix.SymmTridiagMatrix;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.sharing.Netlib;

/** The Lanczos iteration in the A-inner product, for the largest eigenvalue and its vector. */
final class Lanczos {
    // In a matrix of condition 1e13, a random start may give the slowest error a share of 1e-13 of its energy. Until
    // that has grown, a lesser eigenvalue looks converged; 30 steps lift it past any that is a tenth smaller.
    private static final int FEWEST_STEPS = 30;
    private static final int STEPS_FOR_SEVERAL = 60;
    private static final int MOST_STEPS = 120;
    private static final int STEPS_BETWEEN_TESTS = 5;
    private static final double BREAKDOWN = 1e-12;

    private final CsrMatrix a;
    private final List<double[]> basis = new ArrayList<>();
    private final double[] diagonal = new double[MOST_STEPS];
    private final double[] offDiagonal = new double[MOST_STEPS];

    private Lanczos(CsrMatrix a) {
        this.a = a;
    }

    /** Iterates until the residual is below the tolerance, which is relative for eigenvalues above 1. */
    static SlowMode largest(CsrMatrix a, UnaryOperator<double[]> operator, double[] start, double tolerance) {
        return new Lanczos(a).run(operator, start.clone(), tolerance, 1).get(0);
    }

    /** So many of the largest Ritz pairs, after a fixed number of steps. */
    static List<SlowMode> top(CsrMatrix a, UnaryOperator<double[]> operator, double[] start, int modes) {
        return new Lanczos(a).run(operator, start.clone(), Double.POSITIVE_INFINITY, modes);
    }

    /** The A-norm; rounding can make the energy of a tiny vector negative. */
    static double norm(CsrMatrix a, double[] x) {
        return Math.sqrt(Math.max(0, Unmeasurable.requireFinite(Vectors.dot(x, a.times(x)))));
    }

    private List<SlowMode> run(UnaryOperator<double[]> operator, double[] start, double tolerance, int modes) {
        double[] next = start;
        double length = norm(a, next);
        for (int k = 0; ; k++) {
            Vectors.scale(1 / length, next);
            basis.add(next);
            next = operator.apply(next);
            if (k > 0) {
                Vectors.addScaled(-length, basis.get(k - 1), next);
            }
            diagonal[k] = Vectors.dot(next, a.times(basis.get(k)));
            Vectors.addScaled(-diagonal[k], basis.get(k), next);
            if (modes > 1) {
                orthogonalise(next);
            }
            length = norm(a, next);
            offDiagonal[k] = length;
            int steps = k + 1;
            boolean last = steps == MOST_STEPS || length <= BREAKDOWN * Math.max(1, diagonal[k]);
            if (last || (steps >= (modes > 1 ? STEPS_FOR_SEVERAL : FEWEST_STEPS) && steps % STEPS_BETWEEN_TESTS == 0)) {
                SymmTridiagEVD ritz = ritzPairs(steps);
                if (last || residual(ritz, k) <= tolerance * Math.max(1, ritz.getEigenvalues()[k])) {
                    return IntStream.range(0, Math.min(modes, steps))
                            .mapToObj(rank -> mode(ritz, steps - 1 - rank))
                            .toList();
                }
            }
        }
    }

    /** Without this, an eigenvalue that has converged comes back as a copy. */
    private void orthogonalise(double[] vector) {
        double[] image = a.times(vector);
        basis.forEach(earlier -> Vectors.addScaled(-Vectors.dot(earlier, image), earlier, vector));
    }

    private double residual(SymmTridiagEVD ritz, int index) {
        int last = ritz.getEigenvalues().length - 1;
        return offDiagonal[last] * Math.abs(ritz.getEigenvectors().get(last, index));
    }

    private SlowMode mode(SymmTridiagEVD ritz, int index) {
        double value = Math.max(0, ritz.getEigenvalues()[index]);
        double[] weights = Matrices.getColumn(ritz.getEigenvectors(), index).getData();
        double[] vector = new double[a.numRows()];
        for (int k = 0; k < weights.length; k++) {
            Vectors.addScaled(weights[k], basis.get(k), vector);
        }
        // An energy is a sum that cancels: this share of it is rounding.
        double[] rowSums = a.absoluteRowSums();
        double gross = 0;
        for (int i = 0; i < vector.length; i++) {
            gross += rowSums[i] * vector[i] * vector[i];
        }
        double rounding = Math.ulp(1.0) * gross / Math.pow(norm(a, vector), 2);
        double error = residual(ritz, index) + rounding * Math.max(1, value);
        return SlowMode.scaled(new Measure(value, error, Measure.Basis.LANCZOS, ""), vector);
    }

    private SymmTridiagEVD ritzPairs(int steps) {
        Netlib.prime();
        var matrix = new SymmTridiagMatrix(Arrays.copyOf(diagonal, steps), Arrays.copyOf(offDiagonal, steps), steps);
        try {
            return new SymmTridiagEVD(steps).factor(matrix);
        } catch (NotConvergedException e) {
            throw new Unmeasurable(e);
        }
    }
}

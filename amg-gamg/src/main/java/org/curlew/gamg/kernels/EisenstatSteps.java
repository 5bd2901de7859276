package org.curlew.gamg.kernels;

import java.util.Optional;
import org.curlew.gamg.arithmetic.Sums;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;

/**
 * Conjugate gradients under a correction between two Gauss-Seidel sweeps, in Eisenstat's form: the two sweeps also give the product with A.
 *
 * <p>With A = L + D + L' and M = D + L, the residual r is kept as u = M<sup>-1</sup> r, which leaves s = -L'u. For the
 * correction c of that, the preconditioned residual z has M'z = D u - L c, and r'z = u'D u + s'c. The direction p is kept as w =
 * M'p, with g = L'p. Then p'A p = p'(w + g), and M<sup>-1</sup> A p = p + M<sup>-1</sup> g.
 */
public final class EisenstatSteps implements KrylovMethod.Steps {
    // ||D u|| stands in for ||r|| until it is this close to the target.
    private static final double NEAR = 2;

    private final LowerTriangle a;
    private final ApproximateInverse correction;
    private final double exactBelow;
    private final double[] u;
    private final double[] s;
    private final double[] c;
    private final double[] w;
    private final double[] g;
    // Each range's share of two sums.
    private final double[] energies;
    private final double[] squares;
    private final Sums sums;
    private final Ranges ranges;
    private final VectorKernel ascending = this::ascend;
    private final VectorKernel descending = this::descend;
    private final VectorKernel restoring = this::restoreResidual;
    private double rho = Double.POSITIVE_INFINITY;
    private double alpha;
    private double beta;
    private boolean exact;

    /** The steps, if the triangle is the system's own. */
    public static Optional<KrylovMethod.Steps> of(
            LinearSystem system, LowerTriangle a, ApproximateInverse correction, double exactBelow) {
        return system instanceof TunedSystem tuned && tuned.runsOn(a)
                ? Optional.of(new EisenstatSteps(a, correction, exactBelow))
                : Optional.empty();
    }

    private EisenstatSteps(LowerTriangle a, ApproximateInverse correction, double exactBelow) {
        this.a = a;
        this.correction = correction;
        this.exactBelow = exactBelow;
        int size = a.diagonal.length;
        u = new double[size];
        s = new double[size];
        c = new double[size];
        w = new double[size];
        g = new double[size];
        energies = new double[a.ranges.length];
        squares = new double[a.ranges.length];
        sums = new Sums(size);
        ranges = a.schedule.ranges();
    }

    @Override
    public double advance(double[] x, double[] r) {
        if (rho == Double.POSITIVE_INFINITY) {
            // With w = g and a step of -1, this leaves x alone and sets u from r.
            System.arraycopy(r, 0, w, 0, r.length);
            System.arraycopy(r, 0, g, 0, r.length);
            alpha = -1;
            a.schedule.forward(ascending, x, x, x);
        }
        correction.apply(s, c);
        double previous = rho;
        rho = total(energies) + sums.dot(s, c);
        beta = rho / previous;
        a.schedule.backward(descending, c, w, g);
        double energy = total(energies);
        alpha = rho / energy;
        if (!(energy > 0 && Double.isFinite(alpha))) {
            return Double.NaN;
        }
        a.schedule.forward(ascending, x, x, x);
        exact |= Math.sqrt(total(squares)) < NEAR * exactBelow;
        if (exact) {
            ranges.run(restoring, r, r, r);
        }
        return Math.sqrt(total(squares));
    }

    /** The new direction, and its energy. */
    private void descend(int from, int to, double[] correction, double[] direction, double[] upper) {
        double[] diagonal = a.diagonal;
        double[] inverse = a.inverseDiagonal;
        double factor = beta;
        for (int i = from; i < to; i++) {
            direction[i] = diagonal[i] * u[i] + factor * direction[i];
        }
        a.rangeWith(from).sweepBackwardsApart(inverse, correction, direction, upper);
        double energy = 0;
        for (int i = from; i < to; i++) {
            energy += inverse[i] * (direction[i] - upper[i]) * (direction[i] + upper[i]);
        }
        energies[a.schedule.rangeOf(from)] = energy;
    }

    /** The step, and the new u and s. It leaves g zero, and uses c for M<sup>-1</sup> g. */
    private void ascend(int from, int to, double[] x, double[] unused, double[] alsoUnused) {
        double[] diagonal = a.diagonal;
        double[] inverse = a.inverseDiagonal;
        double factor = alpha;
        for (int i = from; i < to; i++) {
            double scale = factor * inverse[i];
            double step = scale * (w[i] - g[i]);
            x[i] += step;
            u[i] -= step;
            c[i] = -scale * g[i];
            g[i] = 0;
            s[i] = 0;
        }
        a.rangeWith(from).sweepForwardsOnto(inverse, c, u, s);
        double energy = 0;
        double square = 0;
        for (int i = from; i < to; i++) {
            u[i] += c[i];
            double load = diagonal[i] * u[i];
            energy += load * u[i];
            square += load * load;
        }
        energies[a.schedule.rangeOf(from)] = energy;
        squares[a.schedule.rangeOf(from)] = square;
    }

    private void restoreResidual(int from, int to, double[] r, double[] unused, double[] alsoUnused) {
        for (int i = from; i < to; i++) {
            r[i] = a.diagonal[i] * u[i];
        }
        a.rangeWith(from).addProduct(Lanes.ONE, 1, u, r);
        double square = 0;
        for (int i = from; i < to; i++) {
            square += r[i] * r[i];
        }
        squares[a.schedule.rangeOf(from)] = square;
    }

    private static double total(double[] shares) {
        double sum = 0;
        for (double share : shares) {
            sum += share;
        }
        return sum;
    }
}

package org.curlew.gamg.composite;

import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.sparse.Vectors;

/** A multiple of a preconditioner B. */
public record Damped(ApproximateInverse inverse, double factor) implements ApproximateInverse {
    private static final int STEPS = 12;
    // The power method falls short of the largest eigenvalue by up to a tenth.
    private static final double LARGEST_SEEN = 1.65;

    /** The multiple that keeps the eigenvalues of B A below 2, as those of a multigrid cycle are. */
    public static Damped toConverge(LinearSystem system, ApproximateInverse inverse) {
        double[] r = new double[system.size()];
        double[] z = Vectors.random(r.length, 1);
        double largest = 0;
        system.apply(z, r);
        for (int step = 0; step < STEPS; step++) {
            inverse.apply(r, z);
            double before = system.dot(r, z);
            double quotient = system.applyAndDot(z, r) / before;
            if (!(quotient > 0 && Double.isFinite(quotient))) {
                break;
            }
            largest = Math.max(largest, quotient);
            Vectors.scale(1 / quotient, r);
        }
        return new Damped(inverse, Math.min(1, LARGEST_SEEN / largest));
    }

    @Override
    public void apply(double[] r, double[] z) {
        inverse.apply(r, z);
        Vectors.scale(factor, z);
    }

    @Override
    public double work() {
        return inverse.work();
    }
}

package org.curlew.gamg.krylov;

import org.curlew.io.InputException;

/** Preconditioned conjugate gradients. */
final class ConjugateGradients implements KrylovMethod.Steps {
    // Negative energy within this many rounding errors is round-off along a null vector.
    private static final double PLAINLY_NEGATIVE = -1e4;

    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Combination combination;
    private final double[] z;
    private final double[] p;
    private double previousRz = Double.POSITIVE_INFINITY;

    ConjugateGradients(LinearSystem system, ApproximateInverse preconditioner) {
        this.system = system;
        this.preconditioner = preconditioner;
        combination = new Combination(system.size());
        z = new double[system.size()];
        p = new double[system.size()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        double rz = system.dot(r, z);
        combination.set(1, z, rz / previousRz, p);
        previousRz = rz;
        double[] ap = z;
        double energy = system.applyAndDot(p, ap);
        double alpha = rz / energy;
        if (!(energy > 0 && Double.isFinite(alpha))) {
            refuseIfIndefinite(energy);
            return Double.NaN;
        }
        combination.set(alpha, p, 1, x);
        return system.addScaledAndNorm(-alpha, ap, r);
    }

    private void refuseIfIndefinite(double energy) {
        if (energy < PLAINLY_NEGATIVE * system.roundingError(p) * Math.sqrt(system.dot(p, p))) {
            throw new InputException("the matrix is not positive definite (conjugate gradients met a direction of"
                    + " negative energy); check the signs of its coefficients");
        }
    }
}

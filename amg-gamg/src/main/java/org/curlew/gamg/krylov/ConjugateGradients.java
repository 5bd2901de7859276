package org.curlew.gamg.krylov;

import org.curlew.io.InputException;

/** Preconditioned conjugate gradients. */
final class ConjugateGradients implements SplitSteps {
    // Negative energy within this many rounding errors is round-off along a null vector.
    private static final double PLAINLY_NEGATIVE = -1e4;

    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Combination combination;
    private final double[] z;
    private final double[] p;
    private double rz = Double.POSITIVE_INFINITY;

    ConjugateGradients(LinearSystem system, ApproximateInverse preconditioner) {
        if (system.isComplex()) {
            throw new InputException("conjugate gradients need a real matrix; take COCR or FGMRES for a complex one");
        }
        this.system = system;
        this.preconditioner = preconditioner;
        combination = new Combination(system.size());
        z = new double[system.size()];
        p = new double[system.size()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        return move(system.applyAndDot(direction(r), z), x, r);
    }

    @Override
    public double[] preconditioned() {
        return z;
    }

    @Override
    public double[] direction(double[] r) {
        double previous = rz;
        rz = system.dot(r, z);
        combination.set(1, z, rz / previous, p);
        return p;
    }

    @Override
    public double[] image() {
        return z;
    }

    @Override
    public double finish(double[] x, double[] r) {
        return move(system.dot(p, z), x, r);
    }

    private double move(double energy, double[] x, double[] r) {
        double alpha = rz / energy;
        if (!(energy > 0 && Double.isFinite(alpha))) {
            refuseIfIndefinite(energy);
            return Double.NaN;
        }
        combination.set(alpha, p, 1, x);
        return system.addScaledAndNorm(-alpha, image(), r);
    }

    private void refuseIfIndefinite(double energy) {
        if (energy < PLAINLY_NEGATIVE * system.roundingError(p) * Math.sqrt(system.dot(p, p))) {
            throw new InputException("the matrix is not positive definite (conjugate gradients met a direction of"
                    + " negative energy); check the signs of its coefficients");
        }
    }
}

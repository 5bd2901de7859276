package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Arithmetic;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.Setting;

/** Preconditioned conjugate gradients. */
final class ConjugateGradients implements KrylovMethod.Steps {
    // Negative energy within this many rounding errors is round-off along a null vector.
    private static final double PLAINLY_NEGATIVE = -1e4;

    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Arithmetic vectors;
    private final double[] z;
    private final double[] p;
    private double rz = Double.POSITIVE_INFINITY;

    ConjugateGradients(LinearSystem system, ApproximateInverse preconditioner) {
        if (system.isComplex()) {
            throw new InputException(Note.of("conjugate gradients need a real matrix")
                    .curedBy("take COCR or FGMRES for a complex one", Setting.KRYLOV_METHOD));
        }
        this.system = system;
        this.preconditioner = preconditioner;
        vectors = new Arithmetic(system.size(), false, system::dot);
        z = new double[system.size()];
        p = new double[system.size()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        double previous = rz;
        rz = system.dot(r, z);
        vectors.combine(1, z, rz / previous, p);
        double energy = system.applyAndDot(p, z);
        double alpha = rz / energy;
        if (!(energy > 0 && Double.isFinite(alpha))) {
            refuseIfIndefinite(energy);
            return Double.NaN;
        }
        vectors.combine(alpha, p, 1, x);
        return system.addScaledAndNorm(-alpha, z, r);
    }

    private void refuseIfIndefinite(double energy) {
        if (energy < PLAINLY_NEGATIVE * system.roundingError(p) * Math.sqrt(system.dot(p, p))) {
            throw new InputException("the matrix is not positive definite (conjugate gradients met a direction of"
                    + " negative energy); check the signs of its coefficients");
        }
    }
}

package org.curlew.gamg.krylov;

import org.curlew.gamg.arithmetic.Arithmetic;

/** x += B r. */
final class StationaryIteration implements KrylovMethod.Steps {
    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Arithmetic vectors;
    private final double[] z;
    private final double[] az;

    StationaryIteration(LinearSystem system, ApproximateInverse preconditioner) {
        this.system = system;
        this.preconditioner = preconditioner;
        vectors = new Arithmetic(system.size(), false, system::dot);
        z = new double[system.size()];
        az = new double[system.size()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        if (!Double.isFinite(system.applyAndDot(z, az))) {
            return Double.NaN;
        }
        vectors.combine(1, z, 1, x);
        return system.addScaledAndNorm(-1, az, r);
    }
}

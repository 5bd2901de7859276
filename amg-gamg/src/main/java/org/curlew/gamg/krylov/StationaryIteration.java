package org.curlew.gamg.krylov;

/** x += B r. */
final class StationaryIteration implements KrylovMethod.Steps {
    private final LinearSystem system;
    private final ApproximateInverse preconditioner;
    private final Combination combination;
    private final double[] z;
    private final double[] az;

    StationaryIteration(LinearSystem system, ApproximateInverse preconditioner) {
        this.system = system;
        this.preconditioner = preconditioner;
        combination = new Combination(system.size());
        z = new double[system.size()];
        az = new double[system.size()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        if (!Double.isFinite(system.applyAndDot(z, az))) {
            return Double.NaN;
        }
        combination.set(1, z, 1, x);
        return system.addScaledAndNorm(-1, az, r);
    }
}

package org.curlew.gamg.krylov;

import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** x += B r. */
final class StationaryIteration implements KrylovMethod.Steps {
    private final CsrMatrix a;
    private final ApproximateInverse preconditioner;
    private final double[] z;
    private final double[] az;

    StationaryIteration(CsrMatrix a, ApproximateInverse preconditioner) {
        this.a = a;
        this.preconditioner = preconditioner;
        z = new double[a.numRows()];
        az = new double[a.numRows()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        a.multiply(z, az);
        if (!Double.isFinite(Vectors.norm(az))) {
            return Double.NaN;
        }
        Vectors.addScaled(1, z, x);
        Vectors.addScaled(-1, az, r);
        return Vectors.norm(r);
    }
}

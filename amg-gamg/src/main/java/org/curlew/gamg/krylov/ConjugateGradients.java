package org.curlew.gamg.krylov;

import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Vectors;

/** Preconditioned conjugate gradients. */
final class ConjugateGradients implements KrylovMethod.Steps {
    // Negative energy this small beside p'Dp is round-off along a null vector.
    private static final double PLAINLY_NEGATIVE = -1e-12;

    private final CsrMatrix a;
    private final ApproximateInverse preconditioner;
    private final double[] z;
    private final double[] p;
    private final double[] ap;
    private double previousRz = Double.POSITIVE_INFINITY;

    ConjugateGradients(CsrMatrix a, ApproximateInverse preconditioner) {
        this.a = a;
        this.preconditioner = preconditioner;
        z = new double[a.numRows()];
        p = new double[a.numRows()];
        ap = new double[a.numRows()];
    }

    @Override
    public double advance(double[] x, double[] r) {
        preconditioner.apply(r, z);
        double rz = Vectors.dot(r, z);
        double energy = turn(rz / previousRz);
        previousRz = rz;
        double alpha = rz / energy;
        if (!(energy > 0 && Double.isFinite(alpha))) {
            refuseIfIndefinite(energy);
            return Double.NaN;
        }
        return Math.sqrt(Ranges.sum(x.length, (from, to) -> {
            double squares = 0;
            for (int i = from; i < to; i++) {
                x[i] += alpha * p[i];
                r[i] -= alpha * ap[i];
                squares += r[i] * r[i];
            }
            return squares;
        }));
    }

    /** Sets p = z + beta p and A p, and returns p'Ap. */
    private double turn(double beta) {
        Ranges.over(p.length).forEach((from, to) -> {
            for (int i = from; i < to; i++) {
                p[i] = z[i] + beta * p[i];
            }
        });
        return Ranges.sum(p.length, (from, to) -> {
            double energy = 0;
            for (int i = from; i < to; i++) {
                ap[i] = a.rowTimes(i, p);
                energy += p[i] * ap[i];
            }
            return energy;
        });
    }

    private void refuseIfIndefinite(double energy) {
        double[] diagonal = a.diagonal();
        double scale = 0;
        for (int i = 0; i < p.length; i++) {
            scale += Math.abs(diagonal[i]) * p[i] * p[i];
        }
        if (energy < PLAINLY_NEGATIVE * scale) {
            throw new InputException("the matrix is not positive definite (conjugate gradients met a direction of"
                    + " negative energy); check the signs of its coefficients");
        }
    }
}

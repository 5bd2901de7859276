package org.curlew.gamg.krylov;

import no.uib.cipr.matrix.sparse.Preconditioner;

/** A preconditioner: a linear map B that is close to the inverse of a matrix. */
@FunctionalInterface
public interface ApproximateInverse {
    /** Sets z = B r, and leaves r as it is. */
    void apply(double[] r, double[] z);

    /** Returns B r. */
    default double[] times(double[] r) {
        double[] z = new double[r.length];
        apply(r, z);
        return z;
    }

    /** The matrix entries that one application reads, by which methods are compared; 0 if that is not stated. */
    default double work() {
        return 0;
    }

    /** This map, which must be symmetric, as a preconditioner for MTJ's iterative solvers. */
    default Preconditioner asPreconditioner() {
        return new MtjPreconditioner(this);
    }
}

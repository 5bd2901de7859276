package org.curlew.gamg.krylov;

import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.Preconditioner;

/** A symmetric preconditioner that is already set up, as MTJ's solvers want it. */
record MtjPreconditioner(ApproximateInverse inverse) implements Preconditioner {
    @Override
    public Vector apply(Vector b, Vector x) {
        double[] z = new double[b.size()];
        inverse.apply(new DenseVector(b).getData(), z);
        return x.set(new DenseVector(z, false));
    }

    @Override
    public Vector transApply(Vector b, Vector x) {
        return apply(b, x);
    }

    @Override
    public void setMatrix(Matrix a) {
        // MTJ's callers set a preconditioner up here; this one already is.
    }
}

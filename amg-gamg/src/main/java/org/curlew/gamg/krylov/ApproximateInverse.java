package org.curlew.gamg.krylov;

import no.uib.cipr.matrix.sparse.Preconditioner;
import org.curlew.sparse.CsrMatrix;

/** A preconditioner: a linear map B that is close to the inverse of a matrix. */
@FunctionalInterface
public interface ApproximateInverse {
    /** Sets z = B r, and leaves r as it is. */
    void apply(double[] r, double[] z);

    /**
     * Sets z = B r and {@code product} = A z. A preconditioner that ends with a sweep over A overrides this, since it
     * has the product at half the price.
     */
    default void applyAndMultiply(CsrMatrix a, double[] r, double[] z, double[] product) {
        apply(r, z);
        a.multiply(z, product);
    }

    /** This map, which must be symmetric, as a preconditioner for MTJ's iterative solvers. */
    default Preconditioner asPreconditioner() {
        return new MtjPreconditioner(this);
    }
}

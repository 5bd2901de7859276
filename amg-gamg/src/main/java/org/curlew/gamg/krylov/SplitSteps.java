package org.curlew.gamg.krylov;

/** Steps that begin with the preconditioner and go on with one product, so that several solves can share both. */
interface SplitSteps extends KrylovMethod.Steps {
    /** Where the preconditioned residual goes. */
    double[] preconditioned();

    /** Goes on from there, and returns the vector to multiply by A. */
    double[] direction(double[] r);

    /** Where the product goes. */
    double[] image();

    /** The rest of {@link #advance}. */
    double finish(double[] x, double[] r);
}

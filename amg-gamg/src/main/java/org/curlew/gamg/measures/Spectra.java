package org.curlew.gamg.measures;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The eigenvalue problems behind the measures, for one matrix A and one smoother with T = I - M~^-1 A. */
interface Spectra {
    /** The largest eigenvalue of an operator that is self-adjoint and non-negative in the A-inner product. */
    SlowMode largest(UnaryOperator<double[]> operator);

    /** The spectral radius of any operator. */
    SlowMode radius(UnaryOperator<double[]> operator);

    /** The largest eigenvalue of T. */
    Measure smoothingFactor();

    /** The eigenvalue of T that has {@code rank} others above it. */
    Measure smootherEigenvalue(int rank);

    /** The supremum of |Fe|^2 in the M~-norm over |e|^2 in the A-norm, given F and its adjoint in the A-inner product. */
    Measure smootherNormSquared(UnaryOperator<double[]> operator, Supplier<UnaryOperator<double[]>> adjoint);

    /** So many of the largest eigenvalues of an operator as for {@link #largest}, descending, and the count of those above a limit. */
    Spectrum top(UnaryOperator<double[]> operator, int modes, double limit);
}

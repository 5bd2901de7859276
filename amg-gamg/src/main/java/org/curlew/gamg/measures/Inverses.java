package org.curlew.gamg.measures;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Status;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/** Solves with the matrices that the measures need, as far as a budget allows. */
final class Inverses {
    private Inverses() {}

    /** The inverse by a sparse Cholesky factorisation, unless that takes more than so many operations. */
    static Optional<UnaryOperator<double[]>> direct(CsrMatrix matrix, double operations) {
        return SparseCholesky.plan(matrix).factorWithin(operations).map(cholesky -> cholesky::times);
    }

    /** The inverse by conjugate gradients, to 1e-8 or the rounding floor. */
    static UnaryOperator<double[]> iterative(CsrMatrix matrix, ApproximateInverse preconditioner) {
        return b -> {
            Solution solution =
                    KrylovMethod.PCG.solve(matrix, preconditioner, b, new double[b.length], Stopping.standard());
            if (solution.status() == Status.ITERATION_LIMIT) {
                throw new Unmeasurable(
                        "the coarse matrix is too costly to factor, and the iteration on it is too slow");
            }
            return solution.x();
        };
    }

    /** V (V'AV)^-1 V'A, the A-orthogonal projection onto the range of V, given the inverse in its middle. */
    static UnaryOperator<double[]> projection(CsrMatrix a, CsrMatrix v, UnaryOperator<double[]> inverse) {
        CsrMatrix transposed = v.transposed();
        return e -> v.times(inverse.apply(transposed.times(a.times(e))));
    }

    /** I - F. */
    static UnaryOperator<double[]> complement(UnaryOperator<double[]> operator) {
        return e -> {
            double[] rest = e.clone();
            Vectors.addScaled(-1, operator.apply(e), rest);
            return rest;
        };
    }
}

package org.curlew.gamg.measures;

import java.util.function.Function;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.io.InputException;
import org.curlew.sparse.CsrMatrix;

/**
 * How much work the measures may take. No choice depends on a timing.
 *
 * @param operations the limit on the arithmetic operations of one sparse Cholesky factorisation
 */
public record Effort(
        int denseLimit,
        double tolerance,
        long seed,
        double operations,
        Function<CsrMatrix, ApproximateInverse> coarsePreconditioner) {
    /** Dense up to 300 unknowns, Lanczos to 0.002 from seed 1, and factorisations of up to 2e10 operations. */
    public static Effort standard() {
        return new Effort(300, 2e-3, 1, 2e10, RugeStueben::cycleFor);
    }

    /** This effort with another size up to which matrices are measured densely; the cost is cubic. */
    public Effort withDenseLimit(int unknowns) {
        return new Effort(unknowns, tolerance, seed, operations, coarsePreconditioner);
    }

    /** This effort with another residual at which Lanczos stops. It takes 30 steps at least, and 120 at most. */
    public Effort withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InputException("the accuracy must lie between 0 and 1, such as 0.002, not " + tolerance);
        }
        return new Effort(denseLimit, tolerance, seed, operations, coarsePreconditioner);
    }

    /** This effort with another seed for start vectors and samples. */
    public Effort withSeed(long seed) {
        return new Effort(denseLimit, tolerance, seed, operations, coarsePreconditioner);
    }

    /** This effort with another preconditioner for a P'AP that is too costly to factor; by default Ruge-St&uuml;ben. */
    public Effort withCoarsePreconditioner(Function<CsrMatrix, ApproximateInverse> preconditioner) {
        return new Effort(denseLimit, tolerance, seed, operations, preconditioner);
    }
}

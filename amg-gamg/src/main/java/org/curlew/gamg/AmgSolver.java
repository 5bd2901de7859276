package org.curlew.gamg;

import java.util.function.Function;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.LinearSystem;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.pipeline.Lifting;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.sparse.CsrMatrix;

/**
 * Solves A x = b for a symmetric positive definite A, by conjugate gradients with a multigrid cycle. It is set up once, immutable,
 * and safe to share between threads.
 *
 * <pre>{@code
 * Solution solution = AmgSolver.of(a).solve(b);
 * }</pre>
 *
 * <p>Rows that only impose a value are solved apart from the rest. A matrix that is not symmetric or not finite raises an {@link
 * org.curlew.io.InputException} that names the row; a solve that does not converge returns its status.
 */
public final class AmgSolver {
    private static final int COARSEST_SIZE = 200;
    private static final int MOST_LEVELS = 20;

    private final Reduction reduction;
    private final Multigrid cycle;

    private AmgSolver(Reduction reduction, Multigrid cycle) {
        this.reduction = reduction;
        this.cycle = cycle;
    }

    /** Sets up with {@link RugeStueben} and Gauss-Seidel, which suit a Poisson-like matrix. */
    public static AmgSolver of(CsrMatrix a) {
        return of(a, new RugeStueben(), Smoothers::gaussSeidel);
    }

    /** Sets up with any coarsening, and a smoother for each level's matrix. */
    public static AmgSolver of(CsrMatrix a, Coarsening coarsening, Function<CsrMatrix, Smoother> smoother) {
        RowRoles roles = RowRoles.of(a);
        var reduction = new Reduction(a, roles, roles.free(), null);
        Hierarchy levels = Hierarchy.build(reduction.freeBlock().rows(), coarsening, COARSEST_SIZE, MOST_LEVELS);
        return new AmgSolver(
                reduction, Multigrid.of(levels, depth -> smoother.apply(levels.matrix(depth)), Cycle.AUTO));
    }

    /** Solves from a zero start, under the {@linkplain Stopping#standard() standard rule}. */
    public Solution solve(double[] b) {
        return solve(b, new double[b.length], Stopping.standard());
    }

    /** Solves from an initial guess, which is not changed. */
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        Lifting.Task task = reduction.reduce(b, guess, rule);
        Solution found = Iteration.of(LinearSystem.of(reduction.matrix()), KrylovMethod.PCG, reduction.around(cycle))
                .solve(task.b(), task.start(), task.reference() == 0 ? rule : rule.withReferenceNorm(task.reference()));
        return reduction.expand(found, task.notes(), b);
    }

    /** The cycle and its levels, on the rows that impose no value. */
    public Multigrid multigrid() {
        return cycle;
    }
}

package org.curlew.gamg;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.curlew.gamg.aggregation.NearKernel;
import org.curlew.gamg.aggregation.SmoothedAggregation;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.krylov.ComplexSolution;
import org.curlew.gamg.krylov.Iteration;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Coarsening;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.LevelTable;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.pipeline.Pipeline;
import org.curlew.gamg.pipeline.Reduction;
import org.curlew.gamg.pipeline.RowRoles;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.io.Note;
import org.curlew.sparse.ComplexVector;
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
public final class AmgSolver extends LinearSolver {
    private static final int COARSEST_SIZE = 200;
    private static final int MOST_LEVELS = 20;

    private final Reduction reduction;
    private final Multigrid cycle;

    private AmgSolver(Reduction reduction, Multigrid cycle) {
        super(Stopping.standard());
        this.reduction = reduction;
        this.cycle = cycle;
    }

    /** Sets up with {@link RugeStueben} and Gauss-Seidel, which suit a Poisson-like matrix. */
    public static AmgSolver of(CsrMatrix a) {
        return of(a, new RugeStueben(), Smoothers::gaussSeidel);
    }

    /** Sets up with {@link SmoothedAggregation} and symmetric Gauss-Seidel, for a matrix with a near-kernel such as that of elasticity. */
    public static AmgSolver of(CsrMatrix a, double[][] nearKernel) {
        return of(a, nearKernel, new SmoothedAggregation(), level -> {
            Smoother sweep = Smoothers.gaussSeidel(level);
            return Smoothers.sequence(sweep, Smoothers.transposed(sweep));
        });
    }

    /** Sets up with any coarsening, and a smoother for each level's matrix. */
    public static AmgSolver of(CsrMatrix a, Coarsening coarsening, Function<CsrMatrix, Smoother> smoother) {
        return of(a, new double[0][], coarsening, smoother);
    }

    /** The same with near-kernel vectors for the coarsening. */
    public static AmgSolver of(
            CsrMatrix a, double[][] nearKernel, Coarsening coarsening, Function<CsrMatrix, Smoother> smoother) {
        RowRoles roles = RowRoles.of(a);
        var reduction = new Reduction(a, roles, roles.free(), null);
        Coarsening informed = nearKernel.length == 0
                ? coarsening
                : coarsening.withNearKernel(NearKernel.onRows(nearKernel, a.numRows(), roles.free()));
        Hierarchy levels = Hierarchy.build(reduction.freeBlock().rows(), informed, COARSEST_SIZE, MOST_LEVELS);
        return new AmgSolver(
                reduction, Multigrid.of(levels, depth -> smoother.apply(levels.matrix(depth)), Cycle.AUTO));
    }

    @Override
    public Solution solve(double[] b, double[] guess, Stopping rule) {
        return pipeline().solve(b, guess, rule);
    }

    @Override
    public ComplexSolution solve(ComplexVector b, ComplexVector guess, Stopping rule) {
        return pipeline().solve(b, guess, rule);
    }

    private Pipeline pipeline() {
        return new Pipeline(
                reduction.lifting(),
                Iteration.of(reduction.system(), KrylovMethod.PCG, cycle),
                Optional.empty(),
                false,
                false,
                outcome -> Optional.empty());
    }

    @Override
    public boolean isComplex() {
        return false;
    }

    @Override
    public LevelTable levelTable() {
        return cycle.hierarchy().table();
    }

    @Override
    public List<Note> findings() {
        return reduction.lifting().note().stream().toList();
    }

    /** The cycle and its levels, on the rows that impose no value. */
    public Multigrid multigrid() {
        return cycle;
    }
}

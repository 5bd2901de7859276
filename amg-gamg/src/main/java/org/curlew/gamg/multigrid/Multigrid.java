package org.curlew.gamg.multigrid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.IntFunction;
import org.curlew.gamg.internal.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Scatter;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;

/**
 * One multigrid cycle from a zero start, with a sparse Cholesky solve on the coarsest level. It is linear, and
 * symmetric if the smoothers are mirrored. Threads may share it; after its first use a cycle allocates nothing.
 */
public final class Multigrid implements ApproximateInverse {
    private static final VectorKernel START_FROM_ZERO = (from, to, b, x, r) -> {
        Arrays.fill(x, from, to, 0);
        System.arraycopy(b, from, r, from, to - from);
    };

    private final Hierarchy hierarchy;
    private final Level[] levels;
    private final SparseCholesky coarsestSolver;
    private final Deque<Workspace> idle = new ArrayDeque<>();

    private record Level(
            CsrMatrix a, Ranges rows, Smoother smoother, CsrMatrix restriction, Scatter prolongation, int visits) {}

    private Multigrid(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        this.hierarchy = hierarchy;
        levels = new Level[hierarchy.levelCount() - 1];
        for (int level = 0; level < levels.length; level++) {
            CsrMatrix a = hierarchy.matrix(level);
            CsrMatrix restriction = hierarchy.coarseSpace(level).restriction();
            // A second visit to the exact solve on the coarsest level would change nothing.
            int visits = level + 1 == levels.length ? 1 : Math.max(1, cycle.visits(level));
            levels[level] = new Level(
                    a,
                    Ranges.over(a.numRows()),
                    smootherOfLevel.apply(level),
                    restriction,
                    new Scatter(1, restriction),
                    visits);
        }
        coarsestSolver = SparseCholesky.of(hierarchy.matrix(levels.length));
    }

    /** Sets the cycle up, asking once for the smoother of each level but the coarsest. */
    public static Multigrid of(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        return new Multigrid(hierarchy, smootherOfLevel, cycle.adaptedTo(hierarchy));
    }

    /** The levels that the cycle runs on. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** How many cycles on the level below make up the coarse correction of any level but the coarsest. */
    public int visits(int level) {
        return levels[level].visits();
    }

    /** The smoother of any level but the coarsest, with scratch space of its own. */
    public Smoother smoother(int level) {
        return levels[level].smoother().fork();
    }

    @Override
    public void apply(double[] r, double[] z) {
        Workspace workspace = borrow();
        workspace.solve(0, r, z, 1);
        giveBack(workspace);
    }

    private synchronized Workspace borrow() {
        return idle.isEmpty() ? new Workspace() : idle.pop();
    }

    private synchronized void giveBack(Workspace workspace) {
        idle.push(workspace);
    }

    /** The vectors and smoothers of one running cycle. */
    private final class Workspace {
        private final Smoother[] own =
                Arrays.stream(levels).map(level -> level.smoother().fork()).toArray(Smoother[]::new);
        private final double[][] rightHandSides = vectors(1);
        private final double[][] solutions = vectors(1);
        private final double[][] residuals = vectors(0);

        private double[][] vectors(int firstLevel) {
            double[][] vectors = new double[hierarchy.levelCount()][];
            Arrays.setAll(
                    vectors,
                    level -> new double
                            [level < firstLevel ? 0 : hierarchy.matrix(level).numRows()]);
            return vectors;
        }

        /** Runs cycles from x = 0. */
        void solve(int depth, double[] b, double[] x, int cycles) {
            double[] r = residuals[depth];
            if (depth == levels.length) {
                coarsestSolver.solve(b, x, r);
                return;
            }
            Level level = levels[depth];
            level.rows().run(START_FROM_ZERO, b, x, r);
            for (int left = cycles; left > 0; left--) {
                own[depth].presmoothWithResidual(level.a(), b, x, r);
                level.restriction().multiply(r, rightHandSides[depth + 1]);
                solve(depth + 1, rightHandSides[depth + 1], solutions[depth + 1], level.visits());
                level.prolongation().add(solutions[depth + 1], x);
                own[depth].postsmooth(b, x);
                if (left > 1) {
                    level.a().residual(b, x, r);
                }
            }
        }
    }
}

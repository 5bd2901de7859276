package org.curlew.gamg.multigrid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.function.IntFunction;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Scatter;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.VectorKernel;
import org.jspecify.annotations.Nullable;

/**
 * One multigrid cycle from a zero start, with a sparse Cholesky solve on the coarsest level. It is linear, and
 * symmetric if the smoothers are mirrored. Threads may share it; after its first use a cycle allocates nothing.
 */
public final class Multigrid implements ApproximateInverse {
    private static final double MOST_OPERATIONS = 2e11;
    private static final double LARGEST_EIGENVALUE = 1.9;
    private static final VectorKernel START_FROM_ZERO = (from, to, b, x, r) -> {
        Arrays.fill(x, from, to, 0);
        System.arraycopy(b, from, r, from, to - from);
    };

    private final Hierarchy hierarchy;
    private final Level[] levels;
    private final @Nullable SparseCholesky coarsestSolver;
    private final @Nullable Smoother coarsestSmoother;
    private final Deque<Workspace> idle = new ArrayDeque<>();

    private record Level(
            CsrMatrix a, Ranges rows, Smoother smoother, CsrMatrix restriction, Scatter prolongation, int visits) {}

    private Multigrid(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle, double mostOperations) {
        this.hierarchy = hierarchy;
        levels = new Level[hierarchy.levelCount() - 1];
        int[] visits = new int[levels.length];
        // A second visit to the exact solve on the coarsest level would change nothing.
        Arrays.setAll(visits, level -> level + 1 == levels.length ? 1 : Math.max(1, cycle.visits(level)));
        for (int level = 0; level < levels.length; level++) {
            CsrMatrix a = hierarchy.matrix(level);
            CoarseSpace space = hierarchy.coarseSpace(level);
            double factor = Math.min(space.overCorrection(), safeOverCorrection(visits, level));
            levels[level] = new Level(
                    a,
                    Ranges.over(a.numRows()),
                    smootherOfLevel.apply(level),
                    space.restriction(),
                    new Scatter(factor, space.restriction()),
                    visits[level]);
        }
        coarsestSolver = SparseCholesky.plan(hierarchy.matrix(levels.length))
                .factorWithin(mostOperations)
                .orElse(null);
        coarsestSmoother = coarsestSolver == null ? smootherOfLevel.apply(levels.length) : null;
    }

    /**
     * Sets the cycle up, asking once for the smoother of each level but the coarsest. If the factor of that one would not
     * fit in memory, or take over 2e11 operations, which is some minutes, it is smoothed like the others.
     */
    public static Multigrid of(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        return of(hierarchy, smootherOfLevel, cycle, MOST_OPERATIONS);
    }

    /** The same, with another limit on the operations for the coarsest level's factor. */
    public static Multigrid of(
            Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle, double mostOperations) {
        return new Multigrid(hierarchy, smootherOfLevel, cycle.adaptedTo(hierarchy), mostOperations);
    }

    /** Whether the coarsest level is solved exactly, and not just smoothed. */
    public boolean factorsCoarsestLevel() {
        return coarsestSolver != null;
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

    /** On each visit to a level: two smoothings, a residual and two transfers. */
    @Override
    public double work() {
        double entries = 0;
        double arrivals = 1;
        for (Level level : levels) {
            double smoothing = level.smoother().work(level.a());
            entries += arrivals
                    * (2 * smoothing
                            + level.a().entryCount()
                            + 2.0 * level.restriction().entryCount());
            arrivals *= level.visits();
        }
        double coarsest = coarsestSolver != null
                ? coarsestSolver.work()
                : 2 * Objects.requireNonNull(coarsestSmoother).work(hierarchy.matrix(levels.length));
        return entries + arrivals * coarsest;
    }

    /**
     * A cycle converges if its eigenvalues, as a preconditioner, stay below 2. Factors multiply down to the next level
     * that is visited an even number of times, which brings the bound back to 1; so the levels between share that room.
     */
    private static double safeOverCorrection(int[] visits, int level) {
        int first = level;
        int last = level;
        while (first > 0 && visits[first - 1] % 2 == 1) {
            first--;
        }
        while (last + 1 < visits.length && visits[last] % 2 == 1) {
            last++;
        }
        return StrictMath.pow(LARGEST_EIGENVALUE, 1.0 / (last - first + 1));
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
        private final @Nullable Smoother ownCoarsest = coarsestSmoother == null ? null : coarsestSmoother.fork();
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

        private void solveCoarsest(double[] b, double[] x) {
            if (ownCoarsest == null) {
                Objects.requireNonNull(coarsestSolver).apply(b, x);
                return;
            }
            Arrays.fill(x, 0);
            ownCoarsest.presmooth(b, x);
            ownCoarsest.postsmooth(b, x);
        }

        /** Runs cycles from x = 0. */
        void solve(int depth, double[] b, double[] x, int cycles) {
            double[] r = residuals[depth];
            if (depth == levels.length) {
                solveCoarsest(b, x);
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

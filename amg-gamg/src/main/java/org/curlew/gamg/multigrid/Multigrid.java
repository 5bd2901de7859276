package org.curlew.gamg.multigrid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import org.curlew.gamg.internal.SparseCholesky;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.sparse.CsrMatrix;

/**
 * One multigrid cycle from a zero start, with a sparse Cholesky solve on the coarsest level. It is linear, and
 * symmetric if the smoothers are mirrored. Threads may share it; after its first use a cycle allocates nothing.
 */
public final class Multigrid implements ApproximateInverse {
    private final Hierarchy hierarchy;
    private final Cycle cycle;
    private final List<Smoother> smoothers = new ArrayList<>();
    private final List<CsrMatrix> restrictions = new ArrayList<>();
    private final SparseCholesky coarsestSolver;
    private final Deque<Workspace> idle = new ArrayDeque<>();

    private Multigrid(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        this.hierarchy = hierarchy;
        this.cycle = cycle;
        int coarsest = hierarchy.levelCount() - 1;
        for (int level = 0; level < coarsest; level++) {
            smoothers.add(smootherOfLevel.apply(level));
            restrictions.add(hierarchy.coarseSpace(level).prolongation().transposed());
        }
        coarsestSolver = SparseCholesky.of(hierarchy.matrix(coarsest));
    }

    /** Sets the cycle up, asking once for the smoother of each level but the coarsest. */
    public static Multigrid of(Hierarchy hierarchy, IntFunction<Smoother> smootherOfLevel, Cycle cycle) {
        return new Multigrid(hierarchy, smootherOfLevel, cycle);
    }

    /** The levels that the cycle runs on. */
    public Hierarchy hierarchy() {
        return hierarchy;
    }

    /** The smoother of any level but the coarsest, with scratch space of its own. */
    public Smoother smoother(int level) {
        return smoothers.get(level).fork();
    }

    @Override
    public void apply(double[] r, double[] z) {
        Workspace workspace = borrow();
        workspace.cycle(0, r, z);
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
        private final Smoother[] own = smoothers.stream().map(Smoother::fork).toArray(Smoother[]::new);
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

        void cycle(int level, double[] b, double[] x) {
            Arrays.fill(x, 0);
            improve(level, b, x);
        }

        private void improve(int level, double[] b, double[] x) {
            if (level == own.length) {
                coarsestSolver.solve(b, x, residuals[level]);
                return;
            }
            own[level].presmooth(b, x);
            hierarchy.matrix(level).residual(b, x, residuals[level]);
            restrictions.get(level).multiply(residuals[level], rightHandSides[level + 1]);
            cycle(level + 1, rightHandSides[level + 1], solutions[level + 1]);
            for (int visit = 1; level + 1 < own.length && visit < cycle.visits(level); visit++) {
                improve(level + 1, rightHandSides[level + 1], solutions[level + 1]);
            }
            hierarchy.coarseSpace(level).prolongation().multiplyAdd(solutions[level + 1], x);
            own[level].postsmooth(b, x);
        }
    }
}

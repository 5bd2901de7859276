package org.curlew.workbench.league;

import java.util.Arrays;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.CurlSolver;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.report.Stopwatch;

/**
 * What a solver costs, in products with A.
 *
 * @param eachIteration the entries that one iteration reads, over those of A
 * @param factorisation the same for factoring the coarsest level, once
 * @param coarsestShare the share of the unknowns that the coarsest level keeps
 * @param understated how many times more the smoother took than it states; 1 if it was believed
 */
public record Work(double eachIteration, double factorisation, double coarsestShare, double understated) {
    static final Work UNKNOWN = new Work(Double.NaN, Double.NaN, 0, 1);

    // A factorisation gets about two operations done while a product reads one entry.
    private static final double OPERATIONS_FOR_EACH_ENTRY = 2;
    // A sweep that waits for its own results takes up to this much longer than a product with as many entries.
    private static final double BELIEVABLE = 3;
    private static final double TIMED_SECONDS = 0.3;

    /** Counts from what each part states. With {@code check}, a smoother that takes far longer is charged by the clock. */
    static Work of(CurlSolver solver, boolean check) {
        if (!solver.hasEdgeLevels()) {
            return new Work(
                    1 + solver.work() / solver.levelTable().rows().get(0).entries(), 0, 0, 1);
        }
        Hierarchy levels = solver.hierarchy();
        Multigrid cycle = solver.multigrid();
        CsrMatrix a = levels.matrix(0);
        CsrMatrix coarsest = levels.matrix(levels.levelCount() - 1);
        double understated = check && levels.levelCount() > 1 ? understatement(cycle.smoother(0), a) : 1;
        double entries = cycle.work();
        double visits = 1;
        for (int depth = 0; understated > 1 && depth + 1 < levels.levelCount(); depth++) {
            entries += (understated - 1) * visits * 2 * cycle.smoother(depth).work(levels.matrix(depth));
            visits *= cycle.visits(depth);
        }
        double operations =
                cycle.factorsCoarsestLevel() ? SparseCholesky.plan(coarsest).operations() : 0;
        double product = Math.max(1, a.entryCount());
        return new Work(
                1 + entries / product,
                operations / OPERATIONS_FOR_EACH_ENTRY / product,
                (double) coarsest.numRows() / Math.max(1, a.numRows()),
                understated);
    }

    /** Whether the coarsest level is most of the problem, so that this is no multigrid. */
    boolean failsToCoarsen() {
        return coarsestShare > 0.5;
    }

    /** The best time of a step, over that of products which read as many entries as it states. */
    private static double understatement(Smoother smoother, CsrMatrix a) {
        double[] b = Vectors.random(a.numRows(), 1);
        double[] x = new double[b.length];
        double step = Double.POSITIVE_INFINITY;
        double product = Double.POSITIVE_INFINITY;
        var watch = new Stopwatch();
        while (watch.seconds() < TIMED_SECONDS) {
            Arrays.fill(x, 0);
            step = Math.min(step, Stopwatch.time(() -> smoother.postsmooth(b, x)));
            product = Math.min(product, Stopwatch.time(() -> a.multiply(b, x)));
        }
        double ratio = step / product * a.entryCount() / Math.max(1, smoother.work(a));
        return ratio > BELIEVABLE && Double.isFinite(ratio) ? ratio : 1;
    }
}

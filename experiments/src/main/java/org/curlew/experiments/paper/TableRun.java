package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;

/**
 * One experiment: V(1,1) cycles alone and as a preconditioner, for b = (1, ..., n) from a seeded random start, until
 * the true residual is 1e-8 of the first one.
 *
 * @param result the figures that the paper gives
 * @param alone the stand-alone iteration
 * @param pcg conjugate gradients
 * @param pcgInOwnNorm the iterations after which sqrt(r'Br) had fallen as far, B being the cycle; NaN if it had not
 * @param largestBlock the edges in the largest interior block of any level
 */
record TableRun(Result result, History alone, History pcg, double pcgInOwnNorm, int largestBlock) {
    static final double TOLERANCE = 1e-8;
    static final int MOST_ITERATIONS = 400;
    private static final long SEED = 1;

    /** The relative residuals of an iteration, and whether the true one met the tolerance. */
    record History(double[] residuals, boolean converged) {
        static History of(Solution solution) {
            return new History(solution.residuals(), solution.converged());
        }

        int iterations() {
            return residuals.length - 1;
        }

        double lastRatio() {
            return residuals[iterations()] / residuals[iterations() - 1];
        }

        double meanRatio() {
            return Math.pow(residuals[iterations()] / residuals[0], 1.0 / iterations());
        }

        /** The count, with a star if the tolerance was not met. */
        String count() {
            return iterations() + (converged ? "" : "*");
        }
    }

    static TableRun of(Discretisation problem, Method method, int mostLevels) {
        return of(problem, method, mostLevels, (iteration, residual) -> true);
    }

    static TableRun of(Discretisation problem, Method method, int mostLevels, Monitor monitor) {
        EdgeHierarchy levels = method.levels(problem, mostLevels);
        Hierarchy hierarchy = levels.hierarchy();
        CsrMatrix a = problem.matrix();
        double[] b = IntStream.rangeClosed(1, a.numRows()).asDoubleStream().toArray();
        double[] start = Vectors.random(b.length, SEED);
        Stopping rule = Stopping.standard()
                .withTolerance(TOLERANCE)
                .withMaxIterations(MOST_ITERATIONS)
                .withMonitor(monitor)
                .withReferenceNorm(Vectors.norm(residual(a, b, start)));

        Multigrid symmetric = Multigrid.of(
                hierarchy, depth -> PaperSmoother.mirrored(levels.levels().get(depth)), Cycle.V);
        Multigrid repeated =
                Multigrid.of(hierarchy, depth -> new PaperSmoother.Repeated(symmetric.smoother(depth)), Cycle.V);
        History alone = History.of(KrylovMethod.STATIONARY.solve(a, repeated, b, start, rule));
        var recorder = new NormRecorder(symmetric);
        Solution solution = KrylovMethod.PCG.solve(a, recorder, b, start, rule);
        History pcg = History.of(solution);

        var result = new Result(
                b.length,
                alone.iterations(),
                alone.lastRatio(),
                pcg.iterations(),
                pcg.meanRatio(),
                hierarchy.levelCount(),
                hierarchy.operatorComplexity(),
                hierarchy.gridComplexity());
        return new TableRun(
                result,
                alone,
                pcg,
                recorder.iterationsTo(TOLERANCE, pcg.residuals, residual(a, b, solution.x())),
                largestBlock(hierarchy));
    }

    private static double[] residual(CsrMatrix a, double[] b, double[] x) {
        double[] r = new double[b.length];
        a.residual(b, x, r);
        return r;
    }

    private static int largestBlock(Hierarchy hierarchy) {
        return IntStream.range(0, hierarchy.levelCount() - 1)
                .map(depth -> InteriorBlocks.of(
                                hierarchy.matrix(depth),
                                hierarchy.coarseSpace(depth).splitting().orElseThrow())
                        .largestSize())
                .max()
                .orElse(0);
    }

    /** A preconditioner B that notes sqrt(r'Br) / ||r|| for each r, which does not depend on how the solver scales r. */
    private static final class NormRecorder implements ApproximateInverse {
        private final ApproximateInverse cycle;
        private final List<Double> ratios = new ArrayList<>();

        NormRecorder(ApproximateInverse cycle) {
            this.cycle = cycle;
        }

        @Override
        public void apply(double[] r, double[] z) {
            cycle.apply(r, z);
            ratios.add(Math.sqrt(Vectors.dot(r, z)) / Vectors.norm(r));
        }

        double iterationsTo(double tolerance, double[] residuals, double[] lastResidual) {
            apply(lastResidual, new double[lastResidual.length]);
            return IntStream.range(0, Math.min(residuals.length, ratios.size()))
                    .filter(k -> residuals[k] * ratios.get(k) <= tolerance * residuals[0] * ratios.get(0))
                    .asDoubleStream()
                    .findFirst()
                    .orElse(Double.NaN);
        }
    }
}

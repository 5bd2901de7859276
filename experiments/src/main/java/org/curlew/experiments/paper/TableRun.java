package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.krylov.ApproximateInverse;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Monitor;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;
import org.curlew.problems.Problem;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
import org.curlew.workbench.catalogue.Repeated;

/** One experiment under the {@linkplain Protocol#PAPER paper's protocol}: the cycles alone, and as a preconditioner.
 *
 *
 * @param alone the stand-alone iteration
 * @param pcgInOwnNorm the iterations after which sqrt(r'Br) had fallen as far, B being the cycle; NaN if it had not
 * @param largestBlock the edges in the largest interior block of any level that has a splitting
 */
record TableRun(Result result, History alone, History pcg, double pcgInOwnNorm, int largestBlock) {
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

    /** Runs a built-in coarsening on a gallery problem. */
    static TableRun of(String problem, String coarsening, int mostLevels) {
        return of(
                Problem.of(problem, Gallery.build(problem)),
                method(Catalogue.builtIn(), coarsening, mostLevels),
                (iteration, residual) -> true);
    }

    static MethodChoice method(Catalogue catalogue, String coarsening, int mostLevels) {
        return MethodChoice.of(
                catalogue,
                new MethodNames(coarsening, "auto"),
                Protocol.PAPER,
                builder -> builder.maxLevels(mostLevels));
    }

    static TableRun of(Problem problem, MethodChoice method, Monitor monitor) {
        CurlSolver solver = method.toMeasure(problem).build();
        if (!solver.hasEdgeLevels()) {
            throw new InputException("it has no edge levels to run the paper's cycle on");
        }
        Hierarchy hierarchy = solver.hierarchy();
        if (2 * hierarchy.matrix(hierarchy.levelCount() - 1).numRows() > problem.size()) {
            throw new InputException("its coarsest level keeps most of the unknowns, so it is no multigrid");
        }
        CsrMatrix a = problem.matrix();
        double[] b = Protocol.PAPER.rightHandSide(problem);
        double[] start = Protocol.PAPER.start(problem);
        Stopping rule = Protocol.PAPER.forSolve(Protocol.PAPER.stopping().withMonitor(monitor), problem, b);

        Multigrid symmetric = solver.multigrid();
        Multigrid repeated = Multigrid.of(hierarchy, depth -> new Repeated(symmetric.smoother(depth)), Cycle.V);
        History alone = History.of(KrylovMethod.STATIONARY.solve(a, repeated, b, start, rule));
        var recorder = new NormRecorder(symmetric, new ArrayList<>());
        Solution solution = KrylovMethod.PCG.solve(a, recorder, b, start, rule);
        History pcg = History.of(solution);

        if (alone.iterations() == 0 || pcg.iterations() == 0) {
            throw new InputException("the iteration broke down at once; 'curlew analyze --paper' checks its rules");
        }
        var result = new Result(
                b.length,
                alone.iterations(),
                alone.lastRatio(),
                pcg.iterations(),
                pcg.meanRatio(),
                hierarchy.levelCount(),
                hierarchy.operatorComplexity(),
                hierarchy.gridComplexity());
        double[] last = new double[b.length];
        a.residual(b, solution.x(), last);
        double inOwnNorm = recorder.iterationsTo(rule.tolerance(), pcg.residuals, last);
        return new TableRun(result, alone, pcg, inOwnNorm, largestBlock(hierarchy));
    }

    private static int largestBlock(Hierarchy hierarchy) {
        return IntStream.range(0, hierarchy.levelCount() - 1)
                .map(depth -> hierarchy
                        .coarseSpace(depth)
                        .splitting()
                        .map(splitting -> InteriorBlocks.of(hierarchy.matrix(depth), splitting)
                                .largestSize())
                        .orElse(0))
                .max()
                .orElse(0);
    }

    /** A preconditioner B that notes sqrt(r'Br) / ||r|| for each r, which does not depend on how the solver scales r. */
    private record NormRecorder(ApproximateInverse cycle, List<Double> ratios) implements ApproximateInverse {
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

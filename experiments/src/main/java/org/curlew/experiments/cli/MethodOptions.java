package org.curlew.experiments.cli;

import java.util.function.Function;
import org.curlew.experiments.catalogue.Catalogue;
import org.curlew.experiments.problem.Problem;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.io.InputException;
import org.curlew.sparse.Threads;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a multigrid method, for a command to mix in. */
final class MethodOptions {
    enum Shape {
        V,
        W
    }

    @Option(names = "--coarsening", paramLabel = "NAME", description = "See 'curlew list'. Default: auto.")
    private String coarsening = "auto";

    @Option(names = "--smoother", paramLabel = "NAME", description = "See 'curlew list'. Default: auto.")
    private String smoother = "auto";

    @Option(names = "--cycle", paramLabel = "V|W", description = "The shape of the cycle.")
    private @Nullable Shape cycle;

    @Option(names = "--max-levels", paramLabel = "N", description = "The most levels; 2 gives a two-grid method.")
    private @Nullable Integer maxLevels;

    @Option(names = "--coarsest-size", paramLabel = "N", description = "Solve directly at N unknowns or fewer.")
    private @Nullable Integer coarsestSize;

    @Option(names = "--keep-numbering", description = "Do not renumber by reverse Cuthill-McKee.")
    private boolean keepNumbering;

    @Option(names = "--threads", paramLabel = "N", description = "Default: all cores. Results do not depend on it.")
    private @Nullable Integer threads;

    /**
     * Checks the names and sets the number of threads, so call it before reading a large problem. The result starts a
     * solver for a problem; what the user did not choose keeps the library's default.
     */
    Function<Problem, CurlSolver.Builder> resolve() {
        Catalogue catalogue = Catalogue.builtIn();
        Function<Problem, EdgeCoarsening> coarseningFor =
                catalogue.coarsening(coarsening).factory();
        Function<Problem, EdgeSmoother> smootherFor =
                catalogue.smoother(smoother).factory();
        if (threads != null) {
            useThreads(threads);
        }
        return problem -> withLimits(CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(coarseningFor.apply(problem))
                .smoother(smootherFor.apply(problem))
                .renumber(!keepNumbering));
    }

    /** Applies a {@code --threads} option. */
    static void useThreads(int count) {
        try {
            Threads.setCount(count);
        } catch (IllegalArgumentException e) {
            throw new InputException("--threads: " + e.getMessage(), e);
        }
    }

    private CurlSolver.Builder withLimits(CurlSolver.Builder builder) {
        if (cycle != null) {
            builder.cycle(cycle == Shape.W ? Cycle.W : Cycle.V);
        }
        if (maxLevels != null) {
            builder.maxLevels(maxLevels);
        }
        if (coarsestSize != null) {
            builder.coarsestSize(coarsestSize);
        }
        return builder;
    }
}

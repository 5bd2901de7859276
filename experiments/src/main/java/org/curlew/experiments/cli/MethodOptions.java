package org.curlew.experiments.cli;

import java.util.function.BiFunction;
import java.util.function.Function;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.problems.Problem;
import org.curlew.workbench.catalogue.CoarseningChoice;
import org.curlew.workbench.catalogue.MethodNames;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that choose a multigrid method, for a command to mix in. */
final class MethodOptions {
    @Option(names = "--coarsening", paramLabel = "NAME", description = "See 'curlew list'. Default: auto.")
    private String coarsening = "auto";

    @Option(names = "--smoother", paramLabel = "NAME", description = "See 'curlew list'. Default: auto.")
    private String smoother = "auto";

    @Mixin
    private final PluginOptions plugins = new PluginOptions();

    @Mixin
    private final CycleOptions cycle = new CycleOptions();

    /**
     * Checks the names and sets the number of threads, so call it before reading a large problem. The result starts a
     * solver for a problem; what the user did not choose keeps the library's default.
     */
    Function<Problem, CurlSolver.Builder> resolve(Arguments given) {
        BiFunction<CurlSolver.Builder, Problem, CurlSolver.Builder> choices = choices(given);
        return problem -> choices.apply(CurlSolver.builder(problem.system()), problem);
    }

    /** The same for a solver that others have started. */
    BiFunction<CurlSolver.Builder, Problem, CurlSolver.Builder> choices(Arguments given) {
        Catalogue catalogue = plugins.catalogue();
        if (coarsening.equals("auto") && smoother.equals("auto")) {
            given.refuseIdle("unless --coarsening or --smoother names one of its methods", "--plugin");
        }
        CoarseningChoice chosenCoarsening = CoarseningChoice.of(catalogue, coarsening);
        EdgeSmoother chosenSmoother = catalogue.smoother(smoother);
        cycle.useThreads();
        return (builder, problem) -> cycle.choose(builder, problem, chosenCoarsening, chosenSmoother);
    }

    MethodNames names() {
        return new MethodNames(coarsening, smoother);
    }

    EdgeSmoother smoother() {
        return plugins.catalogue().smoother(smoother);
    }
}

package org.curlew.experiments.cli;

import java.util.function.UnaryOperator;
import org.curlew.experiments.host.Arguments;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.mpi.DistributedSolver;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.catalogue.Protocol;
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

    /** Refuses all that choose the method, where none would be built. */
    static void refuseIdle(Arguments given, String when) {
        given.refuseIdle(when, "--coarsening", "--smoother", "--plugin");
        given.refuseIdle(when, "--cycle", "--max-levels", "--coarsest-size", "--keep-numbering");
    }

    /** Checks the names and sets the number of threads, so call it before reading a large problem. */
    MethodChoice resolve(Arguments given) {
        return resolve(given, Protocol.USUAL);
    }

    MethodChoice resolve(Arguments given, Protocol protocol) {
        Catalogue catalogue = plugins.catalogue();
        if (coarsening.equals("auto") && smoother.equals("auto")) {
            given.refuseIdle("unless --coarsening or --smoother names one of its methods", "--plugin");
        }
        cycle.useThreads();
        return MethodChoice.of(catalogue, new MethodNames(coarsening, smoother), protocol, cycle::applyTo);
    }

    UnaryOperator<DistributedSolver.Builder> overRanks(MethodChoice method) {
        return builder -> cycle.applyOverRanks(builder)
                .coarsening(method.coarsening().withoutMesh().orElseThrow())
                .smoother(method.smoother());
    }
}

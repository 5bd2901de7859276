package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.problem.Problem;
import org.curlew.experiments.problem.Problems;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of {@code curlew compare}, which both the command and its worker read. */
final class CompareOptions {
    @Parameters(arity = "1..*", paramLabel = "INPUT", description = "Folders, Gmsh files or gallery problems.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--coarsening",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "See 'curlew list'. Default: auto, alg, aggregation and reitzinger; geo and ref if a mesh is"
                    + " refined; and those of plug-ins.")
    List<String> coarsenings = new ArrayList<>();

    @Option(names = "--smoother", paramLabel = "NAME", description = "For all coarsenings. Default: auto, as in solve.")
    String smoother = "auto";

    @Option(names = "--out", paramLabel = "DIR", description = "Write compare.txt, .csv and .tex, and index.html.")
    @Nullable
    Path out;

    @Option(
            names = "--renumberings",
            paramLabel = "K",
            description = "Random orders of edges and nodes to try. Default: 3.")
    int renumberings = 3;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "For each set-up with its solve. Default: 60.")
    double timeLimit = 60;

    @Mixin
    final StoppingOptions limits = new StoppingOptions();

    @Mixin
    final PluginOptions plugins = new PluginOptions();

    @Mixin
    final CycleOptions cycle = new CycleOptions();

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    Problem load(int input) {
        return Problems.load(inputs.get(input), mesh.settings());
    }
}

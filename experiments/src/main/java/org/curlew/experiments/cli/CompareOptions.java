package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.io.InputException;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.ProblemInput;
import org.curlew.problems.Problems;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.catalogue.MethodNames;
import org.curlew.workbench.league.Entrant;
import org.curlew.workbench.league.Sweep;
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

    @Option(
            names = "--smoother",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Each is tried with each coarsening. Default: auto, as in solve.")
    private List<String> smoothers = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "NAME=V1,V2",
            description = "Vary beta, mu, beta:REGION, mu:REGION or a method's parameter, and plot against it.")
    private @Nullable String sweep;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write compare.txt, .csv and .tex, index.html, and each plot as SVG.")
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

    @Option(
            names = "--no-gradient",
            description = "Take A as any symmetric positive definite matrix, even if it looks like edge elements.")
    private boolean withoutGradient;

    @Mixin
    private final StoppingOptions limits = new StoppingOptions();

    @Mixin
    final ProtocolOption defaults = new ProtocolOption();

    @Mixin
    final PluginOptions plugins = new PluginOptions();

    @Mixin
    final CycleOptions cycle = new CycleOptions();

    @Mixin
    private final MeshOptions mesh = new MeshOptions(MeshOptions.Use.METHODS);

    List<String> smoothers() {
        return smoothers.isEmpty()
                ? List.of("auto")
                : smoothers.stream().distinct().toList();
    }

    Stopping rule() {
        return limits.over(defaults.protocol().stopping());
    }

    Sweep sweep() {
        return sweep == null ? Sweep.NONE : Sweep.parse(sweep);
    }

    /** An input at one value of the sweep. */
    Problem load(String input, String value) {
        try {
            MeshSettings settings = sweep().settingsAt(value, mesh.settings()).requireUnitUsed();
            return Problems.load(new ProblemInput(input, Map.of(), settings, withoutGradient));
        } catch (InputException e) {
            throw sweep().isOfProblem() ? e.within("--sweep " + sweep) : e;
        }
    }

    /** An entrant's coarsening and smoother, at its value of the sweep. */
    MethodChoice methodOf(Entrant entrant, Catalogue catalogue) {
        String coarsening =
                sweep().methodAt(entrant.value(), entrant.coarsening(), catalogue.coarseningKeys(entrant.coarsening()));
        String smoother =
                sweep().methodAt(entrant.value(), entrant.smoother(), catalogue.smootherKeys(entrant.smoother()));
        return MethodChoice.of(catalogue, new MethodNames(coarsening, smoother), defaults.protocol(), cycle::applyTo);
    }
}

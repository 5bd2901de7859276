package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;

import java.nio.file.Path;
import java.util.List;
import org.curlew.experiments.host.Arguments;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.measures.Effort;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.workbench.analysis.Analyser;
import org.curlew.workbench.analysis.Analysis;
import org.curlew.workbench.catalogue.MethodChoice;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Measure each level, and say what is to blame if one is slow.")
final class AnalyzeCommand implements Subcommand {
    @Mixin
    private final InputOptions input = new InputOptions();

    @Option(names = "--out", paramLabel = "FILE", description = "Write the report as one HTML page, with pictures.")
    private @Nullable Path out;

    @Option(
            names = "--vtu",
            paramLabel = "DIR",
            description = "Write each level's aggregates and slow errors for ParaView.")
    private @Nullable Path grids;

    @Option(names = "--json", description = "Print one JSON object in place of the text.")
    private boolean json;

    @Option(
            names = "--accuracy",
            paramLabel = "T",
            description = "The residual at which Lanczos stops. Default: 0.002.")
    private @Nullable Double accuracy;

    @Option(
            names = "--dense-limit",
            paramLabel = "N",
            description = "Measure levels of up to N edges exactly. Default: 300.")
    private @Nullable Integer denseLimit;

    @Option(names = "--seed", paramLabel = "S", description = "For start vectors and samples. Default: 1.")
    private long seed = 1;

    @Option(
            names = "--max-iterations",
            paramLabel = "N",
            description = "For the solve that ends the report. Default: 200.")
    private @Nullable Integer maxIterations;

    @Mixin
    private final ProtocolOption defaults = new ProtocolOption();

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Override
    public int run(Console console, Arguments given) {
        Effort effort = effort();
        Stopping usual = Analyser.stopping(defaults.protocol());
        Stopping rule = maxIterations == null ? usual : usual.withMaxIterations(maxIterations);
        MethodChoice method = choices.resolve(given, defaults.protocol());
        if (out != null) {
            AtomicFile.requireWritable(out);
        }
        Problem problem = console.noted(Problems.load(input.problem()));
        if (out != null && problem.discretisation().isEmpty()) {
            // Coordinates are read on demand, and a bad file should not wait for the measures.
            problem.coordinates();
        }
        var analyser = new Analyser(problem, method, console::note, Cures::worded);
        if (grids != null) {
            require(
                    analyser.solver().levels().get(0).coordinates().isPresent(),
                    "--vtu needs G and the nodes' positions; give a mesh, or --coords FILE");
            AtomicFile.createFolder(grids);
        }
        Analysis analysis = analyser.measure(effort, rule);
        if (grids != null) {
            console.note(grids + ": " + String.join(" ", analysis.writeGrids(grids)));
        }
        if (out != null) {
            AtomicFile.writeText(out, analysis.html(given.forShell(List.of())));
        }
        if (json) {
            console.json(problem, analysis.json());
        } else {
            console.boundary(problem);
            console.print(analysis.text());
            console.out()
                    .println(
                            out == null
                                    ? "For pictures of the levels, add --out report.html."
                                    : "The report is " + out);
        }
        return Curlew.DONE;
    }

    private Effort effort() {
        Effort effort = Effort.standard().withSeed(seed);
        effort = accuracy == null ? effort : effort.withTolerance(accuracy);
        return denseLimit == null ? effort : effort.withDenseLimit(denseLimit);
    }
}

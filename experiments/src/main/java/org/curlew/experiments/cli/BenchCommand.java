package org.curlew.experiments.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.curlew.experiments.bench.BenchReport;
import org.curlew.experiments.bench.Benchmark;
import org.curlew.experiments.bench.Plan;
import org.curlew.experiments.host.Arguments;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problems;
import org.curlew.problems.gallery.Gallery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Time the default solver beside hypre's AMS and CHOLMOD.")
final class BenchCommand implements Subcommand {
    private static final List<String> USUAL_INPUTS = List.of(
            "unstructured:100k",
            "inclusions:100k",
            "inclusions-1e6:100k",
            "motor:100k",
            "tetrahedra:100k",
            "inclusions-3d:100k");

    @Parameters(
            paramLabel = "INPUT",
            description = "Folders, Gmsh files or gallery problems. Default: six of the gallery's, at 100k unknowns.")
    private List<String> inputs = new ArrayList<>();

    @Option(
            names = "--hard",
            description = "Add the gallery's hard families, at 100k unknowns; with no INPUT, take only those.")
    private boolean hard;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write bench.json, bench.svg and index.html there, anew after each problem.")
    private @Nullable Path out;

    @Option(names = "--json", description = "Print one JSON object in place of the tables.")
    private boolean json;

    @Mixin
    private final Plan plan = new Plan();

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    @Override
    public int run(Console console, Arguments given) {
        plan.check(given);
        MeshSettings settings = mesh.settings().requireUnitUsed();
        List<String> problems = new ArrayList<>(inputs.isEmpty() && !hard ? USUAL_INPUTS : inputs);
        if (hard) {
            Gallery.hardNames().forEach(family -> problems.add(family + ":100k"));
        }
        // A mistyped input fails now, and not after the others' minutes.
        problems.stream()
                .filter(input -> !new File(input).exists() && !Gallery.contains(input))
                .forEach(Problems::load);
        try (var benchmark = new Benchmark(plan, console::note)) {
            if (out != null) {
                AtomicFile.createFolder(out);
            }
            BenchReport report = benchmark.report();
            for (String input : problems) {
                benchmark.measure(console.noted(Problems.load(input, settings)));
                if (out != null) {
                    report.write(out);
                }
                if (!json) {
                    console.out().println(report.latestText());
                }
            }

            if (json) {
                console.json(report.json());
            } else {
                console.out().print(report.summaryText());
            }
            report.notes().forEach(console::note);
            return Curlew.status(report.allSolved());
        }
    }
}

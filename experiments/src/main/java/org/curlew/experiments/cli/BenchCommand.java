package org.curlew.experiments.cli;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.curlew.experiments.bench.BenchReport;
import org.curlew.experiments.bench.Benchmark;
import org.curlew.experiments.bench.Plan;
import org.curlew.experiments.host.Mpirun;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problems;
import org.curlew.problems.gallery.Gallery;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code curlew bench}. */
@Command(description = "Time the default solver beside hypre's AMS and CHOLMOD.")
final class BenchCommand implements Subcommand {
    private static final List<String> USUAL_INPUTS = List.of(
            "unstructured:100k",
            "inclusions:100k",
            "inclusions-1e6:100k",
            "motor:100k",
            "tetrahedra:100k",
            "inclusions-3d:100k");

    private static final int MOST_THREADS = 1024;
    private static final double LONGEST_TIME = 1e6;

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

    @Option(names = "--repeat", paramLabel = "K", description = "Timed runs of each solver. Default: 5.")
    private int repeat = 5;

    @Option(
            names = "--budget",
            paramLabel = "SECONDS",
            description = "Stop repeating a solver on a problem once it has used this long. Default: 60.")
    private double budget = 60;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Give up a peer's set-up and solve after this long. Default: 300.")
    private double limit = 300;

    @Option(
            names = "--warm-up",
            paramLabel = "SECONDS",
            description = "Untimed runs of Curlew on each problem, after one that is always made. Default: 3.")
    private double warmUp = 3;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Time Curlew on N threads as well as on one. Default: 2.")
    private int threads = 2;

    @Option(
            names = "--ranks",
            paramLabel = "N",
            description = "Time Curlew and AMS on N MPI ranks too, and Curlew on one.")
    private int ranks = 1;

    @Option(
            names = "--skip",
            split = ",",
            paramLabel = "PART",
            description = "Leave out any of ams, cholmod, cholmod-3d and cold.")
    private List<Plan.Part> skipped = new ArrayList<>();

    @Option(
            names = "--ams-setting",
            paramLabel = "SETTING",
            description = "AMS's cycle, aggressive levels and numbering, as in 13,1,renumbered or 1,1+0,original."
                    + " Default: the fastest in a trial.")
    private @Nullable String amsSetting;

    @Option(
            names = "--remember",
            paramLabel = "FILE",
            description = "Keep the peers' fastest settings there, and reuse them for problems whose names differ"
                    + " only in a size at the end.")
    private @Nullable Path settingsFile;

    @Option(
            names = "--drivers",
            paramLabel = "DIR",
            description = "A folder with the programs ams and cholmod. Default: they are compiled for this run.")
    private @Nullable Path drivers;

    @Option(
            names = "--release",
            paramLabel = "PATH",
            description = "Time an earlier release too: its launcher, or its unpacked archive or checkout.")
    private @Nullable Path release;

    @Mixin
    private final MeshOptions mesh = new MeshOptions();

    @Override
    public int run(Console console, Arguments given) {
        require(repeat >= 1, "--repeat must be at least 1");
        require(threads >= 1 && threads <= MOST_THREADS, "--threads must be from 1 to " + MOST_THREADS);
        require(ranks >= 1 && ranks <= MOST_THREADS, "--ranks must be from 1 to " + MOST_THREADS);
        require(limit >= 0.001 && limit <= LONGEST_TIME, "--time-limit must be from 0.001 to a million seconds");
        require(budget >= 0 && warmUp >= 0, "--budget and --warm-up must be 0 or more seconds");
        MeshSettings settings = mesh.settings().requireUnitUsed();
        if (skipped.contains(Plan.Part.AMS)) {
            given.refuseIdle("with --skip ams", "--ams-setting");
        }
        if (skipped.containsAll(List.of(Plan.Part.AMS, Plan.Part.CHOLMOD))) {
            given.refuseIdle("with --skip ams,cholmod", "--drivers", "--remember");
        }
        if (ranks > 1) {
            Mpirun.find();
        }
        List<String> problems = new ArrayList<>(inputs.isEmpty() && !hard ? USUAL_INPUTS : inputs);
        if (hard) {
            Gallery.hardNames().forEach(family -> problems.add(family + ":100k"));
        }
        // A mistyped input fails now, and not after the others' minutes.
        problems.stream()
                .filter(input -> !new File(input).exists() && !Gallery.contains(input))
                .forEach(Problems::load);
        var plan = new Plan(
                repeat,
                budget,
                limit,
                warmUp,
                threads,
                ranks,
                Set.copyOf(skipped),
                amsSetting,
                settingsFile,
                drivers,
                release);
        try (var benchmark = new Benchmark(plan, console::note)) {
            if (out != null) {
                AtomicFile.createFolder(out);
            }
            for (String input : problems) {
                benchmark.measure(console.noted(Problems.load(input, settings)));
                flush(benchmark.report(), console);
            }
            BenchReport report = benchmark.report();
            if (json) {
                console.json(report.json());
            } else {
                console.out().print(report.summaryText());
            }
            report.notes().forEach(console::note);
            return report.allSolved() ? Curlew.DONE : Curlew.NOT_CONVERGED;
        }
    }

    private void flush(BenchReport report, Console console) {
        if (out != null) {
            report.write(out);
        }
        if (!json) {
            console.out().println(report.latestText());
        }
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InputException(message);
        }
    }
}

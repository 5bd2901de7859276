package org.curlew.experiments.cli;

import static org.curlew.experiments.host.Arguments.require;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.curlew.experiments.host.Arguments;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.io.InputException;
import org.curlew.io.files.AtomicFile;
import org.curlew.mpi.ranks.Mpi;
import org.curlew.problems.Problem;
import org.curlew.problems.TypedNumbers;
import org.curlew.problems.WholeSolver;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.magnetics.MagneticReport;
import org.curlew.workbench.magnetics.MagneticStudy;
import org.curlew.workbench.magnetics.MagneticSweep;
import org.curlew.workbench.magnetics.SweepResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Find a device's magnetic field, inductances, losses and forces, in SI units.")
final class MagneticsCommand implements Subcommand {
    @Parameters(paramLabel = "MESH", description = "A Gmsh file in 3D.")
    private String input = "";

    @Mixin
    private final MeshOptions physics = new MeshOptions(MeshOptions.Use.MAGNETICS);

    @Option(names = "--probe", paramLabel = "X,Y,Z", description = "Report B at this point, in the mesh's unit.")
    private List<String> points = new ArrayList<>();

    @Option(
            names = "--force",
            paramLabel = "REGION",
            description = "Report the force and the torque on a region, or on several as A,B.")
    private List<String> forces = new ArrayList<>();

    @Option(
            names = "--sweep",
            paramLabel = "NAME=V1,V2",
            description = "Run for each value of frequency, coil:REGION or solid:REGION. Several sweeps go in step.")
    private List<String> sweeps = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "FILE.vtu",
            description = "Write B and the currents in each cell; in a sweep, as FILE-1.vtu and so on.")
    private @Nullable Path out;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the main results, with a row for each run.")
    private @Nullable Path csv;

    @Option(names = "--plot", paramLabel = "FILE.svg", description = "Plot them against the sweep.")
    private @Nullable Path plot;

    @Mixin
    private final IterationOptions course = new IterationOptions();

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Mixin
    private final RankOptions parallel;

    private final Optional<Mpi> ranks;

    MagneticsCommand(Optional<Mpi> ranks) {
        this.ranks = ranks;
        parallel = new RankOptions(ranks);
    }

    @Override
    public int run(Console console, Arguments given) {
        Stopping rule = course.watched(course.limits.rule(), console);
        MethodChoice method = choices.resolve(given);
        var request = new MagneticStudy.Request(
                input,
                physics.settings(),
                sweeps.stream().map(MagneticSweep::parse).toList(),
                points.stream()
                        .map(text -> TypedNumbers.ofOption("--probe", 3, text))
                        .toList(),
                forces);
        parallel.once(() -> checkOutputs(given));
        OptionalInt launched = parallel.launch(console, given, method, out);
        if (launched.isPresent()) {
            return launched.getAsInt();
        }
        ranks.ifPresent(job -> console.aside(WholeSolver.NOTE));
        Function<Problem, MagneticSolver.SetUp> setUp = problem -> ranks.isPresent()
                ? WholeSolver.forMagnetics(ranks.get(), choices.overRanks(method))
                : method.forMagnetics(problem);
        var study = new MagneticStudy(request, setUp, console::note, console.err()::println);
        SweepResults results = study.run(
                rule,
                (report, run) ->
                        write(out, file -> report.writeFields(sweeps.isEmpty() ? file : numbered(file, run + 1))));
        write(csv, file -> AtomicFile.writeText(file, results.csv()));
        write(plot, file -> AtomicFile.writeText(file, results.svg()));
        MagneticReport report = results.last();
        if (course.json) {
            console.report(report.problem(), results.json());
        } else {
            console.boundary(report.problem());
            console.print(results.text());
        }
        return Curlew.status(results.converged());
    }

    private void write(@Nullable Path file, Consumer<Path> writer) {
        if (file != null) {
            parallel.once(() -> writer.accept(file));
        }
    }

    private void checkOutputs(Arguments given) {
        if (sweeps.isEmpty()) {
            given.refuseIdle("without --sweep", "--plot");
        }
        require(out == null || FieldOutput.isVtu(out), "--out " + out + ": the fields are written as .vtu");
        if (plot != null && (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".svg") || plot.equals(csv))) {
            throw new InputException("--plot " + plot + ": the plot is written as .svg, in a file of its own");
        }
        Stream.of(out, csv, plot).filter(Objects::nonNull).forEach(AtomicFile::requireWritable);
    }

    private static Path numbered(Path file, int number) {
        return file.resolveSibling(
                String.valueOf(file.getFileName()).replaceFirst("(?i)\\.vtu(\\.gz)?$", "-" + number + "$0"));
    }
}

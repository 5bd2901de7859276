package org.curlew.experiments.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.fem.Probe;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.hcurl.MagneticSolver;
import org.curlew.io.InputException;
import org.curlew.io.Note;
import org.curlew.io.files.AtomicFile;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Vtu;
import org.curlew.problems.AssembledMesh;
import org.curlew.problems.MeshSettings;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.problems.TypedNumbers;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.catalogue.MethodChoice;
import org.curlew.workbench.league.Clock;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code curlew magnetics}. */
@Command(description = "Find a device's magnetic field, inductances and eddy-current loss, in SI units.")
final class MagneticsCommand implements Subcommand {
    @Parameters(paramLabel = "MESH", description = "A Gmsh file in 3D.")
    private String input = "";

    @Mixin
    private final MeshOptions physics = new MeshOptions(true);

    @Option(names = "--probe", paramLabel = "X,Y,Z", description = "Report B at this point, in the mesh's unit.")
    private List<String> points = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE.vtu", description = "Write B and the currents in each cell.")
    private @Nullable Path out;

    @Mixin
    private final IterationOptions course = new IterationOptions();

    @Mixin
    private final MethodOptions choices = new MethodOptions();

    @Override
    public int run(Console console, Arguments given) {
        Stopping rule = course.watchedOn(console);
        MethodChoice method = choices.resolve(given);
        List<double[]> places = points.stream()
                .map(text -> TypedNumbers.ofOption("--probe", 3, text))
                .toList();
        if (out != null) {
            if (!FieldOutput.isVtu(out)) {
                throw new InputException("--out " + out + ": the fields are written as .vtu");
            }
            AtomicFile.requireWritable(out);
        }
        long start = System.nanoTime();
        MeshSettings settings = physics.settings();
        Problem problem = Problems.load(input, settings);
        if (problem.hasRandomRightHandSide()) {
            throw new InputException("there is no source; give --coil, --remanence or --applied-field");
        }
        problem.notes().forEach(console::note);
        MagneticProblem magnetic =
                problem.assembly().flatMap(AssembledMesh::magnetics).orElseThrow();
        Mesh mesh = magnetic.discretisation().mesh();
        List<Probe> probes = IntStream.range(0, places.size())
                .mapToObj(k -> probe(mesh, places.get(k), settings.metres(), points.get(k)))
                .toList();
        double inputSeconds = Clock.secondsSince(start);

        MagneticSolver solver = MagneticSolver.of(magnetic, builder -> method.applyTo(builder, problem));
        double setUpSeconds = Clock.secondsSince(start) - inputSeconds;
        MagneticSolution solution = solver.solve(rule);
        // That a static field has a gauge, and that rounding was taken from its load, is no news here; nor is the
        // order.
        Stream.concat(solver.solver().findings().stream(), solution.findings().stream())
                .filter(note -> !Set.of(Note.Kind.SINGULAR, Note.Kind.PROJECTED, Note.Kind.NESTED)
                        .contains(note.kind()))
                .map(Cures::worded)
                .forEach(console::note);
        var seconds = new Seconds(inputSeconds, setUpSeconds, Clock.secondsSince(start) - inputSeconds - setUpSeconds);
        if (out != null) {
            write(out, magnetic, solution.fields(), settings.metres());
        }
        List<ComplexVector> readings =
                probes.stream().map(solution.fields()::fluxDensity).toList();
        var report = new MagneticsReport(problem, magnetic, solution, places, readings, seconds);
        OrderGap gap = problem.assembly()
                .flatMap(AssembledMesh::atOrderOne)
                .filter(any -> solution.converged())
                .map(lower -> OrderGap.of(
                        MagneticsReport.mainResults(magnetic, solution),
                        () -> mainResults(lower.get(), method),
                        console))
                .orElse(OrderGap.NONE);
        if (course.json) {
            console.json(
                    problem,
                    gap.addTo(report.toJson(), problem)
                            .put("notes", console.notes())
                            .build());
        } else {
            console.boundary(problem);
            report.text().lines().forEach(console.out()::println);
            gap.print(console.out());
        }
        return solution.converged() ? Curlew.DONE : Curlew.NOT_CONVERGED;
    }

    private Optional<Map<String, Double>> mainResults(Problem problem, MethodChoice method) {
        MagneticProblem physics =
                problem.assembly().flatMap(AssembledMesh::magnetics).orElseThrow();
        return Optional.of(MagneticSolver.of(physics, builder -> method.applyTo(builder, problem))
                        .solve(course.limits.rule()))
                .filter(MagneticSolution::converged)
                .map(solution -> MagneticsReport.mainResults(physics, solution));
    }

    private static Probe probe(Mesh mesh, double[] place, double metres, String text) {
        return Probe.at(mesh, place[0] * metres, place[1] * metres, place[2] * metres)
                .orElseThrow(() -> {
                    String box = IntStream.range(0, 3)
                            .mapToObj(axis -> IntStream.range(0, mesh.nodeCount())
                                    .mapToDouble(node -> mesh.coordinate(node, axis) / metres)
                                    .summaryStatistics())
                            .map(extent -> Console.format("%.4g to %.4g", extent.getMin(), extent.getMax()))
                            .collect(Collectors.joining(", "));
                    return new InputException("--probe " + text + " lies outside the mesh, which spans " + box
                            + "; give it in the mesh's unit");
                });
    }

    private static void write(Path file, MagneticProblem problem, MagneticFields fields, double metres) {
        Map<String, double[]> vectors = new HashMap<>();
        if (problem.frequency() == 0) {
            vectors.put("B", fields.fluxDensity().real());
        } else {
            Map.of("B", fields.fluxDensity(), "J_eddy", fields.eddyCurrents()).forEach((name, field) -> {
                vectors.put(name + "_re", field.real());
                vectors.put(name + "_im", field.imaginary());
            });
        }
        if (!problem.coils().isEmpty()) {
            vectors.put("J_coil", problem.coilCurrents());
        }
        Mesh mesh = problem.discretisation().mesh();
        Vtu.write(
                file,
                metres == 1
                        ? mesh
                        : mesh.moved(point ->
                                Arrays.stream(point).map(x -> x / metres).toArray()),
                Frame.IDENTITY,
                vectors);
    }
}

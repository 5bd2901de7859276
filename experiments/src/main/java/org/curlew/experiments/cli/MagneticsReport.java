package org.curlew.experiments.cli;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.CoilDirection;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.mesh.MeshGroup;
import org.curlew.problems.Problem;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;

/**
 * What {@code curlew magnetics} found, as text and as JSON.
 *
 * @param places the probes, in the mesh's unit
 * @param readings B at each
 * @param seconds for the input, the set-up and the solves
 */
record MagneticsReport(
        Problem problem,
        MagneticSolution solution,
        List<double[]> places,
        List<ComplexVector> readings,
        List<String> notes,
        double[] seconds) {
    String text() {
        MagneticProblem physics = problem.magnetics().orElseThrow();
        MagneticFields fields = solution.fields();
        Outcome worst = worst();
        List<String> parts = new ArrayList<>();
        parts.add(Console.format(
                "%s: %d unknowns, %s%n%s after %d iterations: true relative residual %.2e (tolerance %.1e)%ninput %.3f s, set-up %.3f s, solve %.3f s%n",
                problem.name(),
                problem.size(),
                isStatic() ? "static" : Console.format("%.6g Hz", physics.frequency()),
                Words.of(worst.status()),
                iterations(),
                worst.relativeResidual(),
                worst.tolerance(),
                seconds[0],
                seconds[1],
                seconds[2]));
        if (!physics.choices().isEmpty()) {
            parts.add(String.join("\n", physics.choices()) + "\n");
        }
        var regions = new Table(
                "",
                List.of(
                        Column.text("region"),
                        Column.number("energy (J)", "%.5e"),
                        Column.number("Joule loss (W)", "%.5e"),
                        Column.text("mean B (T)")));
        regions()
                .forEach(region -> regions.addRow(
                        region.name(),
                        fields.energy(region),
                        fields.jouleLoss(region),
                        shown(fields.fluxDensity(region))));
        parts.add(regions.addRow("the whole mesh", fields.energy(), fields.jouleLoss(), "")
                .text());
        if (!physics.coils().isEmpty()) {
            parts.add(matrix("Inductance for one turn (H)", solution.inductance()));
        }
        if (!physics.coils().isEmpty() && !isStatic()) {
            parts.add(matrix("Resistance that the eddy currents add, for one turn (ohm)", solution.resistance()));
        }
        if (!places.isEmpty()) {
            var probes = new Table("", List.of(Column.text("probe"), Column.text("B (T)")));
            IntStream.range(0, places.size())
                    .forEach(k -> probes.addRow(Arrays.toString(places.get(k)), shown(readings.get(k))));
            parts.add(probes.text());
        }
        return String.join("\n", parts);
    }

    JsonObject toJson() {
        MagneticFields fields = solution.fields();
        var json = new JsonObject();
        json.addProperty("status", Words.of(worst().status()));
        json.addProperty("iterations", iterations());
        json.addProperty("relative_residual", SolveReport.finite(worst().relativeResidual()));
        json.addProperty("tolerance", worst().tolerance());
        json.addProperty("n", problem.size());
        json.addProperty("input", problem.name());
        json.addProperty("frequency_hz", problem.magnetics().orElseThrow().frequency());
        json.addProperty("energy_j", SolveReport.finite(fields.energy()));
        json.addProperty("joule_loss_w", SolveReport.finite(fields.jouleLoss()));
        json.add("coils", array(coilNames().stream().map(JsonPrimitive::new)));
        MagneticProblem physics = problem.magnetics().orElseThrow();
        json.add(
                "coil_directions",
                array(physics.coils().stream()
                        .map(coil -> array(coil.directions().stream().map(MagneticsReport::described)))));
        json.addProperty("conductors", physics.conductorEnds().map(Words::of).orElse(null));
        json.add("inductance_h", array(Arrays.stream(solution.inductance()).map(MagneticsReport::numbers)));
        json.add("resistance_ohm", array(Arrays.stream(solution.resistance()).map(MagneticsReport::numbers)));
        json.add("regions", array(regions().stream().map(this::toJson)));
        json.add("probes", array(IntStream.range(0, places.size()).mapToObj(k -> {
            var probe = new JsonObject();
            probe.add("point", numbers(places.get(k)));
            return withField(probe, "b", readings.get(k));
        })));
        json.addProperty("input_s", seconds[0]);
        json.addProperty("setup_s", seconds[1]);
        json.addProperty("solve_s", seconds[2]);
        json.add(
                "notes",
                array(Stream.concat(problem.notes().stream(), notes.stream()).map(JsonPrimitive::new)));
        return json;
    }

    private JsonObject toJson(MeshGroup region) {
        var json = new JsonObject();
        json.addProperty("name", region.name());
        json.addProperty("tag", region.tag());
        json.addProperty("volume_m3", solution.fields().volume(region));
        json.addProperty("energy_j", SolveReport.finite(solution.fields().energy(region)));
        json.addProperty("joule_loss_w", SolveReport.finite(solution.fields().jouleLoss(region)));
        return withField(json, "mean_b", solution.fields().fluxDensity(region));
    }

    private static JsonObject described(CoilDirection piece) {
        var json = new JsonObject();
        json.addProperty("kind", piece.loop() ? "loop" : "wire");
        json.add("direction", numbers(piece.direction()));
        json.add("centre_m", numbers(piece.centre()));
        return json;
    }

    private static JsonObject withField(JsonObject json, String name, ComplexVector b) {
        json.add(name + "_re", numbers(b.real()));
        json.add(name + "_im", numbers(b.imaginary()));
        return json;
    }

    private static JsonArray numbers(double[] values) {
        return array(Arrays.stream(values)
                .mapToObj(value -> Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE));
    }

    private static JsonArray array(Stream<? extends JsonElement> elements) {
        var array = new JsonArray();
        elements.forEach(array::add);
        return array;
    }

    private String matrix(String caption, double[][] values) {
        List<String> names = coilNames();
        var table = new Table(
                caption,
                Stream.concat(Stream.of(Column.text("coil")), names.stream().map(name -> Column.number(name, "%.5e")))
                        .toList());
        IntStream.range(0, names.size())
                .forEach(k -> table.addRow(Stream.concat(
                                Stream.of(names.get(k)),
                                Arrays.stream(values[k]).boxed())
                        .toArray()));
        return table.text();
    }

    private String shown(ComplexVector b) {
        return IntStream.range(0, 3)
                .mapToObj(i -> Console.format("% .4e", b.real()[i])
                        + (isStatic() ? "" : Console.format("%+.4ei", b.imaginary()[i])))
                .collect(Collectors.joining(" "));
    }

    private boolean isStatic() {
        return problem.magnetics().orElseThrow().frequency() == 0;
    }

    private List<MeshGroup> regions() {
        return problem.discretisation().orElseThrow().mesh().regions().stream()
                .filter(region -> region.size() > 0)
                .toList();
    }

    private List<String> coilNames() {
        return problem.magnetics().orElseThrow().coils().stream()
                .map(coil -> coil.region().name())
                .toList();
    }

    private int iterations() {
        return solution.outcomes().stream().mapToInt(Outcome::iterations).max().orElseThrow();
    }

    private Outcome worst() {
        return solution.outcomes().stream()
                .max(Comparator.comparing((Outcome outcome) -> !outcome.converged())
                        .thenComparingDouble(Outcome::relativeResidual))
                .orElseThrow();
    }
}

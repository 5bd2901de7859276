package org.curlew.experiments.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.mesh.MeshGroup;
import org.curlew.problems.Problem;
import org.curlew.sparse.ComplexVector;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Table;

/**
 * What {@code curlew magnetics} found, as text and as JSON.
 *
 * @param places the probes, in the mesh's unit
 * @param readings B at each
 */
record MagneticsReport(
        Problem problem,
        MagneticProblem physics,
        MagneticSolution solution,
        List<double[]> places,
        List<ComplexVector> readings,
        Seconds seconds) {
    /** The energy, the loss and each coil's own impedance, by name. For two coils also the leakage, which is a small difference. */
    static Map<String, Double> mainResults(MagneticProblem physics, MagneticSolution solution) {
        Map<String, Double> results = new LinkedHashMap<>();
        results.put("energy (J)", solution.fields().energy());
        results.put("Joule loss (W)", solution.fields().jouleLoss());
        double[][] l = solution.inductance();
        for (int k = 0; k < l.length; k++) {
            String coil = "'" + physics.coils().get(k).region().name() + "'";
            results.put("inductance of " + coil + " (H)", l[k][k]);
            results.put("resistance of " + coil + " (ohm)", solution.resistance()[k][k]);
            if (l.length == 2) {
                results.put(
                        "inductance of " + coil + " with the other coil shorted (H)",
                        l[k][k] - l[0][1] * l[0][1] / l[1 - k][1 - k]);
            }
        }
        return results;
    }

    String text() {
        MagneticFields fields = solution.fields();
        List<String> parts = new ArrayList<>();
        String frequency = isStatic() ? "static" : Console.format("%.6g Hz", physics.frequency());
        parts.add(problem.name() + ": " + problem.size() + " unknowns, " + frequency + "\n"
                + new Outcomes(solution.outcomes()).text() + "\n" + seconds.text() + "\n");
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

    Json toJson() {
        return seconds.addTo(new Outcomes(solution.outcomes()).toJson())
                .put("n", problem.size())
                .put("input", problem.name())
                .put("frequency_hz", physics.frequency())
                .put("energy_j", Json.finite(solution.fields().energy()))
                .put("joule_loss_w", Json.finite(solution.fields().jouleLoss()))
                .put("coils", coilNames())
                .put("coil_directions", physics.coils().stream().map(MagneticsReport::directions))
                .put("conductors", physics.conductorEnds().orElse(null))
                .put("inductance_h", Arrays.stream(solution.inductance()))
                .put("resistance_ohm", Arrays.stream(solution.resistance()))
                .put("regions", regions().stream().map(this::toJson))
                .put("probes", IntStream.range(0, places.size()).mapToObj(this::probe));
    }

    private Json toJson(MeshGroup region) {
        MagneticFields fields = solution.fields();
        ComplexVector b = fields.fluxDensity(region);
        return new Json()
                .put("name", region.name())
                .put("tag", region.tag())
                .put("volume_m3", fields.volume(region))
                .put("energy_j", Json.finite(fields.energy(region)))
                .put("joule_loss_w", Json.finite(fields.jouleLoss(region)))
                .put("mean_b_re", b.real())
                .put("mean_b_im", b.imaginary());
    }

    private Json probe(int k) {
        ComplexVector b = readings.get(k);
        return new Json().put("point", places.get(k)).put("b_re", b.real()).put("b_im", b.imaginary());
    }

    private static Stream<Json> directions(MagneticProblem.Coil coil) {
        return coil.directions().stream()
                .map(piece -> new Json()
                        .put("kind", piece.loop() ? "loop" : "wire")
                        .put("direction", piece.direction())
                        .put("centre_m", piece.centre()));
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
        return physics.frequency() == 0;
    }

    private List<MeshGroup> regions() {
        return physics.discretisation().mesh().regions().stream()
                .filter(region -> region.size() > 0)
                .toList();
    }

    private List<String> coilNames() {
        return physics.coils().stream().map(coil -> coil.region().name()).toList();
    }
}

package org.curlew.workbench.magnetics;

import static org.curlew.workbench.report.Words.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Force;
import org.curlew.fem.MagneticFields;
import org.curlew.fem.MagneticProblem;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.mesh.io.Frame;
import org.curlew.mesh.io.Vtu;
import org.curlew.problems.Problem;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.OrderGap;
import org.curlew.workbench.report.Outcomes;
import org.curlew.workbench.report.Seconds;
import org.curlew.workbench.report.Table;

/**
 * What one run found, as text, as JSON and as a file of its fields.
 *
 * @param problem the input, as it was first read
 * @param physics the problem of this run
 * @param readings B at each probe
 */
public record MagneticReport(
        MagneticStudy.Request request,
        Problem problem,
        MagneticProblem physics,
        MagneticSolution solution,
        List<ComplexVector> readings,
        Map<String, Force> forces,
        Seconds seconds,
        OrderGap gap) {
    /** The energy, the loss and each coil's own impedance, by name. For two coils also the leakage, which is a small difference. */
    static Map<String, Double> mainResults(
            MagneticProblem physics, MagneticSolution solution, Map<String, Force> forces) {
        Map<String, Double> results = new LinkedHashMap<>();
        results.put("energy (J)", solution.fields().energy());
        results.put("Joule loss (W)", solution.fields().jouleLoss());
        results.put("core loss (W)", solution.fields().coreLoss());
        forces.forEach((name, force) -> {
            putLargeComponents(results, "force on '" + name + "'", "N", force.newtons());
            putLargeComponents(results, "torque on '" + name + "'", "N m", force.torque());
        });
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

    private static void putLargeComponents(Map<String, Double> results, String name, String unit, double[] vector) {
        for (int i : Indices.where(3, axis -> Math.abs(vector[axis]) > Vectors.norm(vector) / 10)) {
            results.put(name + ", " + "xyz".charAt(i) + " (" + unit + ")", vector[i]);
        }
    }

    public String text() {
        MagneticFields fields = solution.fields();
        List<String> parts = new ArrayList<>();
        String frequency = isStatic() ? "static" : format("%.6g Hz", physics.frequency());
        parts.add(problem.name() + ": " + physics.discretisation().space().size() + " unknowns, " + frequency + "\n"
                + solution.newton()
                        .map(newton -> outcomes().worst().equals(newton)
                                ? "Newton's method: "
                                : "the solves for the inductances: ")
                        .orElse("")
                + outcomes().text() + "\n" + seconds.text() + "\n");
        if (!physics.choices().isEmpty()) {
            parts.add(String.join("\n", physics.choices()) + "\n");
        }
        int cells = physics.discretisation().mesh().cellCount();
        var whole = new MeshGroup(3, 0, "the whole mesh", Indices.identity(cells));
        Table<MeshGroup> regions = Table.of(
                        "", Stream.concat(regions().stream(), Stream.of(whole)).toList())
                .label("region", MeshGroup::name)
                .number("energy (J)", "%.5e", fields::energy);
        if (fields.jouleLoss() > 0) {
            regions.number("Joule loss (W)", "%.5e", fields::jouleLoss);
        }
        if (fields.coreLoss() > 0) {
            regions.number("core loss (W)", "%.5e", fields::coreLoss);
        }
        parts.add(regions.label("mean B (T)", region -> region.equals(whole) ? "" : shown(fields.fluxDensity(region)))
                        .text()
                + (isStatic() ? format("co-energy %.5e J\n", fields.coEnergy()) : ""));
        if (!forces.isEmpty()) {
            parts.add(forcesAsText());
        }
        if (!physics.coils().isEmpty()) {
            parts.addAll(coilsAsText());
        }
        if (!readings.isEmpty()) {
            parts.add(Table.of("", readings.size())
                    .label("probe", k -> Arrays.toString(request.probes().get(k)))
                    .label("B (T)", k -> shown(readings.get(k)))
                    .text());
        }
        return String.join("\n", parts) + gap.text();
    }

    private String forcesAsText() {
        String table = Table.of(isStatic() ? "" : "Means over a period", List.copyOf(forces.entrySet()))
                .label("region", Map.Entry::getKey)
                .label("force (N)", entry -> shown(entry.getValue().newtons()))
                .label(
                        "torque about the origin (N m)",
                        entry -> shown(entry.getValue().torque()))
                .text();
        return forces.values().stream().noneMatch(Force::isCut)
                ? table
                : table
                        + "These are of the meshed part. Each mirror image adds as much force along its plane, and cancels that across it.\n";
    }

    private List<String> coilsAsText() {
        List<String> parts = new ArrayList<>();
        parts.add(Table.of("", physics.coils().size())
                .label("coil", coilNames()::get)
                .label("current (A)", k -> shown(physics.currents(), k))
                .label("flux through one turn (Wb)", k -> shown(solution.fluxLinkage(), k))
                .text());
        boolean saturates = solution.newton().isPresent();
        parts.add(matrix(
                (saturates ? "Apparent inductance" : "Inductance") + " for one turn (H)", solution.inductance()));
        if (saturates) {
            parts.add(matrix("Differential inductance for one turn (H)", solution.differentialInductance()));
        }
        if (!isStatic() || physics.coils().stream().anyMatch(MagneticProblem.Coil::isSolid)) {
            parts.add(matrix(
                    "Resistance for one turn, without that of a stranded coil's wire (ohm)", solution.resistance()));
        }
        return parts;
    }

    /** Under B-H curves Newton's method speaks for all, unless a solve for the inductances failed. */
    Outcomes outcomes() {
        return new Outcomes(solution.newton()
                .filter(newton -> !newton.converged() || solution.converged())
                .map(List::<Outcome>of)
                .orElse(solution.outcomes()));
    }

    /** Each cell's B and currents, under their names in a VTU file. */
    public Map<String, double[]> cellVectors() {
        Map<String, double[]> vectors = new TreeMap<>();
        MagneticFields fields = solution.fields();
        ComplexVector coils = physics.coilCurrents();
        if (isStatic()) {
            vectors.put("B", fields.fluxDensity().real());
            Vectors.addScaled(1, fields.eddyCurrents().real(), coils.real());
        } else {
            Map.of("B", fields.fluxDensity(), "J_eddy", fields.eddyCurrents()).forEach((name, field) -> {
                vectors.put(name + "_re", field.real());
                vectors.put(name + "_im", field.imaginary());
            });
        }
        if (!physics.coils().isEmpty()) {
            vectors.put("J_coil", coils.real());
        }
        if (!coils.isReal()) {
            vectors.put("J_coil_im", coils.imaginary());
        }
        return vectors;
    }

    public void writeFields(Path file) {
        double metres = request.settings().metres();
        Mesh mesh = physics.discretisation().mesh();
        UnaryOperator<double[]> inItsUnit =
                point -> Arrays.stream(point).map(x -> x / metres).toArray();
        Vtu.write(file, metres == 1 ? mesh : mesh.moved(inItsUnit), Frame.IDENTITY, cellVectors());
    }

    Json toJson() {
        MagneticFields fields = solution.fields();
        Json json = seconds.addTo(outcomes().toJson())
                .put("n", physics.discretisation().space().size())
                .put("input", problem.name())
                .put("frequency_hz", physics.frequency())
                .put("energy_j", Json.finite(fields.energy()))
                .put("joule_loss_w", Json.finite(fields.jouleLoss()))
                .put("co_energy_j", Json.finite(fields.coEnergy()))
                .put("core_loss_w", Json.finite(fields.coreLoss()))
                .put("coils", coilNames())
                .put("flux_linkage_wb", solution.fluxLinkage().real())
                .put("flux_linkage_im_wb", solution.fluxLinkage().imaginary())
                .put("differential_inductance_h", Arrays.stream(solution.differentialInductance()))
                .put(
                        "newton_residuals",
                        solution.newton().map(Outcome::residuals).orElse(new double[0]))
                .put("forces", forces.entrySet().stream().map(MagneticReport::force))
                .put("coil_directions", physics.coils().stream().map(MagneticReport::directions))
                .put("conductors", physics.conductorEnds().orElse(null))
                .put("inductance_h", Arrays.stream(solution.inductance()))
                .put("resistance_ohm", Arrays.stream(solution.resistance()))
                .put("regions", regions().stream().map(this::toJson))
                .put("probes", IntStream.range(0, readings.size()).mapToObj(this::probe));
        return gap.addTo(json, problem);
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
                .put("core_loss_w", Json.finite(fields.coreLoss(region)))
                .put("mean_b_re", b.real())
                .put("mean_b_im", b.imaginary());
    }

    private Json probe(int k) {
        ComplexVector b = readings.get(k);
        return new Json()
                .put("point", request.probes().get(k))
                .put("b_re", b.real())
                .put("b_im", b.imaginary());
    }

    private static Json force(Map.Entry<String, Force> named) {
        Force force = named.getValue();
        return new Json()
                .put("region", named.getKey())
                .put("force_n", force.newtons())
                .put("torque_nm", force.torque());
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
        Table<Integer> table = Table.of(caption, names.size()).label("coil", names::get);
        IntStream.range(0, names.size()).forEach(j -> table.number(names.get(j), "%.5e", i -> values[i][j]));
        return table.text();
    }

    private String shown(ComplexVector b) {
        return IntStream.range(0, 3).mapToObj(i -> shown(b, i)).collect(Collectors.joining("  "));
    }

    private String shown(ComplexVector values, int k) {
        String imaginary = isStatic() ? "" : format("%+.4ei", values.imaginary()[k]);
        return Double.isNaN(values.real()[k]) ? " -" : format("% .4e", values.real()[k]) + imaginary;
    }

    private static String shown(double[] vector) {
        return format("% .4e  % .4e  % .4e", vector[0], vector[1], vector[2]);
    }

    private boolean isStatic() {
        return physics.frequency() == 0;
    }

    private List<MeshGroup> regions() {
        return physics.discretisation().mesh().regions().stream()
                .filter(region -> region.size() > 0)
                .toList();
    }

    List<String> coilNames() {
        return physics.coils().stream().map(coil -> coil.region().name()).toList();
    }
}

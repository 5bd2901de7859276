package org.curlew.workbench.magnetics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.gamg.krylov.Outcome;
import org.curlew.hcurl.MagneticSolution;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.report.Json;
import org.curlew.workbench.report.Outcomes;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;
import org.curlew.workbench.report.Words;
import org.jspecify.annotations.Nullable;

/** The figures of a study's runs, as a table, as JSON and as a plot. */
public final class SweepResults {
    // A component under this share of the largest is taken for noise, and not plotted.
    private static final double NOTABLE = 0.02;

    private static final String FORCE = "force (N)";
    private static final String TORQUE = "torque (N m)";

    private final List<MagneticSweep> sweeps;
    private final int runs;
    private final List<Json> reports = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final Map<Curve, double[]> curves = new LinkedHashMap<>();

    private @Nullable MagneticReport last;

    /** The quantity has its unit. */
    private record Curve(String quantity, String subject) {}

    SweepResults(List<MagneticSweep> sweeps, int runs) {
        this.runs = runs;
        this.sweeps = sweeps;
    }

    void add(MagneticReport report) {
        MagneticSolution solution = report.solution();
        report.forces().forEach((name, force) -> put(FORCE, name, force.newtons()));
        report.forces().forEach((name, force) -> put(TORQUE, name, force.torque()));
        List<String> coils = report.coilNames();
        for (int k = 0; k < coils.size(); k++) {
            put("flux linkage (Wb)", coils.get(k), solution.fluxLinkage().real()[k]);
            put(
                    "flux linkage (Wb)",
                    coils.get(k) + " imaginary",
                    solution.fluxLinkage().imaginary()[k]);
            put("inductance (H)", coils.get(k), solution.inductance()[k][k]);
            put(
                    "inductance (H)",
                    coils.get(k) + " differential",
                    solution.newton().isPresent() ? solution.differentialInductance()[k][k] : 0);
            put("resistance (ohm)", coils.get(k), solution.resistance()[k][k]);
        }
        put("energy (J)", "field", solution.fields().energy());
        put(
                "energy (J)",
                "co-energy",
                report.physics().frequency() == 0 ? solution.fields().coEnergy() : Double.NaN);
        put("loss (W)", "Joule", solution.fields().jouleLoss());
        put("loss (W)", "core", solution.fields().coreLoss());
        for (int k = 0; k < report.readings().size(); k++) {
            put(
                    "size of B (T)",
                    "probe " + (k + 1),
                    Vectors.norm(report.readings().get(k).stacked()));
        }
        reports.add(report.toJson());
        last = report;
        outcomes.add(report.outcomes().worst());
    }

    private void put(String quantity, String subject, double[] vector) {
        IntStream.range(0, 3).forEach(i -> put(quantity, subject + " " + "xyz".charAt(i), vector[i]));
    }

    private void put(String quantity, String subject, double value) {

        curves.computeIfAbsent(new Curve(quantity, subject), any -> new double[runs])[reports.size()] = value;
    }

    /** The last run's report, which alone keeps its fields. */
    public MagneticReport last() {
        return Objects.requireNonNull(last);
    }

    /** Whether every run converged. */
    public boolean converged() {
        return outcomes.stream().allMatch(Outcome::converged);
    }

    /** The report of a single run; or the sweeps, and under {@code runs} a report for each. */
    public Json json() {
        if (sweeps.isEmpty()) {
            return reports.get(0);
        }
        Stream<Json> varied = sweeps.stream()
                .map(sweep -> new Json().put("name", sweep.name()).put("values", sweep.values()));
        return new Outcomes(outcomes).toJson().put("sweeps", varied).put("runs", reports);
    }

    /** A row for each run. What is zero in all of them is left out. */
    public String csv() {
        return table(shown(), true).csv();
    }

    /** For a terminal: the report of a single run; or the last one's, and then a table for each quantity. */
    public String text() {
        if (sweeps.isEmpty()) {
            return last().text();
        }
        Stream<String> tables =
                quantities().map(quantity -> table(of(quantity), !converged()).text());
        return "The last run\n" + last().text() + "\nAll runs\n" + tables.collect(Collectors.joining("\n"));
    }

    /** A plot of each quantity against the first sweep. */
    public String svg() {
        return Plot.panel(
                "Against " + sweeps.get(0).label(), quantities().map(this::plot).toList());
    }

    private Plot plot(String quantity) {
        MagneticSweep sweep = sweeps.get(0);
        List<Integer> order = IntStream.range(0, runs)
                .boxed()
                .sorted(Comparator.comparingDouble(sweep::position))
                .toList();
        double[] x = order.stream().mapToDouble(sweep::position).toArray();
        Plot plot = Plot.lines(quantity, sweep.label(), "");
        if (x[0] > 0 && x[x.length - 1] > Plot.SPAN_FOR_LOGARITHMS * x[0]) {
            plot.logX();
        }
        double largest = of(quantity).stream().mapToDouble(this::size).max().orElseThrow();
        for (Curve curve : of(quantity)) {
            if (!Set.of(FORCE, TORQUE).contains(quantity) || size(curve) > NOTABLE * largest) {
                plot.add(
                        curve.subject,
                        x,
                        order.stream()
                                .mapToDouble(run -> outcomes.get(run).converged() ? values(curve)[run] : Double.NaN)
                                .toArray());
            }
        }
        return plot;
    }

    private Stream<String> quantities() {
        return shown().stream().map(Curve::quantity).distinct();
    }

    private Table<?> table(List<Curve> columns, boolean withStatus) {
        Table<Integer> table = Table.of("", reports.size());
        sweeps.forEach(sweep -> table.number(
                sweep.label(),
                "%.6g",
                run -> sweep.at(run)[1] == 0
                        ? (Object) sweep.at(run)[0]
                        : sweep.values().get(run)));
        columns.forEach(curve -> table.under(curve.quantity).number(curve.subject, "%.5e", run -> values(curve)[run]));
        return withStatus
                ? table.under("")
                        .label("status", run -> Words.of(outcomes.get(run).status()))
                : table;
    }

    private List<Curve> shown() {
        List<String> quantities = curves.keySet().stream().map(Curve::quantity).toList();
        return curves.keySet().stream()
                .filter(curve -> size(curve) > 0)
                .sorted(Comparator.comparingInt(curve -> quantities.indexOf(curve.quantity)))
                .toList();
    }

    private List<Curve> of(String quantity) {
        return shown().stream().filter(curve -> curve.quantity.equals(quantity)).toList();
    }

    private double[] values(Curve curve) {
        return Objects.requireNonNull(curves.get(curve));
    }

    private double size(Curve curve) {
        return Arrays.stream(values(curve))
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(0);
    }
}

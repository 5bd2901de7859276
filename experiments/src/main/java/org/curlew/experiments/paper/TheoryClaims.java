package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.curlew.fem.EdgeSpace;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** The paper's identities, lemma and theorems, computed on small meshes. */
final class TheoryClaims {
    static final double BETA = 0.01;
    private static final double ROUND_OFF = 1e-10;
    private static final double[] BETAS = {1e-4, 1e-3, 1e-2, 1e-1, 1};

    private final List<Case> cases;

    /** One method on one problem, at the paper's beta and at beta = 0. */
    record Case(String problem, Method method, TwoLevels levels, SingularLimit limit) {
        static Case of(String problem, Method method) {
            Model model = Gallery.model(problem);
            TwoLevels levels = TwoLevels.of(model, BETA, method);
            return new Case(
                    problem,
                    method,
                    levels,
                    SingularLimit.of(EdgeSpace.dirichlet(model.mesh()).curlCurl(model.mu()), levels));
        }

        String name() {
            return method.label() + " on " + problem;
        }

        double[] commutingDefects() {
            Model model = Gallery.model(problem);
            return Arrays.stream(BETAS)
                    .map(beta -> TwoLevels.of(model, beta, method).commutingDefect())
                    .toArray();
        }
    }

    TheoryClaims(List<Case> cases) {
        this.cases = cases;
    }

    static List<Case> standardCases() {
        List<Case> cases = new ArrayList<>();
        for (String problem : List.of("uniform:3", "quads:3", "stripes:3")) {
            cases.add(Case.of(problem, Method.REF));
            cases.add(Case.of(problem, Method.ALG));
        }
        cases.add(Case.of("delaunay:1", Method.REF));
        cases.add(Case.of("delaunay-shuffled:1", Method.ALG));
        return cases;
    }

    List<Claim> all() {
        return List.of(identities(), lemma(), approximateHarmonic(), commuting());
    }

    private Claim identities() {
        return new Claim(
                "The splitting is orthonormal, and P interpolates it: RS = 0, S'S = I, RR' = I and RP = I",
                failures(c -> Arrays.stream(c.levels.identityDefects()).allMatch(defect -> defect < ROUND_OFF)),
                table(
                        Stream.of("RS", "S'S - I", "RR' - I", "RP - I")
                                .map(TheoryClaims::defect)
                                .toList(),
                        c -> Arrays.stream(c.levels.identityDefects()).boxed().toList()),
                "The table has the largest entries. The paper prints S_E once with two plus signs; RS = 0 needs (1, -1) along the path.",
                List.of());
    }

    private Claim lemma() {
        long singular =
                cases.stream().filter(c -> c.limit.interiorNullity() > 0).count();
        return new Claim(
                "Lemma: X_E(A) S_E = 0 at beta = 0",
                failures(c -> c.limit.lemma() < ROUND_OFF),
                table(
                        List.of(defect("X_E(A) S_E"), Column.count("dimension of ker A_II")),
                        c -> List.of(c.limit.lemma(), c.limit.interiorNullity())),
                "The lemma assumes that A_II is invertible. It is singular in " + singular + " of these " + cases.size()
                        + " cases, since a block that surrounds a node holds that node's gradient. So a pseudo-inverse"
                        + " stands for the inverse here. Defects are largest entries, over that of A.",
                List.of());
    }

    private Claim approximateHarmonic() {
        return new Claim(
                "Theorem: P_app is approximately harmonic, with sqrt(eta_app) <= 1 + sqrt(eta_ideal)",
                failures(c -> Math.abs(c.limit.etaSparse() - 1) < 1e-8
                        && Math.abs(c.limit.etaIdeal() - 1) < 1e-8
                        && c.limit.kernel() < ROUND_OFF
                        && c.limit.difference() < ROUND_OFF),
                table(
                        List.of(
                                Column.number("eta_app", "%.10f"),
                                Column.number("eta_ideal", "%.10f"),
                                defect("A P_app R G"),
                                defect("A (P_app - P_ideal)")),
                        c -> List.of(c.limit.etaSparse(), c.limit.etaIdeal(), c.limit.kernel(), c.limit.difference())),
                "The bound is too loose to test much, so a sharper statement is checked at beta = 0: both etas are 1 over"
                        + " the range of A, P_app R maps the kernel of A into itself, and P_app differs from the ideal"
                        + " interpolation by gradients alone.",
                List.of());
    }

    private Claim commuting() {
        List<Column> columns = List.of(
                Column.text("case"),
                defect("beta = 0"),
                defect("1e-4"),
                defect("1e-2"),
                defect("1"),
                Column.number("slope", "%.3f"));
        var table = new Table("", columns);
        Plot plot = Plot.lines("The commuting defect", "beta", "distance of P G_c from range(G)")
                .logX()
                .logY();
        List<String> failures = new ArrayList<>();
        for (Case c : cases) {
            double[] defects = c.commutingDefects();
            double slope = Math.log(defects[2] / defects[0]) / Math.log(BETAS[2] / BETAS[0]);
            table.addRow(c.name(), c.limit.commuting(), defects[0], defects[2], defects[4], slope);
            plot.add(c.name(), BETAS, defects);

            if (!(c.limit.commuting() < ROUND_OFF && Math.abs(slope - 1) < 0.05)) {
                failures.add(c.name());
            }
        }
        return new Claim(
                "Theorem: P G_c = G P_n at beta = 0, with a defect that grows linearly in beta",
                failures,
                table,
                "The defect is the relative distance of P G_c from the range of G. The slope is that of its logarithm from beta = 1e-4 to 1e-2.",
                List.of(new Figure(plot.svg(), "")));
    }

    private List<String> failures(Predicate<Case> holds) {
        return cases.stream().filter(holds.negate()).map(Case::name).toList();
    }

    private Table table(List<Column> columns, Function<Case, List<? extends Number>> figures) {
        var table = new Table(
                "",
                Stream.concat(Stream.of(Column.text("case")), columns.stream()).toList());
        cases.forEach(c -> table.addRow(
                Stream.concat(Stream.of(c.name()), figures.apply(c).stream()).toArray()));
        return table;
    }

    static Column defect(String heading) {
        return Column.number(heading, "%.1e");
    }
}

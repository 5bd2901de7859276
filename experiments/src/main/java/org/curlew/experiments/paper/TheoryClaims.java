package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.curlew.fem.EdgeSpace;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Page.Figure;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** The paper's identities, lemma and theorems, computed on small meshes. */
record TheoryClaims(List<Case> cases) {
    static final double BETA = 0.01;
    private static final double ROUND_OFF = 1e-10;
    private static final double[] BETAS = {1e-4, 1e-3, 1e-2, 1e-1, 1};

    /** One method on one problem, at the paper's beta, at beta = 0, and for the commuting defect at several. */
    record Case(String name, TwoLevels levels, SingularLimit limit, double[] commutingDefects) {
        static Case of(String problem, Method method) {
            Model model = Gallery.model(problem);
            TwoLevels levels = TwoLevels.of(model, BETA, method);
            CsrMatrix stiffness = EdgeSpace.dirichlet(model.mesh()).curlCurl(model.mu());
            double[] defects = Arrays.stream(BETAS)
                    .map(beta -> TwoLevels.of(model, beta, method).commutingDefect())
                    .toArray();
            return new Case(method.label() + " on " + problem, levels, SingularLimit.of(stiffness, levels), defects);
        }

        double slope() {
            return Math.log(commutingDefects[2] / commutingDefects[0]) / Math.log(BETAS[2] / BETAS[0]);
        }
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
                table().with(defect("RS"), c -> c.levels.identityDefects()[0])
                        .with(defect("S'S - I"), c -> c.levels.identityDefects()[1])
                        .with(defect("RR' - I"), c -> c.levels.identityDefects()[2])
                        .with(defect("RP - I"), c -> c.levels.identityDefects()[3])
                        .build(),
                "The table has the largest entries. The paper prints S_E once with two plus signs; RS = 0 needs (1, -1) along the path.",
                List.of());
    }

    private Claim lemma() {
        long singular =
                cases.stream().filter(c -> c.limit.interiorNullity() > 0).count();
        return new Claim(
                "Lemma: X_E(A) S_E = 0 at beta = 0",
                failures(c -> c.limit.lemma() < ROUND_OFF),
                table().with(defect("X_E(A) S_E"), c -> c.limit.lemma())
                        .with(Column.count("dimension of ker A_II"), c -> c.limit.interiorNullity())
                        .build(),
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
                table().with(Column.number("eta_app", "%.10f"), c -> c.limit.etaSparse())
                        .with(Column.number("eta_ideal", "%.10f"), c -> c.limit.etaIdeal())
                        .with(defect("A P_app R G"), c -> c.limit.kernel())
                        .with(defect("A (P_app - P_ideal)"), c -> c.limit.difference())
                        .build(),
                "The bound is too loose to test much, so a sharper statement is checked at beta = 0: both etas are 1 over"
                        + " the range of A, P_app R maps the kernel of A into itself, and P_app differs from the ideal"
                        + " interpolation by gradients alone.",
                List.of());
    }

    private Claim commuting() {
        Table table = table().with(defect("beta = 0"), c -> c.limit.commuting())
                .with(defect("1e-4"), c -> c.commutingDefects[0])
                .with(defect("1e-2"), c -> c.commutingDefects[2])
                .with(defect("1"), c -> c.commutingDefects[4])
                .with(Column.number("slope", "%.3f"), Case::slope)
                .build();
        Plot plot = Plot.lines("The commuting defect", "beta", "distance of P G_c from range(G)")
                .logX()
                .logY();
        cases.forEach(c -> plot.add(c.name(), BETAS, c.commutingDefects));
        return new Claim(
                "Theorem: P G_c = G P_n at beta = 0, with a defect that grows linearly in beta",
                failures(c -> c.limit.commuting() < ROUND_OFF && Math.abs(c.slope() - 1) < 0.05),
                table,
                "The defect is the relative distance of P G_c from the range of G. The slope is that of its logarithm from beta = 1e-4 to 1e-2.",
                List.of(new Figure(plot.svg(), "")));
    }

    private List<String> failures(Predicate<Case> holds) {
        return cases.stream().filter(holds.negate()).map(Case::name).toList();
    }

    private Table.Columns<Case> table() {
        return Table.of("", cases).with(Column.text("case"), Case::name);
    }

    static Column defect(String heading) {
        return Column.number(heading, "%.1e");
    }
}

package org.curlew.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.fem.EdgeSpace;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Plot;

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
        var claim = new Claim(
                "The splitting is orthonormal, and P interpolates it: RS = 0, S'S = I, RR' = I and RP = I",
                "The table has the largest entries. The paper prints S_E once with two plus signs; RS = 0 needs (1, -1) along the path.",
                Column.text("case"),
                defect("RS"),
                defect("S'S - I"),
                defect("RR' - I"),
                defect("RP - I"));
        for (Case c : cases) {
            double[] defects = c.levels.identityDefects();
            claim.add(Vectors.maxNorm(defects) < ROUND_OFF, c.name, defects[0], defects[1], defects[2], defects[3]);
        }
        return claim;
    }

    private Claim lemma() {
        long singular =
                cases.stream().filter(c -> c.limit.interiorNullity() > 0).count();
        var claim = new Claim(
                "Lemma: X_E(A) S_E = 0 at beta = 0",
                "The lemma assumes that A_II is invertible. It is singular in " + singular + " of these " + cases.size()
                        + " cases, since a block that surrounds a node holds that node's gradient. So a pseudo-inverse"
                        + " stands for the inverse here. Defects are largest entries, over that of A.",
                Column.text("case"),
                defect("X_E(A) S_E"),
                Column.count("dimension of ker A_II"));
        cases.forEach(c -> claim.add(c.limit.lemma() < ROUND_OFF, c.name, c.limit.lemma(), c.limit.interiorNullity()));
        return claim;
    }

    private Claim approximateHarmonic() {
        var claim = new Claim(
                "Theorem: P_app is approximately harmonic, with sqrt(eta_app) <= 1 + sqrt(eta_ideal)",
                "The bound is too loose to test much, so a sharper statement is checked at beta = 0: both etas are 1 over"
                        + " the range of A, P_app R maps the kernel of A into itself, and P_app differs from the ideal"
                        + " interpolation by gradients alone.",
                Column.text("case"),
                Column.number("eta_app", "%.10f"),
                Column.number("eta_ideal", "%.10f"),
                defect("A P_app R G"),
                defect("A (P_app - P_ideal)"));
        for (Case c : cases) {
            SingularLimit limit = c.limit;
            boolean holds = Math.max(Math.abs(limit.etaSparse() - 1), Math.abs(limit.etaIdeal() - 1)) < 1e-8
                    && Math.max(limit.kernel(), limit.difference()) < ROUND_OFF;
            claim.add(holds, c.name, limit.etaSparse(), limit.etaIdeal(), limit.kernel(), limit.difference());
        }
        return claim;
    }

    private Claim commuting() {
        var claim = new Claim(
                "Theorem: P G_c = G P_n at beta = 0, with a defect that grows linearly in beta",
                "The defect is the relative distance of P G_c from the range of G. The slope is that of its logarithm from beta = 1e-4 to 1e-2.",
                Column.text("case"),
                defect("beta = 0"),
                defect("1e-4"),
                defect("1e-2"),
                defect("1"),
                Column.number("slope", "%.3f"));
        Plot plot = Plot.lines("The commuting defect", "beta", "distance of P G_c from range(G)");
        for (Case c : cases) {
            double[] defects = c.commutingDefects;
            double slope = Math.log(defects[2] / defects[0]) / Math.log(BETAS[2] / BETAS[0]);
            boolean holds = c.limit.commuting() < ROUND_OFF && Math.abs(slope - 1) < 0.05;
            claim.add(holds, c.name, c.limit.commuting(), defects[0], defects[2], defects[4], slope);
            plot.add(c.name, BETAS, defects);
        }
        return claim.with(plot.logX().logY());
    }

    static Column defect(String heading) {
        return Column.number(heading, "%.1e");
    }
}

package org.curlew.experiments.paper;

import static org.curlew.experiments.paper.Claim.DEFECT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.fem.EdgeSpace;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** The paper's identities, lemma and theorems, computed on small meshes. */
record TheoryClaims(List<Case> cases) {
    static final double BETA = 0.01;
    private static final double ROUND_OFF = 1e-10;
    private static final double[] BETAS = {1e-4, 1e-3, 1e-2, 1e-1, 1};

    /** One method on one problem, at the paper's beta, at beta = 0, and for the commuting defect at several. */
    record Case(String name, TwoLevels levels, SingularLimit limit, double[] commutingDefects) implements Claim.Named {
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
        List<String> headings = List.of("RS", "S'S - I", "RR' - I", "RP - I");
        Table<Case> table = table();
        headings.forEach(
                heading -> table.number(heading, DEFECT, c -> c.levels.identityDefects()[headings.indexOf(heading)]));
        return Claim.of(
                "The splitting is orthonormal, and P interpolates it: RS = 0, S'S = I, RR' = I and RP = I",
                "The table has the largest entries. The paper prints S_E once with two plus signs; RS = 0 needs (1, -1) along the path.",
                table,
                c -> Vectors.maxNorm(c.levels.identityDefects()) < ROUND_OFF);
    }

    private Claim lemma() {
        long singular =
                cases.stream().filter(c -> c.limit.interiorNullity() > 0).count();
        return Claim.of(
                "Lemma: X_E(A) S_E = 0 at beta = 0",
                "The lemma assumes that A_II is invertible. It is singular in " + singular + " of these " + cases.size()
                        + " cases, since a block that surrounds a node holds that node's gradient. So a pseudo-inverse"
                        + " stands for the inverse here. Defects are largest entries, over that of A.",
                table().number("X_E(A) S_E", DEFECT, c -> c.limit.lemma())
                        .count("dimension of ker A_II", c -> c.limit.interiorNullity()),
                c -> c.limit.lemma() < ROUND_OFF);
    }

    private Claim approximateHarmonic() {
        return Claim.of(
                "Theorem: P_app is approximately harmonic, with sqrt(eta_app) <= 1 + sqrt(eta_ideal)",
                "The bound is too loose to test much, so a sharper statement is checked at beta = 0: both etas are 1 over"
                        + " the range of A, P_app R maps the kernel of A into itself, and P_app differs from the ideal"
                        + " interpolation by gradients alone.",
                table().number("eta_app", "%.10f", c -> c.limit.etaSparse())
                        .number("eta_ideal", "%.10f", c -> c.limit.etaIdeal())
                        .number("A P_app R G", DEFECT, c -> c.limit.kernel())
                        .number("A (P_app - P_ideal)", DEFECT, c -> c.limit.difference()),
                c -> Math.max(Math.abs(c.limit.etaSparse() - 1), Math.abs(c.limit.etaIdeal() - 1)) < 1e-8
                        && Math.max(c.limit.kernel(), c.limit.difference()) < ROUND_OFF);
    }

    private Claim commuting() {
        Plot plot = Plot.lines("The commuting defect", "beta", "distance of P G_c from range(G)");
        cases.forEach(c -> plot.add(c.name, BETAS, c.commutingDefects));
        return Claim.of(
                "Theorem: P G_c = G P_n at beta = 0, with a defect that grows linearly in beta",
                "The defect is the relative distance of P G_c from the range of G. The slope is that of its logarithm from beta = 1e-4 to 1e-2.",
                table().number("beta = 0", DEFECT, c -> c.limit.commuting())
                        .number("1e-4", DEFECT, c -> c.commutingDefects[0])
                        .number("1e-2", DEFECT, c -> c.commutingDefects[2])
                        .number("1", DEFECT, c -> c.commutingDefects[4])
                        .number("slope", "%.3f", Case::slope),
                c -> c.limit.commuting() < ROUND_OFF && Math.abs(c.slope() - 1) < 0.05,
                plot.logX().logY());
    }

    private Table<Case> table() {
        return Table.of("", cases).label("case", Case::name);
    }
}

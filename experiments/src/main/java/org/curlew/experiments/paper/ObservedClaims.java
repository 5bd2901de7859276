package org.curlew.experiments.paper;

import static org.curlew.experiments.paper.Claim.DEFECT;
import static org.curlew.experiments.paper.TheoryClaims.BETA;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.curlew.experiments.paper.TableRun.History;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.workbench.report.Plot;
import org.curlew.workbench.report.Table;

/** What the paper states without a proof: two coincidences and two counter-examples. */
final class ObservedClaims {
    private static final long SEED = 1;

    private ObservedClaims() {}

    static Claim refEqualsGeo() {
        record Case(String name, double small, double usual, double large) implements Claim.Named {
            Case(String name, Mesh mesh) {
                this(name, distanceFromGeo(mesh, 1e-4), distanceFromGeo(mesh, BETA), distanceFromGeo(mesh, 1));
            }
        }
        Mesh skewed = Grids.unit(CellType.QUADRILATERAL, 4).moved(p -> new double[] {p[0] * (1 + p[1]), p[1], 0});
        List<Case> cases = onMeshes(Case::new, "uniform:3", "quads:3", "delaunay:1");
        cases.add(new Case("trapezoids", skewed.refined()));
        return Claim.of(
                "For constant mu, Ref equals Geo up to O(beta)",
                "The table has the largest entry of P_ref / sqrt(2) - P_geo; the factor comes from R's unit rows. Ref spreads"
                        + " the curl evenly over a coarse cell. Geo does so only where the cell is a triangle or a"
                        + " parallelogram, as all in the paper are.",
                Table.of("", cases)
                        .label("mesh", Case::name)
                        .number("beta = 1e-4", DEFECT, Case::small)
                        .number("1e-2", DEFECT, Case::usual)
                        .number("1", DEFECT, Case::large),
                c -> c.small < 0.02 * c.usual);
    }

    static double distanceFromGeo(Mesh mesh, double beta) {
        CsrMatrix ref = TwoLevels.of(Model.uniform(mesh), beta, Method.REF).p();
        return TwoLevels.largestEntry(
                TwoLevels.of(Model.uniform(mesh), beta, Method.GEO).p().plus(-Math.sqrt(0.5), ref));
    }

    static Claim algEqualsRef() {
        record Case(String name, TwoLevels ref, TwoLevels alg) implements Claim.Named {
            Case(String name, Mesh mesh) {
                this(
                        name,
                        TwoLevels.of(Model.uniform(mesh), BETA, Method.REF),
                        TwoLevels.of(Model.uniform(mesh), BETA, Method.ALG));
            }
        }
        List<Case> cases = onMeshes(Case::new, "quads:3", "quads:4", "quads:5");
        cases.add(new Case(
                "quads:5 with shuffled nodes", Gallery.model("quads:5").mesh().shuffled(SEED)));
        return Claim.of(
                "On uniform quadrilaterals, Alg finds the refinement",
                "The C/F splitting is greedy, so the result depends on the order of the nodes. The gallery numbers them row by row.",
                Table.of("", cases)
                        .label("mesh", Case::name)
                        .under("paths")
                        .count("Ref", c -> c.ref.splitting().coarseSize())
                        .count("Alg", c -> c.alg.splitting().coarseSize())
                        .count("Alg's alone", c -> c.alg.pathsNotIn(c.ref)),
                c -> c.alg.pathsNotIn(c.ref) + c.ref.pathsNotIn(c.alg) == 0);
    }

    /** Two-level runs on the uniform triangles from level 3 to the given one. */
    static Claim injectionStagnates(int lastLevel) {
        record Case(String name, History injection, History ref, double coarserRatio) implements Claim.Named {}
        List<Case> cases = new ArrayList<>();
        Plot plot = Plot.lines("Injection with the ideal interpolation", "cycle", "relative residual");
        double coarser = 0;
        for (int level = 3; level <= lastLevel; level++) {
            String name = "uniform:" + level;
            History injection = TableRun.of(name, "injection", 2).alone();
            cases.add(new Case(name, injection, TableRun.of(name, "ref", 2).alone(), coarser));
            plot.add("injection, L = " + level, injection.residuals());
            coarser = injection.lastRatio();
        }
        plot.add("Ref, L = " + lastLevel, cases.get(cases.size() - 1).ref.residuals());
        return Claim.of(
                "Classical injection stagnates",
                "Injection keeps one edge of each of Ref's pairs. It has two levels and the ideal interpolation, so the"
                        + " splitting alone is at fault. A star marks a run that stopped above the tolerance.",
                Table.of("", cases)
                        .label("problem", Case::name)
                        .under("injection")
                        .count("cycles", c -> c.injection.count())
                        .number("last ratio", "%.3f", c -> c.injection.lastRatio())
                        .under("Ref")
                        .count("cycles", c -> c.ref.count())
                        .number("last ratio", "%.3f", c -> c.ref.lastRatio()),
                // To stagnate is to be slower than Ref, and to lose half the remaining rate with each refinement.
                c -> c.injection.lastRatio() > Math.max(c.ref.lastRatio(), (1 + c.coarserRatio) / 2),
                plot.logY());
    }

    static Claim unorientedPairs() {
        record Case(String name, double signed, double allPlus) implements Claim.Named {}
        List<Case> cases = new ArrayList<>();
        for (String name : List.of("uniform:3", "quads:3", "delaunay:1")) {
            TwoLevels flipped =
                    TwoLevels.of(Gallery.model(name), BETA, Method.REF).flipped(SEED);
            cases.add(new Case(
                    name, flipped.commutingDefect(), flipped.unoriented().commutingDefect()));
        }
        return Claim.of(
                "Pairs that ignore the orientation in G lose the commuting relation",
                "These are Ref's pairs at beta = 0.01, after a seeded half of the edges were reversed. Where both edges of"
                        + " every pair point the same way, the two choices are the same.",
                Table.of("", cases)
                        .label("problem", Case::name)
                        .under("commuting defect")
                        .number("signed by G", DEFECT, Case::signed)
                        .number("all plus", DEFECT, Case::allPlus),
                c -> c.allPlus > 100 * c.signed);
    }

    private static <T> List<T> onMeshes(BiFunction<String, Mesh, T> measure, String... names) {
        return Stream.of(names)
                .map(name -> measure.apply(name, Gallery.model(name).mesh()))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}

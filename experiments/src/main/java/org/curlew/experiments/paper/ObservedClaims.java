package org.curlew.experiments.paper;

import static org.curlew.experiments.paper.TheoryClaims.BETA;
import static org.curlew.experiments.paper.TheoryClaims.defect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.curlew.sparse.CsrMatrix;
import org.curlew.workbench.report.Column;
import org.curlew.workbench.report.Plot;

/** What the paper states without a proof: two coincidences and two counter-examples. */
final class ObservedClaims {
    private static final long SEED = 1;

    private ObservedClaims() {}

    static Claim refEqualsGeo() {
        Map<String, Mesh> meshes = meshes("uniform:3", "quads:3", "delaunay:1");
        Mesh skewed = Grids.unit(CellType.QUADRILATERAL, 4).moved(p -> new double[] {p[0] * (1 + p[1]), p[1], 0});
        meshes.put("trapezoids", skewed.refined());
        var claim = new Claim(
                "For constant mu, Ref equals Geo up to O(beta)",
                "The table has the largest entry of P_ref / sqrt(2) - P_geo; the factor comes from R's unit rows. Ref spreads"
                        + " the curl evenly over a coarse cell. Geo does so only where the cell is a triangle or a"
                        + " parallelogram, as all in the paper are.",
                Column.text("mesh"),
                defect("beta = 1e-4"),
                defect("1e-2"),
                defect("1"));
        meshes.forEach((name, mesh) -> {
            double small = distanceFromGeo(mesh, 1e-4);
            double usual = distanceFromGeo(mesh, BETA);
            claim.add(small < 0.02 * usual, name, small, usual, distanceFromGeo(mesh, 1));
        });
        return claim;
    }

    static double distanceFromGeo(Mesh mesh, double beta) {
        CsrMatrix ref = TwoLevels.of(Model.uniform(mesh), beta, Method.REF).p();
        return TwoLevels.largestEntry(
                TwoLevels.of(Model.uniform(mesh), beta, Method.GEO).p().plus(-Math.sqrt(0.5), ref));
    }

    static Claim algEqualsRef() {
        Map<String, Mesh> meshes = meshes("quads:3", "quads:4", "quads:5");
        meshes.put(
                "quads:5 with shuffled nodes", Gallery.model("quads:5").mesh().shuffled(SEED));
        var claim = new Claim(
                "On uniform quadrilaterals, Alg finds the refinement",
                "The C/F splitting is greedy, so the result depends on the order of the nodes. The gallery numbers them row by row.",
                Column.text("mesh"),
                Column.count("Ref").in("paths"),
                Column.count("Alg").in("paths"),
                Column.count("Alg's alone").in("paths"));
        meshes.forEach((name, mesh) -> {
            TwoLevels ref = TwoLevels.of(Model.uniform(mesh), BETA, Method.REF);
            TwoLevels alg = TwoLevels.of(Model.uniform(mesh), BETA, Method.ALG);
            boolean same = alg.pathsNotIn(ref) + ref.pathsNotIn(alg) == 0;
            claim.add(same, name, ref.splitting().coarseSize(), alg.splitting().coarseSize(), alg.pathsNotIn(ref));
        });
        return claim;
    }

    /** Two-level runs on the uniform triangles from level 3 to the given one. */
    static Claim injectionStagnates(int lastLevel) {
        var claim = new Claim(
                "Classical injection stagnates",
                "Injection keeps one edge of each of Ref's pairs. It has two levels and the ideal interpolation, so the"
                        + " splitting alone is at fault. A star marks a run that stopped above the tolerance.",
                Column.text("problem"),
                Column.count("cycles").in("injection"),
                Column.number("last ratio", "%.3f").in("injection"),
                Column.count("cycles").in("Ref"),
                Column.number("last ratio", "%.3f").in("Ref"));
        Plot plot = Plot.lines("Injection with the ideal interpolation", "cycle", "relative residual");
        double coarser = 0;
        for (int level = 3; level <= lastLevel; level++) {
            String name = "uniform:" + level;
            TableRun.History injection = TableRun.of(name, "injection", 2).alone();
            TableRun.History ref = TableRun.of(name, "ref", 2).alone();
            plot.add("injection, L = " + level, injection.residuals());
            if (level == lastLevel) {
                plot.add("Ref, L = " + level, ref.residuals());
            }
            // To stagnate is to be slower than Ref, and to lose half the remaining rate with each refinement.
            boolean stagnates = injection.lastRatio() > Math.max(ref.lastRatio(), (1 + coarser) / 2);
            claim.add(stagnates, name, injection.count(), injection.lastRatio(), ref.count(), ref.lastRatio());
            coarser = injection.lastRatio();
        }
        return claim.with(plot.logY());
    }

    static Claim unorientedPairs() {
        var claim = new Claim(
                "Pairs that ignore the orientation in G lose the commuting relation",
                "These are Ref's pairs at beta = 0.01, after a seeded half of the edges were reversed. Where both edges of"
                        + " every pair point the same way, the two choices are the same.",
                Column.text("problem"),
                defect("signed by G").in("commuting defect"),
                defect("all plus").in("commuting defect"));
        for (String name : List.of("uniform:3", "quads:3", "delaunay:1")) {
            TwoLevels flipped =
                    TwoLevels.of(Gallery.model(name), BETA, Method.REF).flipped(SEED);
            double oriented = flipped.commutingDefect();
            double unoriented = flipped.unoriented().commutingDefect();
            claim.add(unoriented > 100 * oriented, name, oriented, unoriented);
        }
        return claim;
    }

    private static Map<String, Mesh> meshes(String... names) {
        Map<String, Mesh> meshes = new LinkedHashMap<>();
        Stream.of(names).forEach(name -> meshes.put(name, Gallery.model(name).mesh()));
        return meshes;
    }
}

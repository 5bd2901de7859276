package org.curlew.hcurl.catalogue;

import org.curlew.gamg.classical.PointSplitter;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.aggregation.Aggregator;
import org.curlew.hcurl.aggregation.CoarseEdges;
import org.curlew.hcurl.aggregation.EdgeProlongation;
import org.curlew.hcurl.aggregation.NodalProlongation;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.literature.ChebyshevSmoother;
import org.curlew.hcurl.literature.EnergyMinimisation;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Parameters;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoothers;

/** The methods that come with Curlew. They register as a user's do. */
final class BuiltIns implements Plugin {

    @Override
    public void register(Registry registry) {
        coarsenings(registry);
        aggregationRoles(registry);
        pathRoles(registry);
        smoothers(registry);
    }

    private static void coarsenings(Registry registry) {
        registry.coarsening(
                "auto",
                "agglomeration in 2D; in 3D hiptmair-xu where it suits, else merging; classical without G (default)",
                p -> new AutomaticCoarsening());
        registry.meshCoarsening(
                "geo",
                "the Nedelec prolongation between a mesh's refinements",
                p -> problem -> RefinementCoarsening.geo(problem.space()).continuedBy(new AutomaticCoarsening()));
        registry.meshCoarsening(
                "ref",
                "the paper's harmonic interpolation on a mesh's refinements",
                p -> problem -> RefinementCoarsening.ref(problem).continuedBy(new AutomaticCoarsening()));
        registry.coarsening("alg", "the paper's algebraic method: paths between coarse nodes", BuiltIns::paths);
        registry.coarsening("agglomeration", "small blocks of faces, for 2D meshes", p -> new Agglomeration());
        registry.coarsening(
                "merging",
                "merges nodes, on the walls too, for any mesh and material",
                p -> new Merging(p.number("threshold", Merging.USUAL_THRESHOLD))
                        .withStrength(p.part(Strength.class, "strength", "ties")));
        registry.coarsening(
                "hiptmair-xu", "auxiliary nodal spaces, as in AMS; needs coordinates", p -> new HiptmairXu());
        registry.coarsening(
                "aggregation",
                "smoothed aggregation of nodes, for any mesh",
                p -> aggregation(p, "constant", "smoothed"));
        registry.coarsening(
                "energy-min",
                "aggregation with a smoothed P_n, and a commuting P of low energy",
                p -> aggregation(p, "smoothed", "energy"));
        registry.coarsening("reitzinger", "plain aggregation of nodes, a baseline", p -> Aggregation.reitzinger());
        registry.meshCoarsening(
                "injection",
                "a classical C/F splitting with the ideal P, which stagnates; for small meshes",
                p -> problem -> RefinementCoarsening.injection(problem.space()));
        registry.coarsening(
                "classical",
                "Ruge and Stueben's method, for a matrix without G",
                p -> EdgeCoarsening.of(
                        new RugeStueben(p.number("threshold", 0.25))
                                .withSplitter(p.part(PointSplitter.class, "points", "first-pass")),
                        "classical"));
        registry.coarsening(
                "smoothed-aggregation",
                "for a matrix without G that has near-kernel vectors, as in elasticity",
                p -> AutomaticCoarsening.smoothedAggregation(p.number("threshold", 0)));
        registry.part(
                PointSplitter.class,
                "first-pass",
                "next the point on which most others depend",
                p -> PointSplitter.firstPass());
    }

    private static EdgeCoarsening aggregation(Parameters p, String nodal, String prolongation) {
        return Aggregation.smoothed()
                .withStrength(p.part(Strength.class, "strength", "diagonal"))
                .withAggregator(p.part(Aggregator.class, "aggregates", "stars"))
                .withNodalProlongation(p.part(NodalProlongation.class, "nodal", nodal))
                .withCoarseEdges(p.part(CoarseEdges.class, "edges", "adjacent"))
                .withProlongation(p.part(EdgeProlongation.class, "prolongation", prolongation));
    }

    private static void aggregationRoles(Registry registry) {
        registry.part(
                Strength.class,
                "diagonal",
                "A's diagonal, and less across a jump in beta",
                p -> Strength.diagonal(p.number("jump", 20)));
        registry.part(
                Strength.class,
                "ties",
                "A's coupling of the edges that would merge; merging's own",
                p -> Merging.ties());
        registry.part(
                Aggregator.class,
                "stars",
                "a node with its strong neighbours",
                p -> Aggregator.stars(p.number("threshold", 0.15)));
        registry.part(
                Aggregator.class,
                "pairs",
                "pairs of pairs, along the firmest edges",
                p -> Aggregator.pairs(p.integer("passes", 3)));
        registry.part(
                NodalProlongation.class, "constant", "each aggregate's potential", p -> NodalProlongation.constant());
        registry.part(
                NodalProlongation.class,
                "smoothed",
                "one Jacobi step on the Laplacian of the weights",
                p -> NodalProlongation.smoothed(p.number("nodal-damping", 0.67)));
        registry.part(
                CoarseEdges.class,
                "adjacent",
                "between aggregates that a fine edge joins",
                p -> CoarseEdges.adjacent());
        registry.part(
                CoarseEdges.class,
                "overlapping",
                "also between those that P_n gives to one node",
                p -> CoarseEdges.overlapping());
        registry.part(
                EdgeProlongation.class, "tentative", "+1 or -1 between aggregates", p -> EdgeProlongation.tentative());
        registry.part(
                EdgeProlongation.class,
                "smoothed",
                "one Jacobi step on that",
                p -> EdgeProlongation.smoothed(p.number("damping", 2)));
        registry.part(
                EdgeProlongation.class,
                "energy",
                "low energy under P G_c = G P_n, for any P_n",
                p -> new EnergyMinimisation(p.integer("steps", 2), p.number("damping", 2)));
    }

    private static EdgeCoarsening paths(Parameters p) {
        PathCoarsening paths = PathCoarsening.of(
                        p.part(NodalSplitter.class, "splitter", "structural"),
                        p.part(PathMatcher.class, "matcher", "greedy"))
                .withDistance(p.integer("distance", 2));
        String interpolation = p.choice("interpolation", "auto", "harmonic", "sparse", "ideal");
        if (interpolation.equals("sparse") || interpolation.equals("ideal")) {
            return interpolation.equals("sparse")
                    ? paths.withSparseInterpolation()
                    : paths.withInterpolation(Interpolation.ideal());
        }
        double limit = p.number("row-limit", Interpolation.DEFAULT_ROW_LIMIT);
        return interpolation.equals("auto") && limit == Interpolation.DEFAULT_ROW_LIMIT
                ? paths
                : paths.withRowLimit(limit);
    }

    private static void pathRoles(Registry registry) {
        registry.nodalSplitter(
                "structural", "greedy on the pattern of G'AG (the paper's)", p -> NodalSplitter.structural());
        registry.nodalSplitter("edges", "greedy on the edges; fails on quadrilaterals", p -> NodalSplitter.byEdges());
        registry.nodalSplitter(
                "strength",
                "Ruge and Stueben's first pass on the strong couplings",
                p -> NodalSplitter.byStrength(p.number("threshold", 0.25)));
        registry.nodalSplitter(
                "relaxation",
                "adds coarse nodes where compatible relaxation is slow",
                p -> NodalSplitter.byCompatibleRelaxation(p.integer("sweeps", 4), p.number("rate", 0.2)));
        registry.pathMatcher(
                "greedy", "each path in turn, if it is still free (the paper's)", p -> PathMatcher.greedy());
        registry.pathMatcher("maximum-cardinality", "as many paths as possible", p -> PathMatcher.maximumCardinality());
        registry.pathMatcher("maximum-weight", "the stiffest set of paths", p -> PathMatcher.maximumWeight());
    }

    private static void smoothers(Registry registry) {
        registry.smoother(
                "auto", "the coarsening's own, or chosen from the matrix (default)", p -> EdgeSmoothers.auto());
        registry.smoother("hybrid", "Gauss-Seidel on the edges, then on G'AG", p -> EdgeSmoothers.hybrid());
        registry.smoother(
                "patches", "Arnold, Falk and Winther's vertex patches, on the walls too", p -> EdgeSmoothers.patches());
        registry.smoother(
                "local-patches",
                "patches where cells are stretched, and hybrid elsewhere",
                p -> EdgeSmoothers.localPatches());
        registry.smoother("schwarz", "exact solves for the edges at each node", p -> EdgeSmoothers.schwarz());
        registry.smoother(
                "schwarz-l1", "two Schwarz sweeps and l1-Jacobi (the paper's)", p -> EdgeSmoothers.schwarzL1());
        registry.smoother(
                "oss-l1",
                "the same as in its tables, with no patch for an edge between two walls",
                p -> EdgeSmoothers.ossL1());
        registry.smoother(
                "chebyshev",
                "polynomials on the edges, then on G'AG",
                p -> new ChebyshevSmoother(p.integer("degree", 2)));
        registry.smoother("gauss-seidel", "on the edges alone, a baseline", p -> EdgeSmoothers.gaussSeidel());
        registry.smoother("l1-jacobi", "on the edges alone, a baseline", p -> EdgeSmoothers.l1Jacobi());
    }
}

package org.curlew.hcurl.catalogue;

import java.util.List;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.auxiliary.HiptmairXu;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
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
    static final List<Suffix> SMOOTHER_SUFFIXES = List.of(
            new Suffix("+nodal", "with a nodal multigrid cycle on G'AG as well", EdgeSmoothers::withNodalCycle),
            new Suffix("+layers", "with an exact solve in thin layers as well", EdgeSmoothers::withLayerSolve),
            new Suffix(
                    "+vector",
                    "with cycles in the vector nodal space as well; needs coordinates",
                    EdgeSmoothers::withVectorCycles));

    @Override
    public void register(Registry registry) {
        coarsenings(registry);
        pathRoles(registry);
        smoothers(registry);
    }

    private static void coarsenings(Registry registry) {
        registry.coarsening("auto", "agglomeration in 2D, else merging (default)", p -> new AutomaticCoarsening());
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
                p -> new Merging(p.number("threshold", Merging.USUAL_THRESHOLD)));
        registry.coarsening(
                "hiptmair-xu", "auxiliary nodal spaces, as in AMS; needs coordinates", p -> new HiptmairXu());
        registry.coarsening("aggregation", "smoothed aggregation of nodes, for any mesh", p -> Aggregation.smoothed());
        registry.coarsening("reitzinger", "plain aggregation of nodes, a baseline", p -> Aggregation.reitzinger());
        registry.meshCoarsening(
                "injection",
                "a classical C/F splitting with the ideal P, which stagnates; for small meshes",
                p -> problem -> RefinementCoarsening.injection(problem.space()));
    }

    private static EdgeCoarsening paths(Parameters p) {
        PathCoarsening paths =
                PathCoarsening.of(p.nodalSplitter("splitter", "structural"), p.pathMatcher("matcher", "greedy"));
        return p.choice("interpolation", "harmonic", "ideal").equals("ideal")
                ? paths.withInterpolation(Interpolation.ideal())
                : paths.withRowLimit(p.number("row-limit", Interpolation.DEFAULT_ROW_LIMIT));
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
        registry.smoother("gauss-seidel", "on the edges alone, a baseline", p -> EdgeSmoothers.gaussSeidel());
        registry.smoother("l1-jacobi", "on the edges alone, a baseline", p -> EdgeSmoothers.l1Jacobi());
    }
}

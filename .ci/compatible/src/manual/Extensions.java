package manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import likeness.LikenessPlugin;
import org.curlew.gamg.classical.PointSplitter;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.measures.Eigenvalues;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.aggregation.Aggregator;
import org.curlew.hcurl.aggregation.CoarseEdges;
import org.curlew.hcurl.aggregation.EdgeProlongation;
import org.curlew.hcurl.aggregation.NodalProlongation;
import org.curlew.hcurl.aggregation.Strength;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.plugin.Registry;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Ranges;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;

/** The reference in extending.md: a user's method in each role, each of which records that it was called. */
final class Extensions implements Plugin {
    private final Set<String> called = new HashSet<>();

    private final Strength strength = level -> noting("strength", level.matrix().diagonal());
    private final Aggregator aggregator =
            (level, weights) -> noting("aggregates", Aggregator.stars(0.15).labels(level, weights));
    private final NodalProlongation nodal = (level, weights, constant) -> noting("nodal", constant);
    private final CoarseEdges edges =
            (level, p) -> noting("edges", new Triplets(p.numColumns() + 1, p.numColumns() + 1).toMatrix());
    private final EdgeProlongation prolongation = (a, graph) -> noting("prolongation", graph.tentative());

    static void run() throws IOException {
        Inputs cube = Inputs.cube();
        new Extensions().byName(Inputs.square());
        new Extensions().inJava(cube);
        copies(cube);
        buildingBlocks(cube);
    }

    private <T> T noting(String role, T result) {
        called.add(role);
        return result;
    }

    @Override
    public void register(Registry registry) {
        registry.coarsening("mine", "merging, wrapped", p -> {
            String read = p.number("share", 0) + " " + p.integer("count", 0) + " " + p.choice("side", "left", "right");
            return noting(read, new Wrapper(new Merging().withStrength(p.part(Strength.class, "strength", "ties"))));
        });
        registry.coarsening(
                "scalar", "without G", p -> noting("scalar", EdgeCoarsening.of(new RugeStueben(0.25), "scalar")));
        registry.meshCoarsening("on-mesh", "ref", p -> problem -> noting("mesh", RefinementCoarsening.ref(problem)));
        registry.smoother("mine", "Hiptmair's", p -> this::smoother);
        registry.nodalSplitter(
                "mine",
                "the paper's",
                p -> graph -> noting("splitter", NodalSplitter.structural().coarseNodes(graph)));
        registry.pathMatcher(
                "mine",
                "the paper's",
                p -> (graph, paths) -> noting("matcher", PathMatcher.greedy().match(graph, paths)));
        registry.part(Strength.class, "mine", "the diagonal", p -> strength);
        registry.part(Aggregator.class, "mine", "stars", p -> aggregator);
        registry.part(NodalProlongation.class, "mine", "constant", p -> nodal);
        registry.part(CoarseEdges.class, "mine", "no further ones", p -> edges);
        registry.part(EdgeProlongation.class, "mine", "tentative", p -> prolongation);
        registry.part(
                PointSplitter.class,
                "mine",
                "the first pass",
                p -> (a, strong) -> noting("points", PointSplitter.firstPass().coarsePoints(a, strong)));
    }

    private Smoother smoother(EdgeLevel level) {
        assertThat(level.coarseSpace()).isPresent();
        return noting(
                "smoother",
                Smoothers.sequence(
                        new OwnSmoother(level.matrix(), 1),
                        Smoothers.subspaceCorrection(
                                level.matrix(),
                                level.gradient(),
                                level.depth() == 0 ? RugeStueben::cycleFor : SparseCholesky::of)));
    }

    private void byName(Inputs in) throws IOException {
        Catalogue catalogue = Catalogue.withPlugins(List.of(this, new LikenessPlugin()));
        for (String name : List.of(
                "mine:share=0.5:count=3:side=right:strength=likeness:power=2",
                "on-mesh",
                "alg:splitter=mine:matcher=mine",
                "energy-min:strength=mine:aggregates=mine:nodal=mine:edges=mine:prolongation=mine")) {
            in.isSolvedBy(CurlSolver.builder(EdgeSystem.builder(in.problem).build())
                    .coarsening(catalogue.coarsening(name, in.problem))
                    .smoother(catalogue.smoother("mine"))
                    .coarsestSize(20));
        }
        double[] b = Vectors.random(in.laplacian.numRows(), 1);
        for (String name : List.of("scalar", "classical:points=mine")) {
            CurlSolver.Builder builder =
                    CurlSolver.builder(EdgeSystem.builder(in.laplacian)).coarsestSize(20);
            Expect.solves(
                    in.laplacian,
                    b,
                    builder.coarsening(catalogue.coarsening(name)).build().solve(b));
        }
        assertThat(called)
                .containsExactlyInAnyOrder(
                        "0.5 3 right",
                        "adapted",
                        "mesh",
                        "scalar",
                        "smoother",
                        "splitter",
                        "matcher",
                        "strength",
                        "aggregates",
                        "nodal",
                        "edges",
                        "prolongation",
                        "points");

        Path services = Files.createDirectories(Path.of("plugin/META-INF/services"));
        Files.writeString(services.resolve("org.curlew.hcurl.plugin.Plugin"), "stars.StarPlugin\n");
        try (var loader =
                new URLClassLoader(new URL[] {Path.of("plugin").toUri().toURL()})) {
            Catalogue found = Catalogue.withPlugins(ServiceLoader.load(Plugin.class, loader));
            in.isSolvedBy(in.builder().coarsening(found.coarsening("stars:damping=2")));
        }
    }

    private void inJava(Inputs in) {
        in.isSolvedBy(in.builder()
                .coarsening(Aggregation.smoothed()
                        .withStrength(strength)
                        .withAggregator(aggregator)
                        .withNodalProlongation(nodal)
                        .withCoarseEdges(edges)
                        .withProlongation(prolongation)));
        in.isSolvedBy(
                CurlSolver.builder(EdgeSystem.builder(in.problem).build()).coarsening(new Wrapper(new Merging())));
        assertThat(called)
                .containsExactlyInAnyOrder(
                        "strength", "aggregates", "nodal", "edges", "prolongation", "adapted", "smoother");
    }

    private static void copies(Inputs in) {
        in.isSolvedBy(in.builder()
                .coarsening(Aggregation.smoothed().withProlongation(new EnergyMinimisation(2, 1)))
                .smoother(new ChebyshevSmoother(2)));
    }

    private static void buildingBlocks(Inputs in) {
        double[] counted = new double[1000];
        Ranges.over(counted.length).forEach((from, to) -> Arrays.fill(counted, from, to, 2));
        assertThat(Ranges.sum(
                        counted.length,
                        (from, to) -> Arrays.stream(counted, from, to).sum()))
                .isEqualTo(2000);
        Expect.near(Vectors.dot(in.b, in.b), Expect.dot(in.b, in.b), 1e-12);
        assertThat(Vectors.norm(new double[] {3, 4})).isEqualTo(5);
        CsrMatrix pair = new Triplets(2, 2)
                .add(0, 0, 2)
                .add(0, 1, 1)
                .add(1, 0, 1)
                .add(1, 1, 2)
                .toMatrix();
        Expect.near(
                Eigenvalues.largest(pair, (r, z) -> System.arraycopy(r, 0, z, 0, 2))
                        .value(),
                3,
                0.01);

        CurlSolver costly = in.isSolvedBy(in.builder().smoother(level -> new OwnSmoother(level.matrix(), 1e12)));
        assertThat(costly.multigrid().work()).isGreaterThan(1e12);
    }

    /** Takes another coarsening's P, and gives all the advice anew. */
    private final class Wrapper implements EdgeCoarsening {
        private final EdgeCoarsening inner;

        Wrapper(EdgeCoarsening inner) {
            this.inner = inner;
        }

        @Override
        public EdgeCoarsening adaptedTo(EdgeLevel finest, Renumbering renumbering) {
            assertThat(renumbering.originalEdges()).hasSize(finest.edgeCount());
            assertThat(renumbering.originalNodes()).hasSize(finest.nodeCount());
            assertThat(finest.coordinates().orElseThrow().length).isEqualTo(finest.dimension());
            Walls walls = finest.walls();
            assertThat(walls.isOnWall(walls.nodeCount() - 1)).isTrue();
            assertThat(walls.neighbours().numRows()).isEqualTo(walls.nodeCount());
            assertThat(walls.tail(0)).isNotEqualTo(walls.head(0));
            return noting("adapted", this);
        }

        @Override
        public Optional<Step> coarsen(EdgeLevel level) {
            return inner.coarsen(level).map(step -> {
                Aggregates aggregates = step.space().advice(Aggregates.class).orElseThrow();
                CoarseSpace space = CoarseSpace.of(step.space().prolongation())
                        .withOverCorrection(1.2)
                        .withAdvice(
                                Walls.class, step.space().advice(Walls.class).orElseThrow())
                        .withAdvice(Aggregates.class, new Aggregates(aggregates.labels(), aggregates.count()))
                        .withAdvice(EdgeSmoother.class, Extensions.this::smoother);
                return new Step(space, step.coarseGradient(), new Wrapper(step.next()));
            });
        }
    }
}

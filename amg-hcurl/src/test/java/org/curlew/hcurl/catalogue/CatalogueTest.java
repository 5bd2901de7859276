package org.curlew.hcurl.catalogue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.hcurl.AutomaticCoarsening;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.agglomeration.Agglomeration;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.paths.NodalSplitter;
import org.curlew.hcurl.paths.PathCoarsening;
import org.curlew.hcurl.paths.PathMatcher;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.hcurl.smoothing.EdgeSmoother;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CatalogueTest {
    private static final Catalogue BUILT_IN = Catalogue.builtIn();
    private static final Discretisation SQUARE = Discretisation.of(
            EdgeSpace.dirichlet(Grids.nested(CellType.TRIANGLE, 2, 3)),
            Coefficient.constant(1),
            Coefficient.constant(0.01));
    private static final Plugin TUNED = registry -> registry.smoother(
            "tuned",
            "shows its parameters",
            p -> new Label(p.number("weight", 1) + " " + p.choice("kind", "a", "a+b")));

    private record Label(String text) implements EdgeSmoother {
        @Override
        public Smoother setUp(EdgeLevel level) {
            return EdgeSmoothers.hybrid().setUp(level);
        }

        @Override
        public String toString() {
            return text;
        }
    }

    @Test
    void namesGiveTheSolverThatCodeGives() {
        double[] byName =
                solve(BUILT_IN.coarsening("alg:splitter=strength:threshold=0.5"), BUILT_IN.smoother("schwarz+nodal"));
        EdgeCoarsening paths = PathCoarsening.of(NodalSplitter.byStrength(0.5), PathMatcher.greedy());

        assertThat(byName)
                .isEqualTo(solve(paths, EdgeSmoothers.withNodalCycle(EdgeSmoothers.schwarz())))
                .isNotEqualTo(solve(paths, EdgeSmoothers.schwarz()));
    }

    @Test
    void onlyAMeshCoarseningNeedsTheDiscretisation() {
        EdgeCoarsening ref = RefinementCoarsening.ref(SQUARE).continuedBy(new AutomaticCoarsening());

        assertThat(BUILT_IN.needsMesh("ref")).isTrue();
        assertThat(BUILT_IN.needsMesh("alg")).isFalse();
        assertThat(solve(BUILT_IN.coarsening("ref", SQUARE), EdgeSmoothers.hybrid()))
                .isEqualTo(solve(ref, EdgeSmoothers.hybrid()));
        assertThat(BUILT_IN.coarsening("agglomeration", SQUARE)).isInstanceOf(Agglomeration.class);
        assertRefused(() -> BUILT_IN.coarsening("ref"), "ref needs a mesh");
        assertRefused(() -> BUILT_IN.needsMesh("ref:x=1"), "it takes none");
    }

    @Test
    void listingsGiveParametersWithTheirDefaults() {
        assertThat(BUILT_IN.nodalSplitters())
                .filteredOn(listing -> listing.name().equals("relaxation"))
                .singleElement()
                .satisfies(listing ->
                        assertThat(listing.parameters()).containsExactly(entry("sweeps", "4"), entry("rate", "0.2")));
        assertThat(BUILT_IN.smootherSuffixes()).extracting(Listing::name).contains("+nodal");
    }

    @Test
    void suffixesApplyFromTheLeft() {
        assertThat(BUILT_IN.smoother("hybrid+nodal+twice"))
                .isEqualTo(EdgeSmoothers.twice(EdgeSmoothers.withNodalCycle(EdgeSmoothers.hybrid())));
        assertThat(BUILT_IN.smoother("hybrid+twice+nodal"))
                .isEqualTo(EdgeSmoothers.withNodalCycle(EdgeSmoothers.twice(EdgeSmoothers.hybrid())));
        assertRefused(
                () -> BUILT_IN.smoother("hybrid+h+nodal"),
                "no smoother suffix '+h'; choose from +nodal, +layers, +vector, +twice");
    }

    @Test
    void aPlusInAValueIsNoSuffix() {
        Catalogue catalogue = Catalogue.withPlugins(List.of(TUNED));

        assertThat(catalogue.smoother("tuned:weight=1e+3")).hasToString("1000.0 a");
        assertThat(catalogue.smoother("tuned:weight=+.5:kind=a+b+nodal")).hasToString("0.5 a+b+nodal");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "hybrid+nodl | no smoother suffix '+nodl'; choose from +nodal",
                "hybrid+ | no smoother suffix '+'",
                "tuned+nodal:weight=2 | write it after the parameters",
                "tuned:weight=2+nodl | if '+nodl' is a suffix, choose from +nodal",
                "best+nodal | no smoother 'best'"
            })
    void aBadSuffixIsRefused(String text, String message) {
        assertRefused(() -> Catalogue.withPlugins(List.of(TUNED)).smoother(text), message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NaN", "Infinity", "1e999", "1f", "0x1p3", "1,5", " 1"})
    void aNumberIsAFiniteDecimal(String word) {
        assertRefused(() -> BUILT_IN.coarsening("alg:row-limit=" + word), "must be a number");
    }

    @Test
    void aPluginReplacesABuiltInOfALaterRelease() {
        EdgeCoarsening mine = new Agglomeration();
        Catalogue catalogue = laterRelease(registry -> {
            registry.coarsening("novel", "the plug-in's", p -> mine);
            registry.smoother("alg", "the plug-in's", p -> new Label("mine"));
        });

        assertThat(laterRelease().needsMesh("novel")).isTrue();
        assertThat(catalogue.needsMesh("novel")).isFalse();
        assertThat(catalogue.coarsening("novel")).isSameAs(mine);
        assertThat(catalogue.smoother("alg")).hasToString("mine");
        assertThat(catalogue.addedCoarsenings()).containsExactly("novel");
        assertThat(catalogue.coarsenings())
                .filteredOn(listing -> listing.name().equals("novel"))
                .extracting(Listing::description)
                .containsExactly("the plug-in's");
    }

    @ParameterizedTest
    @ValueSource(strings = {"novel", "mine"})
    void twoPluginsCannotShareAName(String name) {
        Plugin plugin = registry -> registry.coarsening(name, "", p -> new Agglomeration());

        assertRefused(() -> laterRelease(plugin, plugin), "two coarsenings called '" + name + "'");
    }

    @Test
    void theFirstReleasesNamesAreReserved() {
        assertRefused(
                () -> laterRelease(registry -> registry.coarsening("ref", "", p -> new Agglomeration())),
                "two coarsenings called 'ref'");
        assertRefused(
                () -> laterRelease(registry -> registry.nodalSplitter("edges", "", p -> NodalSplitter.byEdges())),
                "two nodal splitters called 'edges'");
        assertRefused(
                () -> laterRelease(registry -> registry.pathMatcher("greedy", "", p -> PathMatcher.greedy())),
                "two path matchers called 'greedy'");
        assertRefused(
                () -> laterRelease(registry -> registry.smoother("hybrid", "", p -> EdgeSmoothers.hybrid())),
                "two smoothers called 'hybrid'");
    }

    /** Its new smoother has a name that release 1.0.0 reserves only for a coarsening. */
    private static Catalogue laterRelease(Plugin... plugins) {
        Plugin builtIns = registry -> {
            new BuiltIns().register(registry);
            registry.meshCoarsening("novel", "built in", p -> RefinementCoarsening::ref);
            registry.smoother("alg", "built in", p -> EdgeSmoothers.hybrid());
        };
        return new Catalogue(new Roles(builtIns, List.of(plugins)));
    }

    private static double[] solve(EdgeCoarsening coarsening, EdgeSmoother smoother) {
        return CurlSolver.builder(SQUARE.matrix(), SQUARE.gradient())
                .coarsening(coarsening)
                .smoother(smoother)
                .build()
                .solve(SQUARE.space().load((cell, point) -> new double[] {point[1], 1}))
                .x();
    }

    private static void assertRefused(ThrowingCallable call, String message) {
        assertThatThrownBy(call).isInstanceOf(InputException.class).hasMessageContaining(message);
    }
}

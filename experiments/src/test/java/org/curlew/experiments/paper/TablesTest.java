package org.curlew.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.curlew.experiments.paper.Study.Series;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.krylov.KrylovMethod;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.Vectors;
import org.curlew.workbench.catalogue.Repeated;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The four tables against the published ones. The first rows run always, and the larger ones with the slow tests. */
class TablesTest {
    @Test
    void table1HasThePublishedHierarchiesAndCounts() {
        checkUniform(4);
        checkUniform(5);
    }

    @Test
    void table2ShowsGeoDecayingUnderJumps() {
        assertThat(checkStripes(4)).isLessThan(checkStripes(5));
    }

    @Test
    void table3ShowsAlgDecayingOnShuffledNodes() {
        checkDelaunay(3);
    }

    @Test
    void table4ShowsAlgHoldingWithTwoLevels() {
        checkTwoLevels(3);
    }

    @Test
    @Tag("slow")
    void theLargerRowsHoldToo() {
        List.of(6, 7, 8).forEach(TablesTest::checkUniform);
        assertThat(checkStripes(6)).isLessThan(checkStripes(7));
        assertThat(checkDelaunay(3)).isLessThan(checkDelaunay(4));
        checkTwoLevels(4);
        checkRefinements(3, 5);
        assertThat(run(3, "Ours", 5).pcg().iterations()).isLessThanOrEqualTo(11);
    }

    @Test
    void theCountInThePreconditionersNormIsThePublishedOneWithinOne() {
        for (String method : List.of("Geo", "Alg")) {
            int published = published(1, method, 5).pcgIterations();
            assertThat(run(1, method, 5).pcgInOwnNorm()).isBetween(published - 1.0, published + 0.0);
        }
    }

    @Test
    void patchesAtTheWallsMendRefsCyclesInTable3() {
        Discretisation problem = Gallery.build("delaunay:3");
        Multigrid cycle = Method.REF
                .levels(problem, Study.MOST_LEVELS)
                .cycle(
                        level -> {
                            Smoother sweep = Smoothers.schwarz(
                                    level.matrix(), level.walls().edgesAtNodes());
                            return new Repeated(Smoothers.sequence(
                                    sweep, Smoothers.transposed(sweep), Smoothers.l1Jacobi(level.matrix())));
                        },
                        Cycle.V);
        double[] b = problem.matrix().times(Vectors.random(problem.space().size(), 1));

        Solution solution =
                KrylovMethod.STATIONARY.solve(problem.matrix(), cycle, b, new double[b.length], Stopping.standard());

        assertThat(solution.iterations())
                .isLessThanOrEqualTo(published(3, "Ref", 3).cycles() + 2)
                .isLessThan(run(3, "Ref", 3).result().cycles());
    }

    private static void checkUniform(int level) {
        for (String method : List.of("Geo", "Ref", "Alg")) {
            TableRun run = run(1, method, level);
            assertPublishedHierarchy(run, 1, method, level);
            assertThat(run.alone().converged()).isTrue();
            assertThat(run.result().cycles())
                    .isLessThanOrEqualTo(published(1, method, level).cycles() + 2);
            assertThat(run.result().pcgIterations()).isLessThanOrEqualTo(10);
        }
    }

    /** Returns Geo's cycles. */
    private static int checkStripes(int level) {
        for (String method : List.of("Ref", "Alg")) {
            TableRun run = run(2, method, level);
            assertPublishedHierarchy(run, 2, method, level);
            assertThat(run.result().cycles()).isLessThanOrEqualTo(13);
            assertThat(run.result().pcgIterations()).isLessThanOrEqualTo(8);
        }
        int geo = run(2, "Geo", level).result().cycles();
        assertThat(geo).isGreaterThan(80);
        return geo;
    }

    /** Returns the PCG iterations of the shuffled Alg. */
    private static int checkDelaunay(int level) {
        checkRefinements(3, level);
        assertThat(run(3, "Ours", level).pcg().iterations()).isLessThanOrEqualTo(11);
        TableRun shuffled = run(3, "Shuf", level);
        assertThat(shuffled.pcg().iterations()).isGreaterThan(20);
        assertThat(shuffled.largestBlock()).isGreaterThan(500);
        return shuffled.pcg().iterations();
    }

    private static void checkTwoLevels(int level) {
        checkRefinements(4, level);
        assertThat(run(4, "Shuf", level).pcg().iterations()).isLessThanOrEqualTo(14);
    }

    private static void checkRefinements(int table, int level) {
        TableRun geo = run(table, "Geo", level);
        TableRun ref = run(table, "Ref", level);
        assertPublishedHierarchy(geo, table, "Geo", level);
        assertPublishedHierarchy(ref, table, "Ref", level);
        assertThat(ref.pcg().iterations())
                .isLessThanOrEqualTo(9)
                .isLessThan(geo.pcg().iterations());
    }

    private static void assertPublishedHierarchy(TableRun run, int table, String heading, int level) {
        Result published = published(table, heading, level);
        assertThat(run.result().hasHierarchyOf(published))
                .as("%s against %s", run.result(), published)
                .isTrue();
    }

    private static TableRun run(int table, String heading, int level) {
        Series series = series(table, heading);
        TableRun run = TableRun.of(
                series.family() + ":" + level,
                series.coarsening(),
                Study.of(table).get(0).mostLevels());
        assertThat(run.pcg().converged())
                .as("PCG for %s at level %d", series, level)
                .isTrue();
        return run;
    }

    private static Result published(int table, String heading, int level) {
        return new Published(table).of(series(table, heading), level).orElseThrow();
    }

    private static Series series(int table, String heading) {
        return Study.of(table).get(0).series(List.of(), Catalogue.builtIn()).stream()
                .filter(s -> s.heading().equals(heading))
                .findFirst()
                .orElseThrow();
    }
}

package org.curlew.workbench.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.curlew.gamg.interpolation.Interpolation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.measures.Diagnosis;
import org.curlew.hcurl.measures.Verdict;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.problems.Problem;
import org.curlew.problems.Problems;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the verdict's advice, and counts the iterations. */
class AdviceTest {
    @ParameterizedTest
    @CsvSource({"tetrahedra:8k, aggregation, SMOOTHER", "stripes:4, geo, INTERPOLATION"})
    void theCureOfThePartThatIsBlamedHelpsMore(String input, String coarsening, Verdict.Blame blame) {
        Problem problem = Problems.load(input);
        CurlSolver solver = builder(problem, coarsening).build();
        CsrMatrix a = solver.hierarchy().matrix(0);
        CsrMatrix p = solver.hierarchy().coarseSpace(0).prolongation();
        double[] rowSums = a.absoluteRowSums();
        CoarseSpace better = solver.hierarchy()
                .coarseSpace(0)
                .splitting()
                .map(splitting -> CoarseSpace.of(a, splitting, Interpolation.harmonic()))
                .orElse(CoarseSpace.of(p.plus(-2, a.times(p).map((i, j, value) -> value / rowSums[i]))));
        EdgeCoarsening withBetterP = level -> Optional.of(
                new EdgeCoarsening.Step(better, solver.levels().get(1).gradient(), below -> Optional.empty()));

        int smoothed =
                iterations(builder(problem, coarsening).smoother(EdgeSmoothers.twice(EdgeSmoothers.hybrid())), problem);
        int interpolated = iterations(builder(problem, coarsening).coarsening(withBetterP), problem);

        assertThat(Diagnosis.of(solver).verdict().blame()).isEqualTo(blame);
        assertThat(blame == Verdict.Blame.SMOOTHER ? interpolated - smoothed : smoothed - interpolated)
                .isGreaterThan(2);
    }

    @ParameterizedTest
    @CsvSource("stripline:2k, at the walls")
    void namesWhereTheSlowErrorsLie(String input, String place) {
        assertThat(Diagnosis.of(builder(Problems.load(input), "aggregation")
                                .smoother(EdgeSmoothers.auto())
                                .build())
                        .verdict()
                        .reason())
                .contains(place);
    }

    @Test
    @Tag("slow")
    void namesAThinLayerToo() {
        namesWhereTheSlowErrorsLie("sheets:4k", "in a thin layer");
    }

    @Test
    void namesNoPlaceWhereTheyAreEverywhere() {
        assertThat(Diagnosis.of(builder(Problems.load("unstructured:3k"), "reitzinger")
                                .build())
                        .levels()
                        .get(0)
                        .whereabouts())
                .isEmpty();
    }

    private static CurlSolver.Builder builder(Problem problem, String coarsening) {
        return CurlSolver.builder(problem.system())
                .coarsening(Catalogue.builtIn()
                        .coarsening(coarsening, problem.discretisation().orElseThrow()))
                .smoother(EdgeSmoothers.hybrid())
                .maxLevels(2);
    }

    private static int iterations(CurlSolver.Builder builder, Problem problem) {
        return builder.build().solve(problem.randomRightHandSide()).iterations();
    }
}

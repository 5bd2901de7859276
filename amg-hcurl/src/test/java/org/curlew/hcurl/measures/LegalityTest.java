package org.curlew.hcurl.measures;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.gamg.smoothing.Smoother;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Renumbering;
import org.curlew.hcurl.measures.Violation.Rule;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LegalityTest {
    // Edges 0 to 3 run from node 0 through node 4 to node 1, and from node 2 through node 4 to node 3.
    private static final EdgeLevel CROSS =
            EdgeLevel.of(CsrMatrix.identity(4), EdgeLevel.incidence(new int[] {0, 4, 2, 4}, new int[] {4, 1, 4, 3}, 5));

    private final Discretisation problem = Squares.uniform(3, 0.01);
    private final EdgeLevel level = Squares.level(problem);
    private final EdgeCoarsening.Step step = Squares.refStep(problem);

    @ParameterizedTest
    @ValueSource(ints = {0, 7, 23, 39})
    void aWrongSignIsNamed(int path) {
        CsrMatrix r = step.space().splitting().orElseThrow().r();
        int edge = r.column(r.rowStart(path));
        CsrMatrix flipped = r.map((c, e, weight) -> e == edge ? -weight : weight);

        assertThat(Legality.of(level).ofPaths(r)).isEmpty();
        assertThat(Legality.of(level).ofPaths(flipped)).singleElement().satisfies(found -> {
            assertThat(found.rule()).isEqualTo(Rule.SIGN_AGAINST_GRADIENT);
            assertThat(found.edges()).contains(edge).hasSize(2);
            assertThat(found.message()).contains("path " + (path + 1) + " ", "edge " + (edge + 1) + " ");
        });
    }

    @Test
    void crossingPathsShareAMiddleNode() {
        CsrMatrix r = new Triplets(2, 4)
                .add(0, 0, 1)
                .add(0, 1, 1)
                .add(1, 2, 1)
                .add(1, 3, 1)
                .toMatrix();

        assertThat(Legality.of(CROSS).ofPaths(r))
                .extracting(Violation::message)
                .containsExactly("node 5 is the middle of path 1 at edge 1, but path 2 uses it too, at edge 3");
    }

    @Test
    void overlappingPathsAreNamedInTheUsersNumberingToo() {
        CsrMatrix r = new Triplets(2, 4).add(0, 2, 1).add(1, 2, 1).toMatrix();
        var renumbering = new Renumbering(new int[] {3, 2, 9, 0}, Indices.identity(5));

        assertThat(new Legality(CROSS, renumbering).ofPaths(r))
                .extracting(Violation::message)
                .containsExactly("paths 1 and 2 overlap in edge 3 (row 10 of A)");
    }

    @Test
    void aLoopMayBeginWhereAnotherPathEnds() {
        var lollipop = EdgeLevel.of(
                CsrMatrix.identity(4), EdgeLevel.incidence(new int[] {0, 1, 2, 0}, new int[] {1, 2, 0, 3}, 4));
        CsrMatrix r = new Triplets(2, 4)
                .add(0, 0, 1)
                .add(0, 1, 1)
                .add(0, 2, 1)
                .add(1, 3, 1)
                .toMatrix();

        assertThat(Legality.of(lollipop).ofPaths(r)).isEmpty();
    }

    @Test
    void thePapersPatchesMissTheTwoCornerDiagonals() {
        List<Violation> found = Legality.of(level).ofSmoother(Smoothers.schwarz(level.matrix(), level.edgesAtNodes()));

        assertThat(found).hasSize(2).allSatisfy(violation -> {
            assertThat(violation.rule()).isEqualTo(Rule.UNKNOWN_IN_NO_PATCH);
            assertThat(level.gradient().rowLength(violation.edges().get(0))).isZero();
        });
        assertThat(Legality.of(level).ofSmoother(EdgeSmoothers.schwarz().setUp(level)))
                .isEmpty();
    }

    @Test
    void twoForwardSweepsAreNotMirrored() {
        Smoother sweep = EdgeSmoothers.schwarz().setUp(level);
        Smoother forwardTwice = new Smoother() {
            @Override
            public void presmooth(double[] b, double[] x) {
                sweep.presmooth(b, x);
            }

            @Override
            public void postsmooth(double[] b, double[] x) {
                sweep.presmooth(b, x);
            }
        };

        assertThat(Legality.of(level).ofSmoother(forwardTwice))
                .extracting(Violation::rule)
                .containsExactly(Rule.SMOOTHER_NOT_MIRRORED);
    }

    @Test
    void aColumnThatCombinesOthersIsFoundWhateverItsScale() {
        CsrMatrix p = step.space().prolongation();
        CsrMatrix mixed = p.times(
                new Triplets(p.numColumns(), 1).add(2, 0, 3e-9).add(5, 0, -7e-9).toMatrix());

        assertThat(Legality.of(level).ofCoarsening(CoarseSpace.of(p), step.coarseGradient()))
                .isEmpty();
        assertThat(Legality.of(level).ofCoarsening(CoarseSpace.of(p.beside(mixed)), step.coarseGradient()))
                .extracting(Violation::rule)
                .containsExactly(Rule.UNUSABLE_COARSE_EDGE);
    }

    @Test
    void aZeroColumnAndABadCoarseGradientAreFound() {
        CsrMatrix p = step.space().prolongation().map((e, c, value) -> c == 5 ? 0 : value);
        CoarseSpace space =
                CoarseSpace.of(level.matrix(), step.space().splitting().orElseThrow(), (a, s) -> p);
        CsrMatrix unsigned = step.coarseGradient().map((c, node, value) -> 1);

        assertThat(Legality.of(level).ofCoarsening(space, step.coarseGradient()))
                .extracting(Violation::rule)
                .containsExactly(Rule.NOT_AN_INTERPOLATION, Rule.UNUSABLE_COARSE_EDGE);
        assertThat(Legality.of(level).ofCoarsening(step.space(), unsigned))
                .extracting(Violation::rule)
                .containsOnly(Rule.COARSE_GRADIENT_ROW);
    }
}

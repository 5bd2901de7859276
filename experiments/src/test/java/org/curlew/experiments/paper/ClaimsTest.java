package org.curlew.experiments.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.curlew.experiments.paper.TheoryClaims.Case;
import org.curlew.fem.EdgeSpace;
import org.curlew.problems.gallery.Gallery;
import org.curlew.problems.gallery.Model;
import org.junit.jupiter.api.Test;

/** The paper's claims, and a planted fault which shows that the checks can fail. */
class ClaimsTest {
    private static final List<Case> CASES = TheoryClaims.standardCases();
    private static final Model UNIFORM = Gallery.model("uniform:3");

    @Test
    void theSplittingIsOrthonormalAndInterpolated() {
        assertThat(CASES)
                .allSatisfy(
                        c -> assertThat(c.levels().identityDefects()).containsOnly(new double[] {0}, within(1e-14)));
    }

    @Test
    void theLemmaHoldsAlsoWhereItsAssumptionFails() {
        assertThat(CASES).allSatisfy(c -> assertThat(c.limit().lemma()).isLessThan(1e-12));
        // One gradient for the centre of each of the 4 x 4 coarse squares.
        assertThat(Case.of("quads:3", Method.REF).limit().interiorNullity()).isEqualTo(16);
    }

    @Test
    void theSparseInterpolationIsIdealUpToGradients() {
        assertThat(CASES).extracting(Case::limit).allSatisfy(limit -> {
            assertThat(limit.etaSparse()).isCloseTo(1, within(1e-9));
            assertThat(limit.etaIdeal()).isCloseTo(1, within(1e-9));
            assertThat(limit.kernel()).isLessThan(1e-12);
            assertThat(limit.difference()).isLessThan(1e-12);
        });
    }

    @Test
    void theCommutingDefectIsZeroAtFirstAndGrowsLinearly() {
        assertThat(CASES).allSatisfy(c -> {
            double[] defects = c.commutingDefects();
            assertThat(c.limit().commuting()).isLessThan(1e-11);
            assertThat(defects[2] / defects[0]).isCloseTo(100, within(1.0));
        });
    }

    @Test
    void refEqualsGeoOnAffineCellsAlone() {
        assertThat(ObservedClaims.distanceFromGeo(UNIFORM.mesh(), 0.01)).isLessThan(0.002 * 0.01);
        assertThat(ObservedClaims.refEqualsGeo().failures()).containsExactly("trapezoids");
    }

    @Test
    void algFindsTheRefinementOfSquaresInRowOrderButNotOfTriangles() {
        assertThat(ObservedClaims.algEqualsRef().failures()).containsExactly("quads:5 with shuffled nodes");
        assertThat(TwoLevels.of(UNIFORM, 0.01, Method.ALG).pathsNotIn(TwoLevels.of(UNIFORM, 0.01, Method.REF)))
                .isPositive();
    }

    @Test
    void injectionStagnates() {
        assertThat(ObservedClaims.injectionStagnates(4).failures()).isEmpty();
        assertThat(TableRun.of("uniform:4", "injection", 2).alone().lastRatio()).isCloseTo(0.92, within(0.01));
    }

    @Test
    void unorientedPairsBreakTheLemmaAndBothTheorems() {
        assertThat(ObservedClaims.unorientedPairs().failures()).isEmpty();
        TwoLevels ref = TwoLevels.of(UNIFORM, 0.01, Method.REF);
        assertThat(ref.unoriented().commutingDefect()).isCloseTo(ref.commutingDefect(), within(1e-12));

        // Reversing one half of every other pair in R alone is the same fault, seen in the mesh's own orientation.
        var r = ref.splitting().r();
        TwoLevels faulty = TwoLevels.harmonic(
                ref.a(), ref.g(), r.map((i, j, value) -> i % 2 == 0 && j == r.column(r.rowStart(i)) ? -value : value));
        var limit = SingularLimit.of(EdgeSpace.dirichlet(UNIFORM.mesh()).curlCurl(UNIFORM.mu()), faulty);
        assertThat(List.of(limit.lemma(), limit.kernel(), limit.difference(), limit.commuting()))
                .allMatch(defect -> defect > 0.01);
        assertThat(new TheoryClaims(List.of(
                                new Case("faulty", faulty, limit, CASES.get(0).commutingDefects())))
                        .all())
                .extracting(claim -> claim.failures().size())
                .containsExactly(0, 1, 1, 1);
    }
}

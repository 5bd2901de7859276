package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems that must be refused before solving, with the place and the likely cause. */
class RefusalTest {
    private static final Sample CLEAN = Sample.q(16);

    private static void assertRefused(Sample sample, String... texts) {
        assertThatThrownBy(sample::solver).isInstanceOf(InputException.class).hasMessageContainingAll(texts);
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE,4", "TRIANGLE,16", "QUADRILATERAL,12", "TETRAHEDRON,5", "HEXAHEDRON,5"})
    void gInAnotherOrderOrientationOrScaling(CellType type, int n) {
        Sample sample = Sample.of(EdgeSpace.dirichlet(Sample.bent(Grids.unit(type, n))), Sample.BETA);
        double[] random = Vectors.random(sample.size(), 2);
        assertRefused(sample.withRowsOfG(Sample.shuffled(sample.size())), "another order", "nodes ");
        assertRefused(sample.withG((i, j, value) -> Math.signum(random[i]) * value), "orient the edges differently");
        double[] lengths = Arrays.stream(random).map(v -> 2 + v).toArray();
        assertRefused(new Sample(sample.rescaled(lengths).a(), sample.g()), "its edge's length");
    }

    @Test
    void gThatIsNoIncidenceMatrix() {
        assertRefused(new Sample(CLEAN.a(), Sample.q(4).g()), "G is 40 x 9", "736 rows");
        assertRefused(new Sample(CLEAN.a(), EdgeSpace.natural(Sample.square(16)).gradient()), "remove their rows");
        assertRefused(new Sample(CLEAN.g(), CLEAN.a()), "swapped");
        assertRefused(CLEAN.withG((i, j, value) -> 0), "zero throughout");
        assertRefused(CLEAN.withG((i, j, value) -> 1), "same sign", "row ");
        assertRefused(CLEAN.withG((i, j, value) -> i == 300 ? 1 : value), "same sign", "row 301");
        assertRefused(CLEAN.withG((i, j, value) -> i == 300 && value > 0 ? 0.5 : value), "row 301", "hanging");
        assertRefused(CLEAN.withG((i, j, value) -> i == 300 ? Double.NaN : value), "G holds NaN in row 301");
        CsrMatrix three = CsrMatrix.fromRows(CLEAN.size(), CLEAN.g().numColumns(), (i, row) -> {
            row.addRow(1, CLEAN.g(), i);
            row.add(0, i == 300 ? 0.5 : 0);
        });
        assertRefused(new Sample(CLEAN.a(), three), "row 301 of G has 3 entries", "lowest-order");
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void valuesThatAreNotFinite(double bad) {
        assertRefused(CLEAN.withA((i, j, value) -> i == 70 && j == 70 ? bad : value), bad + " in row 71, column 71");
        assertRefused(CLEAN.withA((i, j, value) -> i == 70 && j != 70 ? bad : value), bad + " in row 71");
        double[] b = CLEAN.randomB();
        b[4] = bad;
        assertThatThrownBy(() -> CLEAN.solver().solve(b)).hasMessageContaining("b holds " + bad + " in row 5");
    }

    @Test
    void anEmptyRowOrAnUnsymmetricMatrix() {
        assertRefused(new Sample(CLEAN.a().filter((i, j, value) -> i != 7 && j != 7), CLEAN.g()), "empty", "row 8;");
        assertRefused(CLEAN.withA((i, j, value) -> i == 70 && j < i ? 1.01 * value : value), "not symmetric", "row 71");
        assertRefused(CLEAN.withA((i, j, value) -> j <= i ? value : 0), "only one triangle");
        assertRefused(CLEAN.withA((i, j, value) -> j >= i ? value : 0), "only one triangle");
    }

    @ParameterizedTest
    @CsvSource({"4,-100", "16,-100", "16,-0.001"})
    void aNegativeBeta(int n, double beta) {
        EdgeSpace space = EdgeSpace.dirichlet(Sample.bent(Sample.square(n)));
        CsrMatrix a = space.curlCurl(Coefficient.constant(1)).plus(beta, space.mass(Coefficient.constant(1)));
        assertRefused(new Sample(a, space.gradient()), "indefinite", "negative beta", "EdgeSystem.Builder.definite");
    }

    @Test
    void everySignReversed() {
        assertRefused(CLEAN.withA((i, j, value) -> -value), "reversed", "multiply A and b by -1");
    }

    @Test
    void vectorsOrUpdatesThatDoNotFit() {
        CurlSolver solver = CLEAN.solver();
        assertThatThrownBy(() -> solver.solve(new double[3])).hasMessageContaining("b has 3 values, but A has 736");
        assertThatThrownBy(() -> solver.update(Sample.q(4).a())).hasMessageContaining("same pattern");
        CsrMatrix constrained = CLEAN.a().map((i, j, value) -> i == 5 && j != i ? 0 : value);
        assertThatThrownBy(() -> solver.update(constrained)).hasMessageContaining("constrains other rows");
        assertThatThrownBy(() -> solver.update(CLEAN.a().permuted(Sample.shuffled(736))))
                .isInstanceOf(InputException.class);
    }

    @Test
    void sixDigitsDrawAWarningOnlyWhereTheyEraseTheMassTerm() {
        Sample bent = Sample.of(EdgeSpace.dirichlet(Sample.bent(Sample.square(32))), Sample.BETA);
        for (Sample sample : new Sample[] {CLEAN.rounded(6), bent.rounded(6)}) {
            CurlSolver solver = sample.solver();
            assertThat(solver.system().notes()).anyMatch(note -> note.contains("only 6 significant digits"));
            double[] b = sample.compatibleB();
            assertThat(sample.residual(b, solver.solve(b).x())).isLessThan(1e-4);
        }
        assertThat(bent.rounded(12).solver().system().notes()).isEmpty();
        Sample heavy = Sample.of(EdgeSpace.dirichlet(Sample.bent(Sample.square(16))), 10);
        assertThat(heavy.rounded(6).solver().system().notes()).isEmpty();
    }
}

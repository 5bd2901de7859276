package org.curlew.hcurl.measures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import no.uib.cipr.matrix.Matrices;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.direct.SparseCholesky;
import org.curlew.gamg.measures.Measure;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommutingDefectTest {
    @Test
    void theHarmonicPLeavesADefectInProportionToBeta() {
        double small = defectOfRef(Squares.uniform(3, 1e-3));

        assertThat(small).isBetween(1e-7, 1e-4);
        assertThat(defectOfRef(Squares.uniform(3, 1e-1))).isCloseTo(100 * small, withinPercentage(1));
    }

    @Test
    void plainAggregationCommutesExactlyAlsoWithoutADirichletBoundary() {
        Coefficient one = Coefficient.constant(1);
        EdgeLevel level =
                Squares.level(Discretisation.of(EdgeSpace.natural(Grids.unit(CellType.TRIANGLE, 32)), one, one));
        EdgeCoarsening.Step step = Aggregation.reitzinger().coarsen(level).orElseThrow();

        assertThat(CommutingDefect.of(level, step.space().prolongation(), step.coarseGradient())
                        .defect()
                        .value())
                .isLessThan(1e-11);
    }

    @ParameterizedTest
    @CsvSource({"3, EXACT", "5, ESTIMATE"})
    void aDamagedPHasTheDefectOfALeastSquaresFit(int refinements, Measure.Basis basis) {
        Discretisation problem = Squares.uniform(refinements, 0.01);
        EdgeCoarsening.Step step = Squares.refStep(problem);
        CsrMatrix p = step.space().prolongation().map((e, c, value) -> e % 7 == 0 ? -value : value);
        CsrMatrix fields = p.times(step.coarseGradient()).transposed();
        CsrMatrix divergence = problem.gradient().transposed();
        SparseCholesky laplacian = SparseCholesky.of(divergence.times(problem.gradient()));
        double total = 0;
        double fitted = 0;
        for (int node = 0; node < fields.numRows(); node++) {
            double[] field = Matrices.getArray(fields.select(new int[] {node}, Indices.identity(p.numRows())))[0];
            double[] load = divergence.times(field);
            double[] potential = new double[load.length];
            laplacian.apply(load, potential);
            total += Vectors.dot(field, field);
            fitted += Vectors.dot(load, potential);
        }

        Measure found = CommutingDefect.of(Squares.level(problem), p, step.coarseGradient())
                .defect();

        assertThat(found.basis()).isEqualTo(basis);
        assertThat(found.error()).isLessThan(0.02);
        assertThat(found.value()).isCloseTo(Math.sqrt(1 - fitted / total), within(2 * found.error()));
    }

    private static double defectOfRef(Discretisation problem) {
        EdgeCoarsening.Step step = Squares.refStep(problem);
        return CommutingDefect.of(Squares.level(problem), step.space().prolongation(), step.coarseGradient())
                .defect()
                .value();
    }

    @Test
    void aLargeDefectIsAFaultOnlyIfItsCurlOutweighsTheMassTerm() {
        Discretisation heavy = Squares.uniform(3, 1e6);
        Discretisation light = Squares.uniform(3, 0.01);
        EdgeCoarsening.Step step = Squares.refStep(light);
        CsrMatrix misdirected = step.space().prolongation().map((e, c, value) -> c % 2 == 0 ? -value : value);

        CommutingDefect harmless = CommutingDefect.of(Squares.level(heavy), misdirected, step.coarseGradient());

        assertThat(harmless.defect().value()).isGreaterThan(0.5);
        assertThat(harmless.isFault()).isFalse();
        assertThat(CommutingDefect.of(Squares.level(light), misdirected, step.coarseGradient())
                        .isFault())
                .isTrue();
    }
}

package org.curlew.hcurl.merging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Named.named;

import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.measures.Effort;
import org.curlew.gamg.measures.TwoGrid;
import org.curlew.gamg.multigrid.CoarseSpace;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeCoarsening.Step;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.hcurl.measures.Legality;
import org.curlew.hcurl.smoothing.EdgeSmoothers;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WrappedMergingTest {
    private static final Mesh MESH = Grids.unit(CellType.TETRAHEDRON, 8).shuffled(1);
    private static final Discretisation PROBLEM = Discretisation.of(
            EdgeSpace.dirichlet(MESH),
            Coefficient.atCentroids(p -> Math.sin(7 * p[0] + 3 * p[1]) > 0 ? 100 : 1),
            Coefficient.constant(0.01));

    static Stream<Named<EdgeCoarsening>> wrappersThatChangeNothing() {
        return Stream.of(
                named(
                        "a new P",
                        new Merging()
                                .andThen(
                                        "same",
                                        (level, step) -> step.withProlongation(
                                                step.space().prolongation()))),
                named("new aggregates", new Merging().withAggregates((level, own) -> own.aggregates())),
                named("a bare step", bare(new Merging())));
    }

    @ParameterizedTest
    @MethodSource("wrappersThatChangeNothing")
    void aWrapperKeepsTheWallsTheSmootherAndTheOverCorrection(EdgeCoarsening wrapper) {
        double[] b = Vectors.random(PROBLEM.space().size(), 1);
        CurlSolver plain = solver(new Merging());

        CurlSolver wrapped = solver(wrapper);

        assertThat(wrapped.smootherName()).isEqualTo(plain.smootherName());
        assertThat(wrapped.work()).isEqualTo(plain.work());
        assertThat(wrapped.solve(b).residuals()).containsExactly(plain.solve(b).residuals(), within(1e-10));
    }

    @Test
    void anyAggregatesGiveALegalLevelThatCommutes() {
        CurlSolver solver = solver(new Merging().withAggregates((level, own) -> {
            int[] labels = own.aggregates();
            for (int node = 0; node < level.nodeCount(); node += 5) {
                labels[node] = labels.length + node;
            }
            return labels;
        }));
        CoarseSpace space = solver.hierarchy().coarseSpace(0);
        CsrMatrix coarseGradient = solver.levels().get(1).gradient();

        assertThat(coarseGradient.numColumns())
                .isGreaterThan(solver(new Merging()).levels().get(1).nodeCount());
        assertThat(Legality.of(solver.levels().get(0)).ofCoarsening(space, coarseGradient))
                .isEmpty();
        assertThat(CommutingDefect.of(solver.levels().get(0), space.prolongation(), coarseGradient)
                        .defect()
                        .value())
                .isLessThan(1e-10);
    }

    @Test
    void labelsAndProlongationsThatDoNotFitAreRefused() {
        assertThatThrownBy(() -> solver(new Merging().withAggregates((level, own) -> new int[3])))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a label of 0 or more");
        assertThatThrownBy(() -> solver(
                        new Merging().andThen("bad", (level, step) -> step.withProlongation(CsrMatrix.identity(3)))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("the new P is a 3 x 3");
    }

    @Test
    void theWeakApproximationConstantDoesNotGrowAsBetaFalls() {
        double atOne = weakApproximation(1);

        assertThat(atOne).isBetween(2.0, 30.0);
        assertThat(weakApproximation(1e-4)).isCloseTo(atOne, withinPercentage(10));
    }

    private static double weakApproximation(double beta) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.TETRAHEDRON, 4));
        EdgeLevel level =
                EdgeLevel.of(space.matrix(Coefficient.constant(1), Coefficient.constant(beta)), space.gradient());
        CoarseSpace coarse = new Merging().coarsen(level).orElseThrow().space();
        return TwoGrid.of(
                        level.matrix(),
                        EdgeSmoothers.hybrid().setUp(level),
                        coarse,
                        Effort.standard().withDenseLimit(400))
                .weakApproximation()
                .value();
    }

    /** As a user would write it who knows of P and G_c alone. */
    private static EdgeCoarsening bare(EdgeCoarsening inner) {
        return level -> inner.coarsen(level)
                .map(step -> new Step(
                        CoarseSpace.of(step.space().prolongation()), step.coarseGradient(), bare(step.next())));
    }

    private static CurlSolver solver(EdgeCoarsening coarsening) {
        return CurlSolver.builder(PROBLEM.matrix(), PROBLEM.gradient())
                .coarsening(coarsening)
                .build();
    }
}

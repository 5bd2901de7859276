package org.curlew.hcurl.aggregation;

import static org.assertj.core.api.Assertions.assertThat;

import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AggregationTest {
    private static EdgeLevel level(CellType type) {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.jittered(type, 8, 5), 0.01);
        return EdgeLevel.of(problem.matrix(), problem.gradient());
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theTentativeProlongationCommutesExactlyWithTheAggregates(CellType type) {
        EdgeLevel level = level(type);
        EdgeCoarsening.Step step = Aggregation.reitzinger().coarsen(level).orElseThrow();
        Aggregates aggregates = step.space().advice(Aggregates.class).orElseThrow();
        CsrMatrix nodal = CsrMatrix.fromRows(
                level.nodeCount(),
                aggregates.count(),
                (node, row) -> row.add(aggregates.labels()[node], 1));

        CsrMatrix difference = step.space()
                .prolongation()
                .times(step.coarseGradient())
                .plus(-1, level.gradient().times(nodal));

        assertThat(aggregates.count()).isBetween(2, level.nodeCount() / 3);
        assertThat(difference.norm(Matrix.Norm.Maxvalue)).isZero();
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theSmoothedProlongationFollowsItsFormula(CellType type) {
        EdgeLevel level = level(type);
        CsrMatrix p0 =
                Aggregation.reitzinger().coarsen(level).orElseThrow().space().prolongation();
        double[] sums = level.matrix().absoluteRowSums();
        CsrMatrix expected = p0.plus(-2, level.matrix().times(p0).map((i, j, value) -> value / sums[i]));

        CsrMatrix p =
                Aggregation.smoothed().coarsen(level).orElseThrow().space().prolongation();

        assertThat(p.plus(-1, expected).norm(Matrix.Norm.Maxvalue)).isLessThan(1e-14);
    }

    @Test
    void smoothingBeatsTheBaseline() {
        Discretisation cube = RandomMeshes.dirichlet(Grids.unit(CellType.TETRAHEDRON, 14), 0.01);

        assertThat(iterations(cube, Aggregation.smoothed()))
                .isLessThan(4 * iterations(cube, Aggregation.reitzinger()) / 5);
    }

    private static int iterations(Discretisation problem, Aggregation coarsening) {
        return CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(coarsening)
                .cycle(Cycle.V)
                .build()
                .solve(Vectors.random(problem.matrix().numRows(), 1))
                .iterations();
    }

    @Test
    void hexahedraKeepALowOperatorComplexity() {
        Discretisation cube = RandomMeshes.dirichlet(Grids.unit(CellType.HEXAHEDRON, 16), 0.01);

        assertThat(CurlSolver.builder(cube.matrix(), cube.gradient())
                        .coarsening(Aggregation.smoothed())
                        .build()
                        .hierarchy()
                        .operatorComplexity())
                .isBetween(1.001, 1.2);
    }
}

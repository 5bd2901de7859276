package org.curlew.hcurl.smoothing.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.gamg.classical.RugeStueben;
import org.curlew.gamg.multigrid.Cycle;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.gamg.multigrid.Multigrid;
import org.curlew.gamg.smoothing.Smoothers;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;

class NodalStepsTest {
    private static final EdgeLevel LEVEL = EdgeSystem.builder(RandomMeshes.dirichlet(RandomMeshes.triangles(30, 1), 1))
            .build()
            .level();

    @Test
    void aSweepOverColumnsIsGaussSeidelInTheirRange() {
        CsrMatrix a = LEVEL.matrix();
        double[] b = Vectors.random(a.numRows(), 1);
        List<double[]> results = Stream.of(
                        new ColumnSweep(a, LEVEL.edgesAtNodes(), Vectors.invertPositive(LEVEL.nodalDiagonal())),
                        Smoothers.inSubspace(() -> a, LEVEL.gradient(), Smoothers::gaussSeidel))
                .map(smoother -> {
                    double[] x = new double[b.length];
                    double[] r = new double[b.length];
                    smoother.presmoothFromZero(() -> a, b, x, r);
                    smoother.presmoothWithResidual(() -> a, b, x, r);
                    smoother.postsmooth(b, x);
                    smoother.presmooth(b, x);
                    return x;
                })
                .toList();

        assertThat(Vectors.distance(results.get(0), results.get(1))).isLessThan(1e-8 * Vectors.norm(results.get(1)));
    }

    @Test
    void theTwoHalfCyclesAreEachOthersTransposes() {
        CsrMatrix a = LEVEL.nodalMatrix();
        Hierarchy levels = Hierarchy.build(a, new RugeStueben(), 20, 10);
        double[][] u = {Vectors.random(a.numRows(), 1), Vectors.random(a.numRows(), 2)};
        double[][] images = new double[2][a.numRows()];

        for (int k = 0; k < 2; k++) {
            boolean before = k == 0;
            Multigrid.of(levels, depth -> new OneWay(levels.gaussSeidel(depth), before), Cycle.V)
                    .apply(u[k], images[k]);
        }

        assertThat(Vectors.dot(u[1], images[0])).isCloseTo(Vectors.dot(u[0], images[1]), withinPercentage(1e-9));
    }
}

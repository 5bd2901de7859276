package org.curlew.experiments.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.curlew.problems.Problem;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeerInputTest {
    @Test
    void theRenumberedFilesHoldTheSameSystemAndEdgeVectors(@TempDir Path scratch) {
        Problem problem = Problem.of("cube", Gallery.build("cube:1"));
        int n = problem.size();
        var system = new PeerInput(problem, scratch);
        // The odd edges are named, backwards; the others must follow in their own order.
        int[] named = IntStream.range(0, n)
                .map(k -> n - 1 - k)
                .filter(e -> e % 2 == 1)
                .toArray();
        int[] order = IntStream.concat(
                        IntStream.of(named), IntStream.range(0, n).filter(e -> e % 2 == 0))
                .toArray();

        double[][] before = valuesOnEdges(system.original());
        double[][] after = valuesOnEdges(system.renumbered(named));

        assertThat(system.dimension()).isEqualTo(3);
        assertThat(system.lacksBoundaryNodes()).isFalse();
        for (int k = 0; k < before.length; k++) {
            double[] values = before[k];
            assertThat(after[k])
                    .containsExactly(
                            IntStream.of(order).mapToDouble(e -> values[e]).toArray(), within(1e-10));
        }
    }

    private static double[][] valuesOnEdges(Path folder) {
        double[] b = MatrixMarket.readVector(folder.resolve("b.mtx"));
        CsrMatrix g = MatrixMarket.readMatrix(folder.resolve("G_full.mtx"));
        double[][] axes = MatrixMarket.readColumns(folder.resolve("coords_full.mtx"), g.numColumns());
        double[] ab = MatrixMarket.readMatrix(folder.resolve("A.mtx")).times(b);
        return new double[][] {b, ab, g.times(axes[0]), g.times(axes[1]), g.times(axes[2])};
    }
}

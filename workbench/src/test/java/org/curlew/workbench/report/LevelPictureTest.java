package org.curlew.workbench.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.curlew.fem.Discretisation;
import org.curlew.gamg.multigrid.Hierarchy;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeHierarchy;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.refinement.RefinementCoarsening;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;

/** On 8 x 8 squares, coarsened by refinement, everything in a picture can be counted by hand. */
class LevelPictureTest {
    private final Discretisation problem = Gallery.build("quads:3");
    private final EdgeLevel finest = EdgeLevel.of(problem.matrix(), problem.gradient());
    private final Layout layout = Layout.of(problem.space(), Indices.identity(finest.edgeCount()));
    private final Hierarchy refined = hierarchy(RefinementCoarsening.ref(problem));

    @Test
    void aCoarseLevelLiesOnTheFinestEdges() {
        var footprint = new Footprint(refined, 1);
        assertThat(Arrays.stream(footprint.edge).filter(e -> e >= 0)).hasSize(48);
        assertThat(Indices.where(finest.edgeCount(), e -> footprint.path[e] >= 0))
                .isEqualTo(Indices.where(finest.edgeCount(), e -> onMiddleLine(e, 0) || onMiddleLine(e, 1)));
        assertThat(footprint.blockSizes).containsExactly(4, 4, 4, 4);
        int[] blocks = footprint.blocksOfCells(layout, problem.mesh());
        assertThat(IntStream.range(0, 4).map(b ->
                        (int) Arrays.stream(blocks).filter(c -> c == b).count()))
                .containsOnly(16);
        int[] nodes = footprint.coarseNodes(finest);
        assertThat(nodes).hasSize(1);
        assertThat(layout.coordinate(nodes[0] / 2, nodes[0] % 2, 0)).isEqualTo(0.5);
    }

    @Test
    void thePictureHoldsEveryPathAndCoarseNode() {
        String svg = new LevelPicture(layout, finest, refined, 0).svg();
        assertThat(strokes(svg, "#1558b0")).isEqualTo(48);
        assertThat(strokes(svg, "#d7263d")).isEqualTo(9);
    }

    @Test
    void nodePositionsAloneLeaveOutTheEdgesToTheBoundary() {
        double[][] axes = problem.coordinates();
        double[] ends = new double[4 * finest.edgeCount()];
        Arrays.setAll(ends, k -> {
            int node = k % 4 < 2 ? finest.tail(k / 4) : finest.head(k / 4);
            return node == finest.ground() ? Double.NaN : axes[k % 2][node];
        });
        Layout bare = Layout.ofEnds(ends);
        assertThat(strokes(new LevelPicture(bare, finest, refined, 0).svg(), "#1558b0"))
                .isEqualTo(36);
    }

    @Test
    void everyLevelOfAMethodWithoutSplittingsCanShowAScalar() {
        Hierarchy aggregated = hierarchy(Aggregation.smoothed());
        for (int depth = 0; depth < aggregated.levelCount(); depth++) {
            String svg = new LevelPicture(layout, finest, aggregated, depth)
                    .withCoefficient("<mu>", Vectors.random(problem.mesh().cellCount(), 1))
                    .withScalar(
                            "<error>", Vectors.random(aggregated.matrix(depth).numRows(), 2))
                    .svg();
            assertThat(Xml.parse(svg).getDocumentElement().getTextContent()).contains("<mu>", "<error>");
            assertThat(strokes(svg, "#8793a0")).isPositive();
            assertThat(strokes(svg, "#1558b0")).isZero();
        }
    }

    private Hierarchy hierarchy(EdgeCoarsening coarsening) {
        return EdgeHierarchy.build(finest, coarsening, 1, 3).hierarchy();
    }

    private boolean onMiddleLine(int edge, int axis) {
        return layout.coordinate(edge, 0, axis) == 0.5 && layout.coordinate(edge, 1, axis) == 0.5;
    }

    private static long strokes(String svg, String colour) {
        return Xml.elements(svg, "path").stream()
                .filter(path -> path.getAttribute("stroke").equals(colour))
                .flatMapToInt(path -> path.getAttribute("d").chars())
                .filter(c -> c == 'M')
                .count();
    }
}

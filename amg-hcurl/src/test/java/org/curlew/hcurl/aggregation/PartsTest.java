package org.curlew.hcurl.aggregation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.curlew.fem.Discretisation;
import org.curlew.hcurl.EdgeSystem;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.catalogue.Catalogue;
import org.curlew.hcurl.coarsening.Aggregates;
import org.curlew.hcurl.coarsening.EdgeCoarsening;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.hcurl.merging.Merging;
import org.curlew.hcurl.plugin.Plugin;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.junit.jupiter.api.Test;

class PartsTest {
    private static final Discretisation PROBLEM = RandomMeshes.dirichlet(Grids.unit(CellType.HEXAHEDRON, 7), 0.01);
    private static final EdgeLevel LEVEL = EdgeSystem.builder(PROBLEM).build().level();

    @Test
    void nodesMergeOnlyAlongEdgesWithWeight() {
        double[] z = LEVEL.coordinates().orElseThrow()[2];
        Walls walls = LEVEL.walls();
        Strength horizontal = level -> IntStream.range(0, level.edgeCount())
                .mapToDouble(e -> z[walls.tail(e)] == z[walls.head(e)] ? 1 : 0)
                .toArray();
        Aggregation stars = Aggregation.smoothed().withStrength(horizontal);

        for (EdgeCoarsening coarsening :
                List.of(stars, stars.withAggregator(Aggregator.pairs(2)), new Merging().withStrength(horizontal))) {
            int[] labels = coarsening
                    .coarsen(LEVEL)
                    .orElseThrow()
                    .space()
                    .advice(Aggregates.class)
                    .orElseThrow()
                    .labels();
            Map<Integer, Set<Double>> heights = IntStream.range(0, LEVEL.nodeCount())
                    .boxed()
                    .collect(Collectors.groupingBy(
                            node -> labels[node], Collectors.mapping(node -> z[node], Collectors.toSet())));

            assertThat(heights.values()).hasSizeLessThan(LEVEL.nodeCount() / 2).allMatch(set -> set.size() == 1);
        }
    }

    @Test
    void aPartThatBreaksItsContractIsNamed() {
        Aggregation usual = Aggregation.smoothed();
        Map<String, EdgeCoarsening> broken = Map.of(
                "gave 3 weights", usual.withStrength(level -> new double[3]),
                "edge 1 the weight NaN",
                        new Merging()
                                .withStrength(level -> DoubleStream.generate(() -> Double.NaN)
                                        .limit(level.edgeCount())
                                        .toArray()),
                "the aggregator must", usual.withAggregator((level, weights) -> new int[1]),
                "the nodal prolongation is",
                        usual.withNodalProlongation((level, weights, constant) -> constant.transposed()),
                "further coarse edges is", usual.withCoarseEdges((level, nodal) -> nodal),
                "prolongation=energy", usual.withNodalProlongation(NodalProlongation.smoothed(0.5)));

        broken.forEach((message, coarsening) -> assertThatThrownBy(() -> coarsening.coarsen(LEVEL))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message));
    }

    @Test
    void aPluginsPartReadsItsOwnParametersAndJoinsTheLeague() {
        Catalogue catalogue = Catalogue.withPlugins(List.<Plugin>of(registry ->
                registry.part(Aggregator.class, "runs", "consecutive nodes", p -> {
                    int length = p.integer("length", 4);
                    return (level, weights) -> IntStream.range(0, level.nodeCount())
                            .map(node -> node / length)
                            .toArray();
                })));

        assertThat(catalogue.addedCoarsenings()).containsExactly("aggregation:aggregates=runs");
        assertThat(catalogue
                        .coarsening("aggregation:aggregates=runs:length=8")
                        .coarsen(LEVEL)
                        .orElseThrow()
                        .coarseGradient()
                        .numColumns())
                .isEqualTo(27);
        assertThatThrownBy(() -> catalogue.coarsening("runs"))
                .hasMessageContaining("write aggregation:aggregates=runs");
    }
}

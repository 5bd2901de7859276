package org.curlew.hcurl.literature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.aggregation.Aggregation;
import org.curlew.hcurl.aggregation.CoarseEdges;
import org.curlew.hcurl.aggregation.CoarseGraph;
import org.curlew.hcurl.aggregation.NodalProlongation;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EnergyMinimisationTest {
    /** At this beta a Jacobi step without the constraint is far from commuting. */
    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "QUADRILATERAL", "TETRAHEDRON", "HEXAHEDRON"})
    void commutesWithTheNodalProlongationAndLosesEnergyAtEachStep(CellType type) {
        Mesh mesh = RandomMeshes.jittered(type, type.dimension() == 2 ? 12 : 6, 3);
        for (EdgeSpace space : List.of(EdgeSpace.dirichlet(mesh), EdgeSpace.natural(mesh))) {
            CsrMatrix a = space.matrix(Coefficient.constant(1), Coefficient.constant(100));
            for (CoarseEdges edges : List.of(CoarseEdges.adjacent(), CoarseEdges.overlapping())) {
                CoarseGraph graph = graph(EdgeLevel.of(a, space.gradient()), NodalProlongation.smoothed(0.6), edges);
                double[] potential = Vectors.random(graph.gradient().numColumns(), 1);
                double[] gradient =
                        space.gradient().times(graph.nodalProlongation().times(potential));
                double energy = Double.POSITIVE_INFINITY;
                for (int steps = 0; steps < 3; steps++) {
                    CsrMatrix p = new EnergyMinimisation(steps, 2).prolongation(a, graph);
                    double trace = Arrays.stream(a.galerkin(p).diagonal()).sum();

                    assertThat(p.times(graph.gradient().times(potential))).containsExactly(gradient, within(1e-10));
                    assertThat(trace).isLessThan(energy);
                    energy = trace;
                }
            }
        }
    }

    @Test
    void refusesANodalProlongationThatLosesTheConstants() {
        Discretisation problem = RandomMeshes.dirichlet(RandomMeshes.triangles(14, 1), 1);
        CoarseGraph graph = graph(
                EdgeLevel.of(problem.matrix(), problem.gradient()),
                (level, weights, constant) -> constant.map((i, j, value) -> 1 + i % 2),
                CoarseEdges.adjacent());

        assertThatThrownBy(() -> new EnergyMinimisation(1, 1).prolongation(problem.matrix(), graph))
                .hasMessageContaining("add up to 1");
    }

    private static CoarseGraph graph(EdgeLevel level, NodalProlongation nodal, CoarseEdges edges) {
        List<CoarseGraph> seen = new ArrayList<>();
        Aggregation.smoothed()
                .withNodalProlongation(nodal)
                .withCoarseEdges(edges)
                .withProlongation((a, graph) -> {
                    seen.add(graph);
                    return graph.tentative();
                })
                .coarsen(level);
        return seen.get(0);
    }
}

package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.krylov.Solution;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Triplets;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.DisjointSets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound systems that look like faulty ones, and the other way round. */
class OddSystemsTest {
    private static Solution solved(Sample system) {
        double[] b = system.randomB();
        Solution solution = system.solver().solve(b);
        assertThat(system.residual(b, solution.x())).isLessThan(1.01 * solution.tolerance());
        return solution;
    }

    @ParameterizedTest
    @ValueSource(doubles = {9216, 16384, 250_000})
    void aStencilOfWholeNumbersIsNotTakenForRounded(double stiffness) {
        EdgeSpace space = EdgeSpace.dirichlet(Grids.unit(CellType.QUADRILATERAL, 32));
        CsrMatrix a = space.curlCurl(Coefficient.constant(1))
                .map((i, j, value) -> i == j ? 2 * stiffness + 1 : Math.signum(value) * stiffness);
        var system = new Sample(a, space.gradient());
        assertThat(system.solver().notes()).isEmpty();
        assertThat(solved(system).iterations()).isLessThan(15);
    }

    @Test
    void theNodesOfAFanOfSliversAreSound() {
        int count = 2000;
        double[] coordinates = new double[2 * count + 2];
        Arrays.setAll(coordinates, k -> k < 2 ? 0 : Math.sin(2 * Math.PI * (k / 2) / count + k % 2 * Math.PI / 2));
        int[] corners = IntStream.range(0, count)
                .flatMap(k -> IntStream.of(0, 1 + k, 1 + (k + 1) % count))
                .toArray();
        Sample fan = Sample.of(EdgeSpace.natural(Mesh.of(CellType.TRIANGLE, coordinates, corners)), 1);
        CurlSolver solver = fan.solver();
        assertThat(solver.notes()).noneMatch(note -> note.contains("not a gradient"));
        assertThat(solver.hierarchy().operatorComplexity()).isLessThan(4);
        assertThat(solved(fan).converged()).isTrue();
    }

    @Test
    void oneDenseRowKeepsTheHierarchySmall() {
        Sample plain = Sample.q(60);
        var dense = new Triplets(plain.size(), plain.size());
        IntStream.range(1, plain.size()).forEach(j -> dense.add(500, j, 1e-9).add(j, 500, 1e-9));
        var system = new Sample(plain.a().plus(1, dense.toMatrix()), plain.g());
        assertThat(system.solver().hierarchy().operatorComplexity()).isLessThan(4);
        assertThat(solved(system).converged()).isTrue();
    }

    private static Sample withFixed(Mesh mesh, BitSet fixed, double beta) {
        return Sample.of(EdgeSpace.natural(mesh), beta)
                .withA((i, j, value) -> !fixed.get(i) && !fixed.get(j) ? value : i == j ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"TETRAHEDRON, 8", "HEXAHEDRON, 9", "TRIANGLE, 20"})
    void aTreeGaugeIsNamed(CellType type, int n) {
        Mesh mesh = Grids.unit(type, n).shuffled(1);
        BitSet fixed = mesh.edgesOf(mesh.boundary());
        assertThat(withFixed(mesh, fixed, 1).solver().notes()).noneMatch(note -> note.contains("gauge"));

        var joined = new DisjointSets(mesh.nodeCount());
        fixed.stream().forEach(edge -> joined.join(mesh.edgeTail(edge), mesh.edgeHead(edge)));
        for (int edge = 0; edge < mesh.edgeCount(); edge++) {
            if (joined.highest(mesh.edgeTail(edge)) != joined.highest(mesh.edgeHead(edge))) {
                joined.join(mesh.edgeTail(edge), mesh.edgeHead(edge));
                fixed.set(edge);
            }
        }
        Sample gauged = withFixed(mesh, fixed, 0);
        assertThat(gauged.solver().notes()).anyMatch(note -> note.contains("leave the gauge off"));
        assertThat(solved(gauged).converged()).isTrue();
    }

    @Test
    void theTwoWallsOfAStripAreNoGauge() {
        Mesh strip = Grids.box(CellType.TRIANGLE, 100, 1);
        var along = new BitSet();
        IntStream.range(0, strip.edgeCount())
                .forEach(edge -> along.set(
                        edge, strip.coordinate(strip.edgeTail(edge), 1) == strip.coordinate(strip.edgeHead(edge), 1)));
        assertThat(withFixed(strip, along, 1).solver().notes()).noneMatch(note -> note.contains("gauge"));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, may be dropped", "0.3, solves another problem"})
    void theAdviceOnADivergentSourceFitsItsSize(double share, String advice) {
        Sample system = Sample.of(EdgeSpace.dirichlet(Sample.square(16)), 0);
        double[] b = system.compatibleB();
        double[] gradient = system.g().times(Vectors.random(system.g().numColumns(), 1));
        Vectors.addScaled(share * Vectors.norm(b) / Vectors.norm(gradient), gradient, b);
        assertThat(system.solver().solve(b).notes()).anyMatch(note -> note.contains(advice));
    }
}

package org.curlew.hcurl.merging.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.hcurl.merging.steps.Levels.ONE;

import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.MatrixEntry;
import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.Tensor;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.coarsening.Walls;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConnectionStrengthTest {
    // What each pair of edges counts for beyond its coupling.
    private static final double FLOOR = 1e-3;
    private static final Coefficient TINY = Coefficient.constant(1e-6);

    @Test
    void inATriangleATieIsTheCouplingThatMakesTheOtherTwoSidesParallel() {
        // The edges 0-2, 1-2 and 0-1. The last two are coupled so as to be opposed.
        var a = CsrMatrix.copyOf(new DenseMatrix(new double[][] {{4, -3, -1}, {-3, 9, -1.5}, {-1, -1.5, 4}}));
        CsrMatrix g = EdgeLevel.incidence(new int[] {0, 1, 0}, new int[] {2, 2, 1}, 3);

        CsrMatrix ties = ConnectionStrength.of(EdgeLevel.of(a, g));

        assertThat(ties.get(0, 1)).isCloseTo(3.0 / 6 + FLOOR, within(1e-14));
        assertThat(ties.get(1, 2)).isCloseTo(1.0 / 4 + FLOOR, within(1e-14));
        assertThat(ties.get(0, 2)).isCloseTo(FLOOR, within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({"TRIANGLE, 5, 1", "TETRAHEDRON, 3, 2", "TETRAHEDRON, 3, 3"})
    void amongSimplicesTiesAreTheHarmonicMeanOverCommonNeighbours(CellType type, int n, long seed) {
        Mesh mesh = Levels.irregular(type, n, seed);
        EdgeLevel level = Levels.natural(mesh, Levels.scattered(mesh, seed), ONE);
        double[][] a = Levels.dense(level.matrix());
        double[][] g = Levels.dense(level.gradient());

        CsrMatrix ties = ConnectionStrength.of(level);

        assertThat(ties.entryCount()).isGreaterThan(19 * mesh.edgeCount() / 10);
        for (MatrixEntry tie : ties) {
            assertThat(mesh.edgeBetween(tie.row(), tie.column())).isNotNegative();
            double reciprocals = 0;
            int count = 0;
            for (int k = 0; k < mesh.nodeCount(); k++) {
                int e = k == tie.row() ? -1 : mesh.edgeBetween(tie.row(), k);
                int f = k == tie.column() ? -1 : mesh.edgeBetween(tie.column(), k);
                if (e >= 0 && f >= 0) {
                    double coupling = -g[e][k] * g[f][k] * a[e][f] / Math.sqrt(a[e][e] * a[f][f]);
                    reciprocals += 1 / (Math.max(coupling, 0) + FLOOR);
                    count++;
                }
            }
            assertThat(tie.get()).isCloseTo(count / reciprocals, within(1e-12));
        }
    }

    /** The stencil has 2 on the diagonal and -1 for an opposite side among squares, and 8/3 and -1/3 among cubes. */
    @ParameterizedTest
    @CsvSource({"QUADRILATERAL, 12, 0.5", "HEXAHEDRON, 62, 0.125"})
    void withoutTrianglesOppositeSidesStandIn(CellType type, int centre, double coupling) {
        CsrMatrix ties = ConnectionStrength.of(Levels.natural(Grids.unit(type, 4), ONE, TINY));

        assertThat(ties.rowLength(centre)).isEqualTo(2 * type.dimension());
        for (int k = ties.rowStart(centre); k < ties.rowEnd(centre); k++) {
            assertThat(ties.value(k)).isCloseTo(coupling + FLOOR, within(1e-6));
        }
    }

    @Test
    void flatCellsAndTheTensorThatMimicsThemAreTiedAcrossTheirThinSide() {
        Mesh cubes = Grids.unit(CellType.HEXAHEDRON, 4);
        Mesh flat = cubes.moved(x -> new double[] {x[0], x[1], x[2] / 20});
        int centre = 62;

        CsrMatrix ties = ConnectionStrength.of(Levels.natural(flat, ONE, TINY));
        CsrMatrix mimicked = ConnectionStrength.of(Levels.natural(cubes, Tensor.diagonal(1, 1, 400), TINY));

        // In the limit, the stencil across the thin side is -1, 2, -1.
        assertThat(ties.get(centre, centre + 25)).isCloseTo(0.5, within(0.01));
        assertThat(ties.get(centre, centre + 1)).isLessThan(0.01);
        assertThat(ties.get(centre, centre + 5)).isLessThan(0.01);
        for (int other : new int[] {centre + 1, centre + 5, centre + 25}) {
            assertThat(mimicked.get(centre, other)).isCloseTo(ties.get(centre, other), within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void tiesAreSymmetricAndIgnoreTheScaleOfAAndTheWayOfTheEdges(CellType type) {
        Mesh mesh = Levels.irregular(type, 3, 4);
        EdgeLevel level = Levels.natural(mesh, Levels.scattered(mesh, 4), ONE);
        double[][] ties = Levels.dense(ConnectionStrength.of(level));

        for (double factor : new double[] {1e-30, 7, 1e30}) {
            EdgeLevel other = Levels.scaledAndFlipped(level, factor, Levels.randomSigns(level.edgeCount(), 5));
            double[][] transposed = Levels.dense(ConnectionStrength.of(other).transposed());
            for (int node = 0; node < ties.length; node++) {
                assertThat(transposed[node]).containsExactly(ties[node], within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"3, false", "1000, true"})
    void onlyALargeJumpInBetaCutsTheTiesThatLeaveAConductor(double contrast, boolean cut) {
        Mesh mesh = Grids.unit(CellType.HEXAHEDRON, 4);
        EdgeLevel level = Levels.natural(mesh, ONE, Coefficient.atCentroids(x -> x[0] < 0.5 ? contrast : 1));

        double[] ties = ConnectionStrength.onEdges(level);

        for (int e = 0; e < ties.length; e++) {
            boolean leaves = mesh.coordinate(level.tail(e), 0) < 0.6 != mesh.coordinate(level.head(e), 0) < 0.6;
            assertThat(ties[e] == 0).as("edge %d is cut", e).isEqualTo(cut && leaves);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TRIANGLE", "TETRAHEDRON", "HEXAHEDRON"})
    void aWallsNodesAreTiedAlongItAndNeverToFreeOnes(CellType type) {
        EdgeLevel level = Levels.walled(EdgeSpace.dirichlet(Levels.irregular(type, 4, 6)), ONE);
        Walls walls = level.walls();

        CsrMatrix ties = ConnectionStrength.of(level);

        assertThat(ties).allMatch(tie -> walls.isOnWall(tie.row()) == walls.isOnWall(tie.column()));
        assertThat(IntStream.range(level.nodeCount(), walls.nodeCount())).anyMatch(node -> ties.rowLength(node) > 0);
    }

    @Test
    void givenWeightsReplaceTheTiesButCrossNoJump() {
        Mesh mesh = Grids.unit(CellType.QUADRILATERAL, 4);
        EdgeLevel level = Levels.natural(mesh, ONE, Coefficient.atCentroids(x -> x[0] < 0.5 ? 1000 : 1));
        double[] weights =
                IntStream.range(0, level.edgeCount()).asDoubleStream().toArray();

        CsrMatrix ties = ConnectionStrength.of(level, any -> weights);

        for (int e = 0; e < weights.length; e++) {
            boolean leaves = mesh.coordinate(level.tail(e), 0) < 0.6 != mesh.coordinate(level.head(e), 0) < 0.6;
            assertThat(ties.get(level.tail(e), level.head(e))).isEqualTo(leaves ? 0 : weights[e]);
        }
    }
}

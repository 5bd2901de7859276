package org.curlew.hcurl.agglomeration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.gamg.interpolation.InteriorBlocks;
import org.curlew.gamg.krylov.Solution;
import org.curlew.gamg.krylov.Stopping;
import org.curlew.gamg.splitting.Splitting;
import org.curlew.hcurl.CurlSolver;
import org.curlew.hcurl.RandomMeshes;
import org.curlew.hcurl.agglomeration.steps.FaceRecovery;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.hcurl.measures.CommutingDefect;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AgglomerationTest {
    static IntStream seeds() {
        return IntStream.range(0, 12);
    }

    // Odd seeds have natural walls, and every third has quadrilaterals.
    private static Discretisation problem(int seed, double beta) {
        int n = 9 + seed;
        Mesh mesh = seed % 3 == 2
                ? RandomMeshes.jittered(CellType.QUADRILATERAL, n, seed)
                : RandomMeshes.triangles(n, seed);
        return Discretisation.of(
                seed % 2 == 1 ? EdgeSpace.natural(mesh) : EdgeSpace.dirichlet(mesh),
                Coefficient.atCentroids(p -> Math.sin(9 * p[0] + seed * p[1]) > 0 ? 10 : 0.1),
                Coefficient.constant(beta));
    }

    private static CurlSolver solver(Discretisation problem) {
        return CurlSolver.builder(problem.matrix(), problem.gradient())
                .coarsening(new Agglomeration())
                .stopping(Stopping.standard().withTolerance(1e-6))
                .coarsestSize(10)
                .build();
    }

    private static Splitting splitting(CurlSolver solver, int depth) {
        return solver.hierarchy().coarseSpace(depth).splitting().orElseThrow();
    }

    private static int iterations(Discretisation problem) {
        Solution solution =
                solver(problem).solve(Vectors.random(problem.matrix().numRows(), 1));
        assertThat(solution.converged()).isTrue();
        return solution.iterations();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void rIsALeftInverseOfPAndBlocksStayWithinTheirBound(int seed) {
        CurlSolver solver = solver(problem(seed, 0.01));

        assertThat(solver.levels().size()).isGreaterThan(2);
        for (int depth = 0; depth + 1 < solver.levels().size(); depth++) {
            Splitting splitting = splitting(solver, depth);
            CsrMatrix rp =
                    splitting.r().times(solver.hierarchy().coarseSpace(depth).prolongation());
            assertThat(rp.plus(-1, CsrMatrix.identity(rp.numRows())).norm(Matrix.Norm.Maxvalue))
                    .isLessThan(1e-14);
            assertThat(InteriorBlocks.of(solver.hierarchy().matrix(depth), splitting)
                            .largestSize())
                    .isBetween(1, Agglomeration.LARGEST_BLOCK);
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCoarseGradientIsRGOnTheCoarseNodesAndAnIncidenceMatrix(int seed) {
        CurlSolver solver = solver(problem(seed, 0.01));

        for (int depth = 0; depth + 1 < solver.levels().size(); depth++) {
            CsrMatrix coarse = solver.levels().get(depth + 1).gradient();
            CsrMatrix summed = splitting(solver, depth)
                    .r()
                    .times(solver.levels().get(depth).gradient());
            assertThat(nonZeroColumns(coarse)).isDeepEqualTo(nonZeroColumns(summed));
            for (int e = 0; e < coarse.numRows(); e++) {
                double[] row = IntStream.range(coarse.rowStart(e), coarse.rowEnd(e))
                        .mapToDouble(coarse::value)
                        .sorted()
                        .toArray();
                assertThat(Arrays.toString(row)).isIn("[]", "[-1.0]", "[1.0]", "[-1.0, 1.0]");
            }
        }
    }

    private static double[][] nonZeroColumns(CsrMatrix matrix) {
        return IntStream.range(0, matrix.numColumns())
                .mapToObj(j -> IntStream.range(0, matrix.numRows())
                        .mapToDouble(i -> matrix.get(i, j) + 0.0)
                        .toArray())
                .filter(column -> Vectors.maxNorm(column) > 0)
                .toArray(double[][]::new);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theCommutingDefectIsProportionalToBeta(int seed) {
        assertThat(defect(problem(seed, 1e-2)) / defect(problem(seed, 1e-3))).isCloseTo(10, within(0.2));
    }

    private static double defect(Discretisation problem) {
        CurlSolver solver = solver(problem);
        CsrMatrix p = solver.hierarchy().coarseSpace(0).prolongation();
        return CommutingDefect.of(
                        solver.levels().get(0), p, solver.levels().get(1).gradient())
                .defect()
                .value();
    }

    @Test
    void theShortcutForTheCoarseMatrixGivesTheGalerkinProduct() {
        CurlSolver solver = solver(problem(0, 0.01));
        var p = new DenseMatrix(solver.hierarchy().coarseSpace(0).prolongation());
        Matrix ap = new DenseMatrix(solver.hierarchy().matrix(0)).mult(p, p.copy());
        Matrix expected = p.transAmult(ap, new DenseMatrix(p.numColumns(), p.numColumns()));
        double size = expected.norm(Matrix.Norm.Maxvalue);

        assertThat(expected.add(-1, solver.hierarchy().matrix(1)).norm(Matrix.Norm.Maxvalue))
                .isLessThan(1e-12 * size);
    }

    @Test
    void recoversEveryCellOfAMeshWithNaturalWalls() {
        for (Mesh mesh : new Mesh[] {RandomMeshes.triangles(7, 1), Grids.unit(CellType.QUADRILATERAL, 7)}) {
            EdgeSpace space = EdgeSpace.natural(mesh);
            var level = EdgeLevel.of(space.matrix(Coefficient.constant(1), Coefficient.constant(1)), space.gradient());

            assertThat(FaceRecovery.recover(level, row -> row).count()).isEqualTo(mesh.cellCount());
        }
    }

    @Test
    void aFanOfHundredsOfTrianglesStillGivesBoundedBlocks() {
        int spokes = 300;
        double[] coordinates = new double[2 * (spokes + 1)];
        int[] corners = new int[3 * spokes];
        for (int k = 0; k < spokes; k++) {
            coordinates[2 * k + 2] = Math.cos(2 * Math.PI * k / spokes);
            coordinates[2 * k + 3] = Math.sin(2 * Math.PI * k / spokes);
            corners[3 * k + 1] = k + 1;
            corners[3 * k + 2] = (k + 1) % spokes + 1;
        }
        Discretisation fan = RandomMeshes.dirichlet(Mesh.of(CellType.TRIANGLE, coordinates, corners), 1);
        CurlSolver solver = solver(fan);

        assertThat(InteriorBlocks.of(solver.hierarchy().matrix(0), splitting(solver, 0))
                        .largestSize())
                .isEqualTo(Agglomeration.LARGEST_BLOCK);
        assertThat(iterations(fan)).isLessThan(30);
    }

    @Test
    void iterationsDoNotGrowOnStructuredTriangles() {
        int coarse = iterations(RandomMeshes.dirichlet(Grids.unit(CellType.TRIANGLE, 32), 0.01));
        int fine = iterations(RandomMeshes.dirichlet(Grids.unit(CellType.TRIANGLE, 256), 0.01));

        assertThat(fine).isLessThanOrEqualTo(Math.min(12, coarse + 2));
    }

    @Test
    void shufflingTheNodesAndSoFlippingEdgesBarelyChangesTheCount() {
        Mesh mesh = RandomMeshes.triangles(50, 3);
        var counts = IntStream.range(0, 4)
                .map(seed -> iterations(RandomMeshes.dirichlet(mesh.shuffled(seed), 0.01)))
                .summaryStatistics();

        assertThat(counts.getMax()).isLessThanOrEqualTo(Math.min(16, counts.getMin() + 2));
    }

    @Test
    void refusesThreeDimensionsWithTheReasonWhileAutoTakesMerging() {
        Discretisation cube = RandomMeshes.dirichlet(Grids.unit(CellType.TETRAHEDRON, 4), 1);

        assertThatThrownBy(() -> solver(cube))
                .isInstanceOf(InputException.class)
                .hasMessageMatching("agglomeration cannot recover the faces .* row \\d+ of A has \\d+ entries.*auto.*");
        assertThat(CurlSolver.of(cube.matrix(), cube.gradient()).coarseningName())
                .isEqualTo("merging");
    }
}

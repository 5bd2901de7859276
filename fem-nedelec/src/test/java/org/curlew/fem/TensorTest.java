package org.curlew.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.Matrix;
import org.curlew.fem.EdgeSpaceTest.OnEveryMesh;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorTest {
    private static final Coefficient ONE = Coefficient.constant(1);
    private static final Tensor SKEW = parse("4 1 -2; 1 3 0.5; -2 0.5 5");

    /** Under x -> Jx, both mu and beta of 1 pull back to det(J) inverse(J) inverse(J)'. */
    @OnEveryMesh
    void aShearedAndStretchedMeshIsATensorOnThePlainOne(Mesh mesh) {
        boolean plane = mesh.dimension() == 2;
        Mesh mapped = mesh.moved(p -> plane
                ? new double[] {2 * p[0] + p[1], 5 * p[1]}
                : new double[] {2 * p[0] + p[1], 5 * p[1] + p[2], p[2] / 10});
        double[][] inverse = plane
                ? new double[][] {{0.5, -0.1, 0}, {0, 0.2, 0}, {0, 0, 1}}
                : new double[][] {{0.5, -0.1, 1}, {0, 0.2, -2}, {0, 0, 10}};
        double determinant = plane ? 10 : 1;
        Tensor pulledBack = Tensor.of(Arrays.stream(inverse)
                .map(u -> Arrays.stream(inverse)
                        .mapToDouble(v -> determinant * Vectors.dot(u, v))
                        .toArray())
                .toArray(double[][]::new));
        EdgeSpace plain = EdgeSpace.natural(mesh);
        EdgeSpace stretched = EdgeSpace.natural(mapped);

        assertClose(plain.curlCurl(pulledBack), stretched.curlCurl(ONE));
        assertClose(plain.mass(pulledBack), stretched.mass(ONE));
        assertClose(
                plain.nodalSpace().laplacian(pulledBack), stretched.nodalSpace().laplacian(ONE));
    }

    @OnEveryMesh
    void aConstantFieldHasItsExactEnergy(Mesh mesh) {
        double[] u = {1, -2, 3};
        double[] x = new double[mesh.edgeCount()];
        Arrays.setAll(
                x,
                edge -> IntStream.range(0, mesh.dimension())
                        .mapToDouble(i -> u[i]
                                * (mesh.coordinate(mesh.edgeHead(edge), i) - mesh.coordinate(mesh.edgeTail(edge), i)))
                        .sum());

        assertThat(EdgeSpace.natural(mesh).field(x).energy(SKEW, SKEW).total())
                .isCloseTo(mesh.dimension() == 2 ? 12 / 2.0 : 39 / 2.0, withinPercentage(1e-10));
    }

    @OnEveryMesh
    void theEnergyIsThatOfTheMatrixWhereTensorsAndNumbersMix(Mesh mesh) {
        Coefficient mu = Coefficient.piecewise((m, cell) -> cell % 2 == 0 ? SKEW : ONE);
        Coefficient beta = Coefficient.piecewise((m, cell) -> cell % 3 == 0 ? ONE : Tensor.diagonal(0, 9, 2));
        EdgeSpace space = EdgeSpace.natural(mesh);
        double[] x = Vectors.random(space.size(), 1);

        assertThat(space.field(x).energy(mu, beta).total())
                .isCloseTo(Vectors.dot(x, space.matrix(mu, beta).times(x)) / 2, withinPercentage(1e-10));
    }

    @Test
    void piecewiseKeepsEachCellsKindOfValue() {
        Mesh mesh = Grids.unit(CellType.TRIANGLE, 1);
        Coefficient mixed = Coefficient.piecewise((m, cell) -> cell == 0 ? SKEW : ONE);

        assertThat(mixed.tensorIn(mesh, 0).orElseThrow().get(2, 0)).isEqualTo(-2);
        assertThat(mixed.tensorIn(mesh, 1)).isEmpty();
        assertThat(mixed.inCells(mesh)).containsExactly(new double[] {4, 1}, within(1e-15));
    }

    @Test
    void smallPrincipalValuesSurviveBesideALargeOne() {
        assertThat(parse("1000001 2e6 2e6; 2e6 4000001 4e6; 2e6 4e6 4000001").principalValues())
                .containsExactly(new double[] {1, 1, 9_000_001}, within(1e-8));
    }

    @Test
    void aSingularTensorServesAsBetaButNotAsMu() {
        Tensor alongOneLine = parse("0.01 0.03 0.07; 0.03 0.09 0.21; 0.07 0.21 0.49");
        EdgeSpace space = EdgeSpace.natural(Grids.unit(CellType.TETRAHEDRON, 1));

        assertThat(Arrays.stream(space.mass(alongOneLine).diagonal())).allMatch(value -> value > 0);
        assertThatThrownBy(() -> space.curlCurl(alongOneLine))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("mu is [[0.01, 0.03", "in cell 1", "positive definite");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        1 0; 0 1                             | 3 rows of 3
        1 0 0; 0 1; 0 0 1                    | 3 rows of 3
        1 0 0; 0 NaN 0; 0 0 1                | not finite
        1 0.001 0; 0 1 0; 0 0 1              | not symmetric
        1 0 0; 0 1 0; 0 0 -1e-9              | principal value -1.0E-9
        1 -0.6 -0.6; -0.6 1 -0.6; -0.6 -0.6 1 | not positive semidefinite
        """)
    void badTensorsAreExplained(String rows, String message) {
        assertThatThrownBy(() -> parse(rows)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private static Tensor parse(String rows) {
        return Tensor.of(Arrays.stream(rows.split("; "))
                .map(row -> Arrays.stream(row.split(" "))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new));
    }

    private static void assertClose(CsrMatrix actual, CsrMatrix expected) {
        assertThat(actual.plus(-1, expected).norm(Matrix.Norm.Maxvalue))
                .isLessThan(1e-11 * expected.norm(Matrix.Norm.Maxvalue));
    }
}

package org.curlew.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import no.uib.cipr.matrix.DenseMatrix;
import no.uib.cipr.matrix.DenseVector;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.geometry.Triples;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.curlew.sparse.sharing.Netlib;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The algebra of order 2, on distorted and shuffled meshes, by dense computations. */
class QuadraticSpaceTest {
    private static final Coefficient ONE = Coefficient.constant(1);
    private static final Coefficient SOME = (mesh, cell) -> cell % 3;

    static Stream<Named<Mesh>> meshes() {
        return Stream.concat(
                TestMeshes.all(),
                Stream.of(Named.of("all solids", MixedMeshes.cube(2).shuffled(3))));
    }

    private static Mesh bent(Mesh mesh) {
        return mesh.bent(p -> {
            double[] q = p.clone();
            Arrays.setAll(q, axis -> p[axis] + 0.05 * Math.sin(3 * p[(axis + 1) % p.length]) * (1 + p[0] * p[axis]));
            return q;
        });
    }

    private static double[] solve(CsrMatrix a, double[] b) {
        Netlib.prime();
        return ((DenseVector) new DenseMatrix(a).solve(new DenseVector(b), new DenseVector(b.length))).getData();
    }

    @ParameterizedTest
    @CsvSource({
        "TRIANGLE,8,6",
        "QUADRILATERAL,12,9",
        "TETRAHEDRON,20,10",
        "PRISM,36,18",
        "HEXAHEDRON,54,27",
        "PYRAMID,16,13"
    })
    void oneCellHasNedelecsDimension(CellType type, int vectors, int scalars) {
        double[] corners = IntStream.range(0, type.nodeCount() * type.dimension())
                .mapToDouble(k -> type.referenceCoordinate(k / type.dimension(), k % type.dimension()))
                .toArray();
        EdgeSpace space = EdgeSpace.natural(Mesh.of(type, corners, Indices.identity(type.nodeCount())))
                .atOrder(2);
        assertThat(List.of(space.size(), space.nodalSpace().size())).containsExactly(vectors, scalars);
        assertThat(Netlib.eigenpairs(new DenseMatrix(space.mass(ONE))).getEigenvalues()[0])
                .isGreaterThan(1e-8);
    }

    @ParameterizedTest
    @EnumSource(CellType.class)
    void theFineRuleIsExactToDegreeFive(CellType type) {
        Quadrature rule = Quadrature.fine(type);
        boolean triangular = type.isSimplex() || type == CellType.PRISM;
        double sum = IntStream.range(0, rule.weights().length)
                .mapToDouble(
                        k -> rule.weights()[k] * Math.pow(rule.points()[k][0], 3) * Math.pow(rule.points()[k][1], 2))
                .sum();
        // 3! 2! / (5 + dimension)! on a simplex.
        assertThat(sum)
                .isCloseTo(
                        type == CellType.TETRAHEDRON ? 12.0 / 40320 : triangular ? 12.0 / 5040 : 1.0 / 12,
                        within(1e-15));
    }

    @ParameterizedTest
    @MethodSource("meshes")
    void theFieldsWithoutCurlAreExactlyTheGradients(Mesh mesh) {
        EdgeSpace space = EdgeSpace.dirichlet(bent(mesh)).atOrder(2).withPotentialsIn(SOME);
        CsrMatrix k = space.curlCurl(ONE);
        assertThat(Vectors.maxNorm(k.times(space.gradient()).absoluteRowSums())).isLessThan(1e-10);
        assertThat(Arrays.stream(Netlib.eigenpairs(new DenseMatrix(k)).getEigenvalues())
                        .filter(value -> value < 1e-9))
                .hasSize(space.nodalSpace().size());
        CsrMatrix difference = space.mass(ONE)
                .galerkin(space.gradient())
                .plus(-1, space.nodalSpace().laplacian(ONE));
        assertThat(Vectors.maxNorm(difference.absoluteRowSums())).isLessThan(1e-11);
    }

    /** If a function jumped between two cells, the sum over the cells would keep a term on their face. */
    @ParameterizedTest
    @MethodSource("meshes")
    void everyFunctionConforms(Mesh mesh) {
        EdgeSpace space = EdgeSpace.dirichlet(mesh).atOrder(2).withPotentialsIn(SOME);
        boolean plane = mesh.dimension() == 2;
        double[] byParts = space.load(IntStream.range(0, mesh.cellCount()), (cell, basis, value, curl) -> {
            // The field w = (z^2, x^2, y^2), in the plane its last component, and its curl.
            double[] p = basis.position();
            System.arraycopy(
                    new double[] {plane ? 0 : p[2] * p[2], plane ? 0 : p[0] * p[0], p[1] * p[1]}, 0, curl, 0, 3);
            System.arraycopy(new double[] {-2 * p[1], plane ? 0 : -2 * p[2], plane ? 0 : -2 * p[0]}, 0, value, 0, 3);
        });
        assertThat(Vectors.maxNorm(byParts)).isLessThan(mesh.cellType(0) == CellType.PYRAMID ? 1e-5 : 1e-12);
    }

    @ParameterizedTest
    @EnumSource(value = CellType.class, names = "PYRAMID", mode = EnumSource.Mode.EXCLUDE)
    void aFieldOfTheSpaceIsFoundExactlyFromItsWalls(CellType type) {
        Mesh mesh = Grids.unit(type, 2).shuffled(5);
        // A linear field, plus x times (-y, x, 0).
        VectorFunction u = (cell, p) -> new double[] {
            1 + 2 * p[1] - p[0] * p[1], p[0] - p[2] + p[0] * p[0], type.dimension() == 2 ? 0 : p[2] + p[1]
        };
        EdgeSpace space = EdgeSpace.dirichlet(mesh).atOrder(2);
        EdgeField walls = space.boundaryField(Map.of(mesh.boundary(), u));
        double[] b = space.load((cell, p) -> Triples.plus(u.at(cell, p), 1, new double[] {0, -3, 0}));
        Vectors.addScaled(-1, walls.couplings(ONE, ONE), b);
        EdgeField found = space.field(solve(space.matrix(ONE, ONE), b)).plus(walls);
        assertThat(found.distanceTo(u)).isLessThan(1e-12);
        if (type.dimension() == 3) {
            Probe probe = Probe.at(mesh, 0.3, 0.6, 0.9).orElseThrow();
            assertThat(found.valueAt(probe)).containsExactly(u.at(0, new double[] {0.3, 0.6, 0.9}), within(1e-9));
            assertThat(found.curlAt(probe)).containsExactly(new double[] {2, 0, 3 * 0.3 - 1}, within(1e-9));
        }
    }

    @ParameterizedTest
    @EnumSource(
            value = CellType.class,
            names = {"TETRAHEDRON", "PRISM", "HEXAHEDRON", "PYRAMID"})
    void aProbeFindsThePointsThatOnlyTheBulgeHolds(CellType type) {
        Mesh cube = Grids.unit(type, 1);
        Mesh mesh = cube.bent(p -> new double[] {p[0], p[1], p[2] + 0.4 * p[0] * (1 - p[0])});
        assertThat(Probe.at(mesh, 0.5, 0.3, 0.05)).isEmpty();
        // A constant is the gradient of a quadratic potential, also on a curved cell.
        EdgeField constant = Interpolant.of(EdgeSpace.dirichlet(mesh).atOrder(2), (cell, p) -> new double[] {1, 2, 3});
        assertThat(constant.valueAt(Probe.at(mesh, 0.5, 0.3, 1.05).orElseThrow()))
                .containsExactly(new double[] {1, 2, 3}, within(1e-9));
        assertThat(constant.energy(ONE, ONE).mass()).isCloseTo(7, within(1e-12));
    }

    @Test
    void onlyTwoOrdersExist() {
        assertThatThrownBy(() ->
                        EdgeSpace.natural(Grids.unit(CellType.TRIANGLE, 1)).atOrder(3))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1 or 2");
    }
}

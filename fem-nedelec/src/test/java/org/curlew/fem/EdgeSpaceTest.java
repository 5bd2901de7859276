package org.curlew.fem;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.sin;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Matrix;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.curlew.io.InputException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.MeshGroup;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.indices.Indices;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class EdgeSpaceTest {
    private static final Coefficient ONE = Coefficient.constant(1);
    private static final Coefficient ROUGH = (mesh, cell) -> 1 + cell % 7;

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest
    @MethodSource("org.curlew.fem.TestMeshes#all")
    @interface OnEveryMesh {}

    @OnEveryMesh
    void gradientsHaveNoCurl(Mesh mesh) {
        for (EdgeSpace space : List.of(EdgeSpace.natural(mesh), EdgeSpace.dirichlet(mesh))) {
            CsrMatrix curlCurl = space.curlCurl(ROUGH);
            assertThat(largest(curlCurl.times(space.gradient()))).isLessThan(1e-14 * largest(curlCurl));
        }
    }

    @OnEveryMesh
    void theMassOfGradientsIsTheNodalLaplacian(Mesh mesh) {
        for (EdgeSpace space : List.of(EdgeSpace.natural(mesh), EdgeSpace.dirichlet(mesh))) {
            assertClose(
                    space.mass(ROUGH).galerkin(space.gradient()),
                    space.nodalSpace().laplacian(ROUGH));
        }
    }

    @OnEveryMesh
    void theMatrixIsSymmetricToTheBit(Mesh mesh) {
        CsrMatrix a = EdgeSpace.natural(mesh).matrix(ROUGH, ONE);
        assertThat(largest(a.plus(-1, a.transposed()))).isZero();
    }

    /** The divergence-free u = (sin y, sin x, 0) sin z, all times pi, whose curl curl is a multiple of itself. */
    @OnEveryMesh
    void convergesAtFirstOrder(Mesh coarse) throws IterativeSolverNotConvergedException {
        boolean plane = coarse.dimension() == 2;
        VectorFunction exact = (cell, p) -> {
            double z = plane ? 1 : sin(PI * p[2]);
            return new double[] {sin(PI * p[1]) * z, sin(PI * p[0]) * z};
        };
        VectorFunction curl = (cell, p) -> {
            double slope = plane ? 0 : PI * cos(PI * p[2]);
            double twist = PI * (cos(PI * p[0]) - cos(PI * p[1])) * (plane ? 1 : sin(PI * p[2]));
            return new double[] {-sin(PI * p[0]) * slope, sin(PI * p[1]) * slope, twist};
        };
        double factor = (plane ? 1 : 2) * PI * PI / 2 + 30;
        double[][] errors = new double[2][];
        Mesh mesh = coarse;
        for (int level = 0; level < 2; level++) {
            mesh = mesh.refined();
            EdgeSpace space = EdgeSpace.dirichlet(mesh);
            double[] b = space.load(exact);
            Vectors.scale(factor, b);
            EdgeField u = space.field(solve(space.matrix(Coefficient.constant(2), Coefficient.constant(30)), b));
            errors[level] = new double[] {u.distanceTo(exact), u.curlDistanceTo(curl)};
        }
        assertThat(errors[0][0] / errors[1][0]).isGreaterThan(1.85);
        assertThat(errors[0][1] / errors[1][1]).isBetween(1.85, 2.2);
    }

    @OnEveryMesh
    void poissonConvergesAtSecondOrder(Mesh coarse) throws IterativeSolverNotConvergedException {
        int d = coarse.dimension();
        double[] errors = new double[2];
        Mesh mesh = coarse;
        for (int level = 0; level < 2; level++) {
            mesh = mesh.refined();
            NodalSpace space = EdgeSpace.dirichlet(mesh).nodalSpace();
            double[] b = space.load(p -> sin(PI * p[0]) * sin(PI * p[1]) * (d == 2 ? 1 : sin(PI * p[2])));
            // The exact solution is f / (d pi^2), and the integral of f^2 is 2^-d.
            errors[level] = 1 / (d * PI * PI * (1 << d)) - Vectors.dot(b, solve(space.laplacian(ONE), b));
        }
        assertThat(errors[0] / errors[1]).isBetween(3.4, 4.6);
    }

    @OnEveryMesh
    void theProlongationCommutesWithTheGradient(Mesh coarseMesh) {
        Mesh mesh = coarseMesh.refined().shuffled(3);
        EdgeSpace fine = EdgeSpace.natural(mesh);
        EdgeSpace coarse = fine.coarser().orElseThrow();
        assertClose(
                fine.prolongationFrom(coarse).times(coarse.gradient()),
                fine.gradient().times(mesh.refinement().orElseThrow().nodalProlongation()));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "PYRAMID") // Its children are of two kinds.
    void theGalerkinProductIsTheCoarseMatrix(CellType type) {
        Mesh sheared = Grids.unit(type, 3).moved(p -> {
            p[0] += 0.3 * p[1];
            return p;
        });
        EdgeSpace fine = EdgeSpace.dirichlet(sheared.shuffled(1).refined().shuffled(2));
        EdgeSpace coarse = fine.coarser().orElseThrow();
        assertThat(coarse.size()).isEqualTo(EdgeSpace.dirichlet(sheared).size());
        assertClose(fine.matrix(ONE, ONE).galerkin(fine.prolongationFrom(coarse)), coarse.matrix(ONE, ONE));
    }

    @OnEveryMesh
    void aConstantFieldIsHeldExactly(Mesh mesh) {
        EdgeSpace space = EdgeSpace.natural(mesh);
        double[] potential = IntStream.range(0, mesh.nodeCount())
                .mapToDouble(n -> 2 * mesh.coordinate(n, 0) - mesh.coordinate(n, 1))
                .toArray();
        EdgeField u = space.field(space.gradientOverAllNodes().times(potential));
        assertThat(Arrays.copyOfRange(u.cellValues(), 3, 6)).containsExactly(new double[] {2, -1, 0}, within(1e-13));
        assertThat(Vectors.maxNorm(u.cellCurls())).isLessThan(1e-13);
        assertThat(u.energy(ONE, ONE).mass()).isCloseTo(2.5, within(1e-13));
    }

    @OnEveryMesh
    void regionsShareTheEnergy(Mesh plain) {
        int d = plain.dimension();
        Mesh mesh = plain.withGroups(List.of(
                new MeshGroup(d, 1, "a", Indices.where(plain.cellCount(), c -> c % 2 == 0)),
                new MeshGroup(d, 5, "b", Indices.where(plain.cellCount(), c -> c % 2 == 1))));
        Coefficient mu = Coefficient.byRegion(Map.of(5, 100.0), 1);
        EdgeSpace space = EdgeSpace.dirichlet(mesh);
        double[] x = Vectors.random(space.size(), 1);
        double sum = mesh.regions().stream()
                .mapToDouble(region -> space.field(x).energy(region, mu, ROUGH).total())
                .sum();
        assertThat(2 * sum / Vectors.dot(x, space.matrix(mu, ROUGH).times(x))).isCloseTo(1, within(1e-13));
    }

    @Test
    void aSurfaceInsideTheDomainCanBeFixed() {
        Mesh mesh = Grids.unit(CellType.HEXAHEDRON, 2);
        int[] middle = Indices.where(
                mesh.facetCount(), f -> IntStream.of(mesh.facetNodes(f)).allMatch(n -> mesh.coordinate(n, 2) == 0.5));
        EdgeSpace space = EdgeSpace.dirichlet(mesh, List.of(new MeshGroup(2, 1, "sheet", middle)));
        assertThat(space.size()).isEqualTo(54 - 12);
        assertThat(space.gradient().numColumns()).isEqualTo(27 - 9);
    }

    @Test
    void unphysicalCoefficientsAreRefused() {
        EdgeSpace space = EdgeSpace.natural(Grids.unit(CellType.TRIANGLE, 1));
        assertThatThrownBy(() -> space.matrix(Coefficient.constant(0), ONE))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("mu is 0.0 in cell 1");
        assertThatThrownBy(() -> space.matrix(ONE, (mesh, cell) -> -cell))
                .hasMessageContaining("beta is -1.0 in cell 2");
    }

    private static double[] solve(CsrMatrix a, double[] b) throws IterativeSolverNotConvergedException {
        var x = new DenseVector(b.length);
        new CG(x).solve(a, new DenseVector(b), x);
        return x.getData();
    }

    static void assertClose(CsrMatrix actual, CsrMatrix expected) {
        assertThat(largest(actual.plus(-1, expected))).isLessThan(1e-13 * largest(expected));
    }

    private static double largest(CsrMatrix matrix) {
        return matrix.norm(Matrix.Norm.Maxvalue);
    }
}

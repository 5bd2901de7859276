package org.curlew.fem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.DefaultIterationMonitor;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixedMeshTest {
    private static final Coefficient ONE = Coefficient.constant(1);

    /** It has a tangential part on every wall, and its curl curl is 2 u. */
    private static double[] exact(int cell, double[] p) {
        return new double[] {Math.sin(p[1] + p[2]), Math.sin(p[2] + p[0]), Math.sin(p[0] + p[1])};
    }

    private static double[] curl(int cell, double[] p) {
        double[] c = {Math.cos(p[1] + p[2]), Math.cos(p[2] + p[0]), Math.cos(p[0] + p[1])};
        return new double[] {c[2] - c[1], c[0] - c[2], c[1] - c[0]};
    }

    private static Mesh mesh(String kind) {
        Mesh mesh = kind.equals("mixed") ? MixedMeshes.cube(4) : Grids.unit(CellType.valueOf(kind), 4);
        return mesh.moved(p ->
                        new double[] {p[0] + 0.1 * p[1] * p[2], p[1] + 0.1 * p[0] * p[0], p[2] + 0.1 * p[0] * p[1]})
                .shuffled(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PRISM", "PYRAMID", "mixed"})
    void convergesAtFirstOrderWithValuesOnTheWalls(String kind) throws IterativeSolverNotConvergedException {
        double[] coarse = errors(mesh(kind));
        double[] fine = errors(mesh(kind).refined());

        assertThat(coarse[0] / fine[0]).isBetween(1.8, 2.2);
        assertThat(coarse[1] / fine[1]).isBetween(1.8, 2.2);
        assertThat(fine[0]).isLessThan(0.1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"PRISM", "PYRAMID", "mixed"})
    void gradientsHaveNoCurlAndSurviveProlongation(String kind) {
        EdgeSpace coarse = EdgeSpace.natural(mesh(kind));
        EdgeSpace fine = EdgeSpace.natural(coarse.mesh().refined());
        CsrMatrix nodal = fine.mesh().refinement().orElseThrow().nodalProlongation();

        assertThat(Vectors.maxNorm(coarse.curlCurl(ONE).times(coarse.gradient()).absoluteRowSums()))
                .isLessThan(1e-11);
        assertThat(Vectors.maxNorm(fine.prolongationFrom(coarse)
                        .times(coarse.gradient())
                        .plus(-1, fine.gradient().times(nodal))
                        .absoluteRowSums()))
                .isLessThan(1e-14);
        assertThat(fine.mesh().boundary().size())
                .isEqualTo(4 * coarse.mesh().boundary().size());
    }

    @Test
    void aProbeFindsItsCellAmongEveryKind() {
        Mesh mesh = MixedMeshes.cube(4);
        var random = new SplittableRandom(1);
        Set<CellType> met = new HashSet<>();
        for (int k = 0; k < 200; k++) {
            double[] p = random.doubles(3).toArray();
            int cell = Probe.at(mesh, p[0], p[1], p[2]).orElseThrow().cell();
            met.add(mesh.cellType(cell));

            assertThat(Vectors.distance(mesh.centroid(cell), p)).isLessThan(0.25);
        }
        assertThat(met).hasSize(4);
        assertThat(Probe.at(mesh, 0.625, 0.625, 0.625)).isPresent();
        assertThat(Probe.at(mesh, 0.5, 0.5, 1.001)).isEmpty();
    }

    @Test
    void refusesTrianglesAgainstAQuadrilateral() {
        double[] points = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 0.5, 0.5, 1, 0.5, 0.5, -1};

        assertThatThrownBy(() ->
                        Mesh.of(CellType.PYRAMID, points, new int[] {0, 1, 2, 3, 4, 0, 1, 2, 5, -1, 0, 2, 3, 5, -1}))
                .hasMessageContaining("meets triangles");
    }

    private static double[] errors(Mesh mesh) throws IterativeSolverNotConvergedException {
        EdgeSpace space = EdgeSpace.dirichlet(mesh);
        EdgeField walls = space.boundaryField(Map.of(mesh.boundary(), MixedMeshTest::exact));
        double[] b = space.load(
                (cell, p) -> Arrays.stream(exact(cell, p)).map(u -> 3 * u).toArray());
        Vectors.addScaled(-1, walls.couplings(ONE, ONE), b);
        var x = new DenseVector(b.length);
        var solver = new CG(x);
        solver.setIterationMonitor(new DefaultIterationMonitor(10_000, 1e-10, 0, 1e9));
        solver.solve(space.matrix(ONE, ONE), new DenseVector(b), x);
        EdgeField u = space.field(x.getData()).plus(walls);
        return new double[] {u.distanceTo(MixedMeshTest::exact), u.curlDistanceTo(MixedMeshTest::curl)};
    }
}

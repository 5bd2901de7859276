package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.VectorFunction;
import org.curlew.gamg.krylov.Solution;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.mesh.Seam;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodicMeshTest {
    private static final Coefficient ONE = Coefficient.constant(1);

    /** A wave along x that fits the seam once, or half. It repeats along y, and is normal to the walls across z. */
    @ParameterizedTest
    @CsvSource({"TETRAHEDRON, false", "TETRAHEDRON, true", "HEXAHEDRON, false", "HEXAHEDRON, true"})
    void convergesToAWaveThatCrossesTheSeams(CellType type, boolean antiperiodic) {
        double k = antiperiodic ? Math.PI : 2 * Math.PI;
        VectorFunction exact = (cell, p) -> new double[] {0, Math.cos(k * p[0] + 1) * Math.sin(Math.PI * p[2]), 0};
        Mesh coarse = PeriodicMeshes.cube(type, 6, 0, 1).shuffled(2);
        double[] errors = Stream.of(coarse, coarse.refined())
                .mapToDouble(mesh -> {
                    EdgeSpace space = EdgeSpace.periodic(
                            mesh,
                            List.of(mesh.boundary()),
                            seam -> antiperiodic && seam.equals(mesh.seams().get(0)));
                    double[] b = space.load(exact);
                    Vectors.scale(k * k + Math.PI * Math.PI + 1, b);
                    Solution solution = CurlSolver.builder(EdgeSystem.builder(Discretisation.of(space, ONE, ONE)))
                            .build()
                            .solve(b);

                    assertThat(solution.iterations()).isLessThan(45);
                    assertThat(Vectors.maxNorm(
                                    space.curlCurl(ONE).times(space.gradient()).absoluteRowSums()))
                            .isLessThan(1e-10);
                    return space.field(solution.x()).distanceTo(exact);
                })
                .toArray();

        assertThat(errors[0] / errors[1]).isGreaterThan(1.8);
        assertThat(errors[1]).isLessThan(0.12);
    }

    private static Solution solved(EdgeSpace space, double beta) {
        var problem = Discretisation.of(space, ONE, Coefficient.constant(beta));
        double[] exact = Vectors.random(space.size(), 1);
        Solution solution = CurlSolver.builder(EdgeSystem.builder(problem))
                .fallbacks(false)
                .build()
                .solve(problem.matrix().times(exact));
        assertThat(solution.converged()).isTrue();
        CsrMatrix curlCurl = space.curlCurl(ONE);
        assertThat(Vectors.distance(curlCurl.times(solution.x()), curlCurl.times(exact)))
                .isLessThan(1e-6 * Vectors.norm(curlCurl.times(exact)));
        return solution;
    }

    @ParameterizedTest
    @CsvSource({"TETRAHEDRON", "HEXAHEDRON"})
    void aThinWedgeIsNoHarderThanThickCellsBetweenWalls(CellType type) {
        Mesh cube = PeriodicMeshes.cube(type, 10, 1);
        double angle = Math.toRadians(5);
        Mesh wedge = cube.moved(p ->
                new double[] {(0.1 + p[0]) * Math.cos(angle * p[1]), (0.1 + p[0]) * Math.sin(angle * p[1]), p[2]});

        assertThat(solved(EdgeSpace.periodic(wedge, List.of(wedge.boundary()), seam -> false), 1)
                        .iterations())
                .isLessThan(2 * solved(EdgeSpace.dirichlet(cube), 1).iterations());
    }

    /** The cube is a quarter of a square bar round the z axis. */
    @ParameterizedTest
    @CsvSource({
        "TETRAHEDRON, true, 1",
        "TETRAHEDRON, true, 0",
        "HEXAHEDRON, true, 1",
        "HEXAHEDRON, true, 0",
        "TETRAHEDRON, false, 0"
    })
    void aSectorMayHoldItsAxis(CellType type, boolean antiperiodic, double beta) {
        int side = 9;
        Mesh grid = Grids.unit(type, side - 1);
        Mesh sector = grid.withSeams(List.of(new Seam(
                "a quarter turn",
                IntStream.range(0, grid.nodeCount())
                        .map(node -> grid.coordinate(node, 1) == 0 ? node + node % side * (side - 1) : -1)
                        .toArray())));

        assertThat(solved(EdgeSpace.periodic(sector, List.of(sector.boundary()), seam -> antiperiodic), beta)
                        .iterations())
                .isLessThan(25);
    }
}

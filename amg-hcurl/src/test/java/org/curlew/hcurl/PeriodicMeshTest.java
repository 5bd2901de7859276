package org.curlew.hcurl;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.curlew.fem.Coefficient;
import org.curlew.fem.Discretisation;
import org.curlew.fem.EdgeSpace;
import org.curlew.fem.VectorFunction;
import org.curlew.gamg.krylov.Solution;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Mesh;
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
}

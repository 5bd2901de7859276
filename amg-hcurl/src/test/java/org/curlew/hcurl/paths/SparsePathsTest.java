package org.curlew.hcurl.paths;

import static org.assertj.core.api.Assertions.assertThat;

import org.curlew.fem.Coefficient;
import org.curlew.fem.EdgeSpace;
import org.curlew.hcurl.coarsening.EdgeCoarsening.Step;
import org.curlew.hcurl.coarsening.EdgeLevel;
import org.curlew.mesh.CellType;
import org.curlew.mesh.Grids;
import org.curlew.mesh.Mesh;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Alg where its interior blocks are too large for the paper's P. */
class SparsePathsTest {
    private static final Coefficient JUMPS =
            Coefficient.atCentroids(p -> Math.sin(7 * p[0] + 3 * p[1] + 5 * p[2]) > 0 ? 100 : 1);

    @ParameterizedTest
    @CsvSource({"TETRAHEDRON, 1", "TETRAHEDRON, 2", "TETRAHEDRON, 3", "HEXAHEDRON, 4", "HEXAHEDRON, 5", "PRISM, 6"})
    void inSpacePIsSparseInterpolatesAndTakesGradientsToGradients(CellType type, int seed) {
        Mesh mesh = Grids.unit(type, (type == CellType.HEXAHEDRON ? 11 : 7) + seed % 2)
                .shuffled(seed);
        EdgeSpace space = seed % 2 == 0 ? EdgeSpace.dirichlet(mesh) : EdgeSpace.natural(mesh);
        EdgeLevel level = EdgeLevel.of(
                space.matrix(seed % 3 == 0 ? Coefficient.constant(1) : JUMPS, Coefficient.constant(0.01)),
                space.gradient());

        Step step = PathCoarsening.paper().coarsen(level).orElseThrow();

        CsrMatrix p = step.space().prolongation();
        CsrMatrix r = step.space().splitting().orElseThrow().r();
        CsrMatrix curlCurl = space.curlCurl(Coefficient.constant(1));
        assertThat(p.entryCount()).isLessThan(level.entryCount());
        assertThat(largest(r.times(p).plus(-1, CsrMatrix.identity(p.numColumns()))))
                .isLessThan(1e-12);
        assertThat(largest(curlCurl.times(p).times(step.coarseGradient()))).isLessThan(1e-11 * largest(curlCurl));
        // Each row of R is a path: it takes a gradient to the difference of two potentials.
        assertThat(Vectors.maxNorm(r.times(level.gradient()).absoluteRowSums())).isEqualTo(2);
    }

    @Test
    void whereTheBlocksAreSmallPStaysThePapers() {
        EdgeLevel level = PathCoarseningTest.level(Grids.unit(CellType.TRIANGLE, 16));

        CsrMatrix papers = PathCoarsening.paper()
                .withRowLimit(2000)
                .coarsen(level)
                .orElseThrow()
                .space()
                .prolongation();
        CsrMatrix ours = PathCoarsening.paper()
                .withSparseInterpolation()
                .coarsen(level)
                .orElseThrow()
                .space()
                .prolongation();

        assertThat(largest(ours.plus(-1, papers))).isZero();
    }

    private static double largest(CsrMatrix matrix) {
        return Vectors.maxNorm(matrix.absoluteRowSums());
    }
}

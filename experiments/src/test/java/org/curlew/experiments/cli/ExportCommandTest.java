package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExportCommandTest {
    @TempDir
    Path folder;

    private CsrMatrix read(String name) {
        return MatrixMarket.readMatrix(folder.resolve(name + ".mtx"));
    }

    private static double size(CsrMatrix a) {
        return Vectors.maxNorm(a.absoluteRowSums());
    }

    @Test
    void writesTheGradientOverAllNodesWithItsCoordinates() {
        curlew("export", "uniform:2", "--out", folder).done();
        assertThat(read("G").numColumns()).isEqualTo(9);
        double[][] axes = MatrixMarket.readColumns(folder.resolve("coords_full.mtx"), 25);
        assertThat(read("G_full").times(axes[0])).hasSize(40).containsOnly(0, 0.25);
    }

    @Test
    void theRandomRightHandSideOfSingularMatricesHasASolution() {
        curlew("export", "cube:2", "--beta", 0, "--out", folder).done();
        Path copy = folder.resolve("copy");
        curlew("export", "--matrix", folder.resolve("A.mtx"), "--gradient", folder.resolve("G.mtx"), "--out", copy)
                .done();
        assertThat(curlew("solve", copy).done().err()).contains("singular region");
    }

    @Test
    void convertsMatricesThatCannotBeSolvedAndLeavesOnlyTheUsersOwnFiles() throws IOException {
        assertThat(curlew("export", "uniform:2", "--out", folder).done().err()).doesNotContain("still holds");
        Path gradient = folder.resolve("G.mtx");
        Files.writeString(folder.resolve("M.mtx"), "mine");
        Run run = curlew("export", "--matrix", gradient, "--gradient", gradient, "--out", folder)
                .done();
        assertThat(run.err()).contains("still holds M.mtx,");
        assertThat(folder.resolve("coords.mtx")).doesNotExist();
        assertThat(read("A").numColumns()).isEqualTo(9);
    }

    @Test
    void writesLevelsThatFitTogether() {
        curlew("export", "uniform:4", "--out", folder, "--levels", "--coarsening", "agglomeration")
                .done();
        int[] edges = Arrays.stream(MatrixMarket.readVector(folder.resolve("level0_edges.mtx")))
                .mapToInt(row -> (int) row - 1)
                .toArray();
        CsrMatrix a = read("level0/A");
        CsrMatrix p = read("level0/P");
        CsrMatrix r = read("level0/R");
        assertThat(size(read("A").permuted(edges).plus(-1, a))).isZero();
        assertThat(size(p.transposed().times(a).times(p).plus(-1, read("level1/A"))))
                .isLessThan(1e-12 * size(a));
        assertThat(size(r.times(p).plus(-1, CsrMatrix.identity(r.numRows())))).isLessThan(1e-12);
        assertThat(size(r.times(read("level0/S")))).isLessThan(1e-12);
        curlew("solve", folder.resolve("level1")).done();
    }

    @Test
    void leavesNoMatrixOfAnEarlierHierarchy() {
        curlew("export", "uniform:4", "--out", folder, "--levels", "--coarsest-size", 10)
                .done();
        assertThat(folder.resolve("level2/A.mtx")).exists();
        curlew("export", "uniform:4", "--out", folder, "--levels", "--coarsening", "reitzinger", "--max-levels", 2)
                .done();
        assertThat(folder.resolve("level0").toFile().list()).containsExactlyInAnyOrder("A.mtx", "G.mtx", "P.mtx");
        assertThat(folder.resolve("level2")).doesNotExist();
    }
}

package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.curlew.problems.gallery.Gallery;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WithoutGradientTest {
    @TempDir
    private Path folder;

    @Test
    void solvesAndAnalysesAPoissonMatrix() {
        CsrMatrix a = writePoisson();
        double[] exact = Vectors.random(a.numRows(), 1);
        MatrixMarket.writeColumns(folder.resolve("b.mtx"), a.times(exact));

        JsonObject solved = curlew("solve", folder, "--out", folder.resolve("x.mtx"), "--json")
                .done()
                .json();
        JsonObject analysed = curlew("analyze", folder.resolve("A.mtx"), "--out", folder.resolve("a.html"), "--json")
                .done()
                .json();

        assertThat(solved.get("coarsening").getAsString()).isEqualTo("classical");
        assertThat(solved.get("iterations").getAsInt()).isLessThan(15);
        assertThat(MatrixMarket.readVector(folder.resolve("x.mtx"))).containsExactly(exact, within(1e-5));
        assertThat(analysed.get("blame").getAsString()).isEqualTo("none");
        curlew("solve", folder, "--coarsening", "alg").isRefused("alg", "needs the discrete gradient");
        curlew("export", folder, "--out", folder.resolve("copy")).isRefused("no G.mtx");
    }

    @Test
    void itsReportShowsNoMeasureOfGradients() throws IOException {
        writePoisson();
        Path page = folder.resolve("a.html");

        String text = curlew("analyze", folder, "--out", page).done().out();

        assertThat(text + Files.readString(page))
                .contains("sharp K", "The slowest errors")
                .doesNotContain("commuting defect", "gradient part");
    }

    @Test
    @Tag("slow")
    void comparesClassicalCoarsenings() throws IOException {
        writePoisson();

        curlew("compare", folder, "--sweep", "threshold=0.1,0.5", "--coarsening", "classical", "--out", folder)
                .done();

        assertThat(Files.readAllLines(folder.resolve("compare.csv")).stream().skip(1))
                .hasSize(2)
                .allMatch(row -> row.contains(",classical,gauss-seidel,1,converged,"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"uniform:3", "quads:4", "tetrahedra:1k", "hexahedra:2"})
    void asksForTheGradientOfEdgeElementsUnlessToldNotTo(String problem) {
        curlew("export", problem, "--out", folder).done();

        curlew("solve", "--matrix", folder.resolve("A.mtx")).isRefused("needs --gradient", "--no-gradient");
        assertThat(curlew("solve", folder, "--no-gradient").done().out()).contains("coarsening classical");
    }

    private CsrMatrix writePoisson() {
        CsrMatrix g = Gallery.build("unstructured:3k").gradient();
        CsrMatrix a = g.transposed().times(g);
        MatrixMarket.write(folder.resolve("A.mtx"), a);
        return a;
    }

    @Test
    void aNearKernelMendsAMatrixWhoseSignsAreScrambled() {
        CsrMatrix poisson = writePoisson();
        double[] signs = Arrays.stream(Vectors.random(poisson.numRows(), 2))
                .map(Math::signum)
                .toArray();
        MatrixMarket.write(folder.resolve("A.mtx"), poisson.map((i, j, value) -> signs[i] * value * signs[j]));
        Path kernel = folder.resolve("signs.mtx");
        MatrixMarket.writeColumns(kernel, signs);

        JsonObject blind = curlew("solve", folder, "--no-gradient", "--coarsest-size", 20, "--json")
                .done()
                .json();
        Run informed = curlew("solve", folder, "--near-kernel", kernel, "--coarsest-size", 20, "--json")
                .done();

        assertThat(informed.json().get("coarsening").getAsString()).isEqualTo("smoothed-aggregation");
        assertThat(informed.json().get("iterations").getAsInt())
                .isLessThan(blind.get("iterations").getAsInt() / 2);
        assertThat(informed.err()).doesNotContain("Poisson");
        curlew("solve", "uniform:3", "--near-kernel", kernel).isRefused("--near-kernel has no effect");
        MatrixMarket.writeColumns(folder.resolve("near_kernel.mtx"), new double[signs.length]);
        curlew("solve", folder).isRefused("near_kernel.mtx", "is zero");
    }
}

package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.ComplexVector;
import org.curlew.sparse.CsrMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Complex and wave problems and cavity modes, from the command line. */
class FrequencyDomainTest {
    @TempDir
    Path folder;

    private Path in(String name) {
        return folder.resolve(name);
    }

    private void assertSolves(Path system, Path solution) {
        ComplexMatrix a = MatrixMarket.readComplexMatrix(system.resolve("A.mtx"));
        double[] b = MatrixMarket.readComplexColumns(
                        system.resolve("b.mtx"), a.real().numRows())
                .get(0)
                .stacked();
        ComplexVector x =
                MatrixMarket.readComplexColumns(solution, a.real().numRows()).get(0);
        assertThat(Vectors.distance(b, a.times(x).stacked())).isLessThan(1e-8 * Vectors.norm(b));
    }

    private static double[] numbers(JsonObject json, String key) {
        return json.getAsJsonArray(key).asList().stream()
                .mapToDouble(JsonElement::getAsDouble)
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"30i,0,30", "-2e1j,0,-20", "-5,-5,0", "-5+0.5i,-5,0.5", "1e+1-1e-1i,10,-0.1"})
    void anExportedProblemIsKPlusMAndSolvesAsTheMeshDoes(String beta, double real, double imaginary) {
        curlew("export", "uniform:4", "--beta", "1", "--split", "--out", in("unit"))
                .done();
        curlew("export", "uniform:4", "--beta=" + beta, "--split", "--out", folder)
                .done();
        CsrMatrix unit = MatrixMarket.readMatrix(in("unit/M.mtx"));
        ComplexMatrix a = MatrixMarket.readComplexMatrix(in("A.mtx"));
        CsrMatrix k = MatrixMarket.readMatrix(in("K.mtx"));
        assertThat(Vectors.maxNorm(a.real().plus(-1, k).plus(-real, unit).absoluteRowSums()))
                .isLessThan(1e-11);
        assertThat(Vectors.maxNorm(a.imaginary().plus(-imaginary, unit).absoluteRowSums()))
                .isLessThan(1e-12);
        assertThat(Vectors.maxNorm(MatrixMarket.readComplexMatrix(in("M.mtx"))
                        .real()
                        .plus(-real, unit)
                        .absoluteRowSums()))
                .isLessThan(1e-12);
        assertThat(Files.exists(in("A_definite.mtx"))).isEqualTo(real < 0);
        JsonObject json =
                curlew("solve", folder, "--out", in("x.mtx"), "--json").done().json();
        assertThat(json.get("complex").getAsBoolean()).isEqualTo(imaginary != 0);
        assertSolves(folder, in("x.mtx"));
        curlew("solve", "uniform:4", "--beta=" + beta, "--rhs", in("b.mtx"), "--krylov", "fgmres", "--out", in("y.mtx"))
                .done();
        assertSolves(folder, in("y.mtx"));
        assertThat(curlew("solve", folder, "--guess", in("y.mtx"), "--json")
                        .done()
                        .json()
                        .get("iterations")
                        .getAsInt())
                .isZero();
    }

    @Test
    void aRealMatrixTakesAComplexRightHandSide() {
        curlew("export", "uniform:4", "--beta", "1", "--out", folder).done();
        int size = MatrixMarket.readMatrix(in("A.mtx")).numRows();
        MatrixMarket.writeColumns(in("b.mtx"), List.of(ComplexVector.ofStacked(Vectors.random(2 * size, 1))));
        curlew("solve", folder, "--out", in("x.mtx")).done();
        assertSolves(folder, in("x.mtx"));
    }

    @Test
    void theLossIsHalfTheImaginaryPartOfTheSourcesWork() throws IOException {
        curlew("export", "uniform:4", "--beta", "30i", "--source", "1,0", "--out", folder)
                .done();
        curlew("solve", folder, "--out", in("x.mtx")).done();
        double[] b = MatrixMarket.readVector(in("b.mtx"));
        ComplexVector x = MatrixMarket.readComplexColumns(in("x.mtx"), b.length).get(0);
        JsonObject energy = curlew(
                        "solve", "uniform:4", "--beta", "30i", "--source", "1,0", "--json", "--out", in("x.vtu"))
                .done()
                .json()
                .getAsJsonObject("energy");
        assertThat(energy.get("loss").getAsDouble())
                .isCloseTo(-Vectors.dot(x.imaginary(), b) / 2, withinPercentage(1e-4));
        assertThat(energy.get("total").getAsDouble()).isCloseTo(Vectors.dot(x.real(), b) / 2, withinPercentage(1e-4));
        assertThat(Files.readString(in("x.vtu"), StandardCharsets.ISO_8859_1))
                .contains("field_re", "field_im", "curl_re", "curl_im");
    }

    @Test
    void aWaveNeedsItsDefiniteMatrix() throws IOException {
        curlew("export", "uniform:4", "--beta=-5", "--out", folder).done();
        Files.move(in("A_definite.mtx"), in("plus.mtx"));
        curlew("solve", folder).isRefused("indefinite", "A_definite.mtx", "--definite");
        curlew("solve", folder, "--definite", in("plus.mtx"), "--out", in("x.mtx"))
                .done();
        assertSolves(folder, in("x.mtx"));
        curlew("solve", folder, "--definite", in("G.mtx")).isRefused("G.mtx", "shape of A");
        curlew("export", folder, "--split", "--out", in("more")).isRefused("--split needs a mesh");
    }

    @Test
    void aNestedSpaceComesFromOptionsOrAFolder() throws IOException {
        curlew(
                        "export",
                        "uniform:4",
                        "--beta",
                        "3i",
                        "--coarsening",
                        "injection",
                        "--keep-numbering",
                        "--levels",
                        "--out",
                        folder)
                .done();
        Object[] options = {"solve", folder, "--p-lowest", in("level0/P.mtx"), "--g-lowest", in("level1/G.mtx")};
        assertThat(curlew(options).done().err()).contains("lowest-order space");
        options[0] = "export";
        curlew(Stream.concat(Stream.of(options), Stream.of("--out", in("copy"))).toArray())
                .done();
        assertThat(curlew("solve", in("copy"), "--out", in("x.mtx")).done().err())
                .contains("lowest-order space");
        assertSolves(folder, in("x.mtx"));
        assertThat(curlew("analyze", in("copy")).done().err()).contains("that preconditions A");
        Files.delete(in("copy/G_lowest.mtx"));
        curlew("solve", in("copy")).isRefused("only one of");
        curlew("solve", folder, "--g-lowest", in("G.mtx")).isRefused("go together");
    }

    @Test
    void modesOfASquareFromItsMeshAndItsFiles() throws IOException {
        JsonObject json = curlew(
                        "modes", "uniform:5", "--count", "3", "--unit", "mm", "--json", "--out", in("modes.vtu"))
                .done()
                .json();
        double[] values = numbers(json, "eigenvalues");
        double square = Math.PI * Math.PI;
        assertThat(values).containsExactly(new double[] {square, square, 2 * square}, within(0.02));
        assertThat(numbers(json, "frequencies_hz")[0]).isCloseTo(149.9e9, withinPercentage(0.1));
        assertThat(Vectors.maxNorm(numbers(json, "residuals"))).isLessThan(1e-8);
        assertThat(Files.readString(in("modes.vtu"), StandardCharsets.ISO_8859_1))
                .contains("field_1", "curl_3");
        assertThat(numbers(
                        curlew("modes", "uniform:5", "--count", "1", "--beta", "4", "--json")
                                .json(),
                        "eigenvalues")[0])
                .isCloseTo(values[0] / 4, within(1e-9));

        curlew("export", "uniform:5", "--beta", "1", "--split", "--out", folder).done();
        assertThat(numbers(
                        curlew("modes", folder, "--count", "3", "--json").done().json(), "eigenvalues"))
                .containsExactly(values, within(1e-9));
        Files.delete(in("K.mtx"));
        assertThat(numbers(
                        curlew("modes", folder, "--count", "1", "--json").done().json(), "eigenvalues")[0])
                .isCloseTo(values[0] + 1, within(1e-9));
        assertThat(curlew("modes", folder, "--max-iterations", "1", "--out", in("x.mtx"))
                        .status())
                .isEqualTo(1);
        assertThat(MatrixMarket.readColumns(in("x.mtx"), json.get("n").getAsInt()).length)
                .isEqualTo(5);
    }

    @Test
    void modesRefuseWhatIsNoCavity() {
        curlew("export", "uniform:3", "--out", folder).done();
        curlew("modes", folder).isRefused("M.mtx", "--mass");
        curlew("modes", "uniform:3", "--count", "0").isRefused("--count");
        curlew("modes", "uniform:3", "--beta=-1").isRefused("permittivity");
        curlew("modes", "uniform:3", "--source", "1,0").isRefused("no part");
        curlew("modes", "uniform:3", "--mass", in("A.mtx")).isRefused("its own mass matrix");
    }
}

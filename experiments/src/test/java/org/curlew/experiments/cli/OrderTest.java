package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.curlew.experiments.cli.Run.curlew;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.curlew.sparse.ComplexMatrix;
import org.curlew.sparse.Vectors;
import org.curlew.sparse.io.MatrixMarket;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Order 2, curved cells and thin conductors, on the command line. */
class OrderTest {
    @TempDir
    private Path folder;

    private static Path shared(String name) {
        Path file = Path.of(System.getProperty("curlew.shared", ""), "cases", name);
        assumeTrue(System.getenv("CI") != null || Files.exists(file), "the shared cases are absent: " + file);
        return file;
    }

    private static double first(JsonObject report, String key) {
        return report.getAsJsonArray(key).get(0).getAsDouble();
    }

    private static double gap(JsonObject report, String result) {
        return report.getAsJsonArray("against_order_1").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .filter(row -> row.get("result").getAsString().equals(result))
                .findFirst()
                .orElseThrow()
                .get("relative_difference")
                .getAsDouble();
    }

    @Test
    void modesSayHowFarOrderOneIs() {
        JsonObject second = curlew("modes", "uniform:3", "--order", 2, "--count", 2, "--json")
                .done()
                .json();
        JsonObject lowest =
                curlew("modes", "uniform:3", "--count", 2, "--json").done().json();
        assertThat(first(second, "eigenvalues")).isCloseTo(Math.PI * Math.PI, withinPercentage(0.01));
        assertThat(first(second.getAsJsonObject("tm"), "eigenvalues"))
                .isCloseTo(2 * Math.PI * Math.PI, withinPercentage(0.1));
        assertThat(gap(second, "TE eigenvalue 1"))
                .isCloseTo(first(lowest, "eigenvalues") / first(second, "eigenvalues") - 1, within(1e-9));
        assertThat(List.of(second.get("order").getAsInt(), lowest.get("order").getAsInt()))
                .containsExactly(2, 1);
        assertThat(lowest.has("against_order_1")).isFalse();
    }

    @Test
    void anExportedSystemHasTheSolutionOfItsMesh() {
        Object[] problem = {"cube:2", "--order", 2, "--beta", 2, "--source", "1,2,0"};
        Path x = folder.resolve("x.mtx");
        Run run = curlew(Stream.concat(Stream.of("solve", "--out", x), Stream.of(problem))
                        .toArray())
                .done();
        assertThat(run.out()).contains("order 1", "total energy");
        curlew(Stream.concat(Stream.of("export", "--out", folder.resolve("system")), Stream.of(problem))
                        .toArray())
                .done();
        Run again = curlew("solve", folder.resolve("system"), "--guess", x, "--json")
                .done();
        assertThat(again.json().get("iterations").getAsInt()).isZero();
        assertThat(again.err()).doesNotContain("not used", "does without");
    }

    @Test
    void theOtherCommandsTakeItToo() {
        assertThat(curlew("solve", "uniform:2", "--refine", 3, "--order", 2, "--coarsening", "ref")
                        .done()
                        .out())
                .contains("converged");
        assertThat(curlew("analyze", "uniform:4", "--order", 2).done().out()).isNotEmpty();
    }

    @Test
    void anOrderWithoutMeaningIsRefused() {
        curlew("solve", "uniform:3", "--order", 3).isRefused("--order must be 1 or 2");
        curlew("export", "uniform:3", "--out", folder).done();
        curlew("solve", folder, "--order", 2).isRefused("--order", "need a mesh");
    }

    @Test
    @Tag("slow")
    void aSheetOnPlainTetrahedraHasItsTrueLoss() {
        Object[] sheet = {
            shared("devices/sheet.msh.gz"),
            "--unit",
            "mm",
            "--sigma",
            "sheet=5.8e7",
            "--frequency",
            1000,
            "--applied-field",
            "0.01,0,0",
            "--json"
        };
        JsonObject report = curlew(
                        Stream.concat(Stream.of("magnetics"), Stream.of(sheet)).toArray())
                .done()
                .json();
        assertThat(report.get("joule_loss_w").getAsDouble()).isCloseTo(3.034e-5, withinPercentage(1));
        // A vector on the edges alone, as stored from a solve without the potential.
        Path guess = folder.resolve("x.mtx");
        MatrixMarket.writeColumns(guess, new double[][] {new double[3982]});
        JsonObject solved = curlew(Stream.concat(Stream.of("solve", "--guess", guess), Stream.of(sheet))
                        .toArray())
                .done()
                .json();
        assertThat(2
                        * Math.PI
                        * 1000
                        * solved.getAsJsonObject("energy").get("loss").getAsDouble())
                .isCloseTo(3.034e-5, withinPercentage(1));
    }

    @Test
    @Tag("slow")
    void refinementFollowsCurvedCells() {
        JsonObject report = curlew("modes", shared("devices/pillbox.msh.gz"), "--refine", 2, "--count", 1, "--json")
                .done()
                .json();
        assertThat(first(report, "eigenvalues")).isCloseTo(5.7832, withinPercentage(1));
    }

    @Test
    @Tag("slow")
    void orderTwoOnTheMeshesAsTheyAre() {
        JsonObject ring = curlew("magnetics", shared("devices/ring.msh.gz"), "--coil", "coil=1", "--order", 2, "--json")
                .done()
                .json();
        assertThat(2 * ring.get("energy_j").getAsDouble()).isCloseTo(1.5718e-7, withinPercentage(0.5));
        assertThat(gap(ring, "inductance of 'coil' (H)")).isCloseTo(-0.041, within(0.002));
        JsonObject cavity = curlew("modes", shared("devices/cavity.msh.gz"), "--order", 2, "--count", 1, "--json")
                .done()
                .json();
        assertThat(first(cavity, "eigenvalues"))
                .isCloseTo(Math.PI * Math.PI * (100 + 1 / 0.0064), withinPercentage(0.002));
        assertThat(List.of(ring, cavity))
                .allMatch(report -> report.get("iterations").getAsInt() <= 25);
    }

    @ParameterizedTest
    @ValueSource(strings = {"second-kind", "hierarchical", "a-v"})
    void otherProgramsGradientFunctionsAreSolved(String name) {
        Path system = shared("systems/" + name);
        Path x = folder.resolve("x.mtx");
        assertThat(curlew("solve", system, "--out", x, "--json")
                        .done()
                        .json()
                        .get("iterations")
                        .getAsInt())
                .isLessThanOrEqualTo(35);
        ComplexMatrix a = MatrixMarket.readComplexMatrix(system.resolve("A.mtx.gz"));
        double[] b = MatrixMarket.readComplexColumns(
                        system.resolve("b.mtx.gz"), a.real().numRows())
                .get(0)
                .stacked();
        assertThat(Vectors.distance(
                        a.times(MatrixMarket.readComplexColumns(x, a.real().numRows())
                                        .get(0))
                                .stacked(),
                        b))
                .isLessThan(1.1e-8 * Vectors.norm(b));
    }

    /** The values are those of LAPACK's dense solver. */
    @ParameterizedTest
    @CsvSource({"hierarchical-modes,4.9334054061", "shifted-degree-4,12.869604403"})
    void soAreTheirModes(String name, double lowest) {
        assertThat(first(
                        curlew("modes", shared("systems/" + name), "--count", 1, "--json")
                                .done()
                                .json(),
                        "eigenvalues"))
                .isCloseTo(lowest, within(1e-7));
    }
}

package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnalyzeCommandTest {
    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({
        "uniform:4, auto, auto, none",
        "stripes:4, ref, schwarz-l1, none",
        "uniform:4, auto, l1-jacobi, smoother",
        "uniform:4, injection, auto, splitting",
        "stripes:4, geo, auto, interpolation"
    })
    void plantedFaultsGetTheirVerdicts(String problem, String coarsening, String smoother, String blame) {
        JsonObject json = analyze(problem, "--coarsening", coarsening, "--smoother", smoother, "--max-levels", 2);

        assertThat(json.get("blame").getAsString())
                .as(json.get("verdict").getAsString())
                .isEqualTo(blame);
        assertThat(json.get("legal").getAsBoolean()).isTrue();
        assertThat(json.get("weakest_level").getAsInt()).isZero();
    }

    @Test
    void aRegionWithATensorShowsItsPrincipalValues() {
        Path page = folder.resolve("tapes.html");
        analyze("tapes:100", "--coarsest-size", 50, "--out", page);

        assertThat(page).content().contains("1.00 to 1.00e+06");
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "delaunay:3, auto, auto, none",
        "delaunay:3, ref, schwarz-l1, none",
        "uniform:6, ref, l1-jacobi, smoother",
        "uniform:5, injection, schwarz-l1, splitting",
        "stripes:6, geo, schwarz-l1, interpolation"
    })
    void verdictsHoldOnLargerProblemsWithAllLevels(String problem, String coarsening, String smoother, String blame) {
        JsonObject json = analyze(problem, "--coarsening", coarsening, "--smoother", smoother);

        assertThat(json.get("blame").getAsString())
                .as(json.get("verdict").getAsString())
                .isEqualTo(blame);
    }

    @Test
    void aWrongSignIsNamed() {
        Run run = curlew(
                        "analyze",
                        "uniform:4",
                        "--max-levels",
                        2,
                        "--plugin",
                        TrialJar.path(),
                        "--coarsening",
                        "wrong-sign:path=60")
                .done();

        assertThat(run.out()).containsPattern("level 0: path 60 has a sign against G: edge \\d+ \\(row \\d+ of A\\)");
    }

    @Test
    void theLevelsAboveACrashAreStillMeasured() {
        JsonObject json = analyze(
                "uniform:4", "--plugin", TrialJar.path(), "--coarsening", "crashing:level=1", "--coarsest-size", 9);

        assertThat(json.getAsJsonArray("measures")).hasSize(1);
        assertThat(json.get("notes").toString()).contains("only the first 2 levels", "planted");
    }

    @Test
    void whatIsLeftOutSaysWhy() {
        JsonObject level = analyze("uniform:4", "--coarsening", "aggregation")
                .getAsJsonArray("measures")
                .get(0)
                .getAsJsonObject();

        assertThat(level.getAsJsonObject("factor").get("basis").getAsString()).isEqualTo("lanczos");
        assertThat(level.getAsJsonObject("best_factor").get("basis").getAsString())
                .isEqualTo("estimate");
        assertThat(level.getAsJsonObject("eta").get("value").isJsonNull()).isTrue();
        assertThat(level.getAsJsonObject("eta").get("note").getAsString()).contains("no R/S splitting");
    }

    @Test
    void thePageShowsWhatTheInputAllows() throws IOException {
        Path system = folder.resolve("system");
        curlew("export", "uniform:3", "--out", system).done();

        assertThat(page("cube:1")).contains("<svg data-zoom", "seen along the third axis");
        assertThat(page(system)).contains("<svg data-zoom", "coarsened once");
        Files.delete(system.resolve("coords.mtx"));
        Files.delete(system.resolve("coords_full.mtx"));
        assertThat(page(system)).contains("no coordinates", "row of A").doesNotContain("<svg data-zoom");
    }

    @Test
    void aSingularSystemIsMeasuredAndSolved() {
        JsonObject json = analyze("uniform:4", "--beta", 0, "--max-levels", 2);

        assertThat(json.get("blame").getAsString()).isEqualTo("none");
        assertThat(json.get("status").getAsString()).isEqualTo("converged");
    }

    @Test
    void badOptionsAreRefused() {
        curlew("analyze", "uniform:3", "--accuracy", 0).isRefused("accuracy");
        curlew("analyze", "uniform:3", "--out", folder.resolve("missing/report.html"))
                .isRefused("missing");
    }

    private String page(Object input) throws IOException {
        curlew("analyze", input, "--dense-limit", 0, "--out", folder.resolve("report.html"))
                .done();
        return Files.readString(folder.resolve("report.html"));
    }

    private static JsonObject analyze(Object... args) {
        return curlew(Stream.concat(Stream.of("analyze", "--json"), Stream.of(args))
                        .toArray())
                .done()
                .json();
    }

    @Test
    void writesTheAggregatesAndSlowErrorsOfEachLevel(@TempDir Path grids) throws IOException {
        JsonObject json = curlew("analyze", "hexahedra:3", "--vtu", grids, "--json")
                .done()
                .json();
        String grid = Files.readString(grids.resolve("level-0.vtu"));
        IntBuffer labels = array(grid, "aggregate").asIntBuffer();
        IntBuffer walls = array(grid, "wall").asIntBuffer();
        DoubleBuffer points = array(grid, "points").asDoubleBuffer();

        assertThat(grids.toFile().list())
                .hasSize(json.getAsJsonArray("measures").size());
        assertThat(array(grid, "slow_mode_6").remaining())
                .isEqualTo(24 * json.get("n").getAsInt());
        assertThat(IntStream.range(0, labels.limit())
                        .map(labels::get)
                        .distinct()
                        .count())
                .isBetween(10L, labels.limit() / 3L);
        for (int node = 0; node < walls.limit(); node++) {
            assertThat(walls.get(node) > 0)
                    .isEqualTo(IntStream.range(3 * node, 3 * node + 3).anyMatch(k -> points.get(k) % 1 == 0));
        }
    }

    @Test
    void aRemedyGivesWhatItsOptionsGive() {
        JsonArray remedies = curlew("analyze", "unstructured:1k", "--coarsening", "reitzinger", "--json")
                .done()
                .json()
                .getAsJsonArray("remedies");
        JsonObject betterP = remedies.remove(remedies.size() - 1).getAsJsonObject();

        assertThat(betterP.get("options").getAsString()).isEqualTo("P after a Jacobi step");
        assertThat(betterP.get("work").getAsDouble())
                .isLessThan(0.8 * remedies.get(0).getAsJsonObject().get("work").getAsDouble());
        assertThat(remedies).hasSizeGreaterThan(3).allSatisfy(remedy -> {
            String command = "solve unstructured:1k --coarsening reitzinger --json "
                    + remedy.getAsJsonObject().get("options").getAsString();
            assertThat(curlew((Object[]) command.strip().split(" ", -1)).json().get("iterations"))
                    .isEqualTo(remedy.getAsJsonObject().get("iterations"));
        });
    }

    private static ByteBuffer array(String grid, String name) {
        String text = grid.lines()
                .dropWhile(line -> !line.contains("Name=\"" + name + '"'))
                .skip(1)
                .findFirst()
                .orElseThrow();
        return ByteBuffer.wrap(Base64.getDecoder().decode(text))
                .position(Long.BYTES)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN);
    }
}

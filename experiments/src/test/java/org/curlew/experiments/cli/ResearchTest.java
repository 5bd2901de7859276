package org.curlew.experiments.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.curlew.experiments.cli.Run.curlew;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's protocol, its method in 3D, and reports that measure what they name. */
class ResearchTest {
    @TempDir
    private Path folder;

    @Test
    void aPlugInsColumnHoldsWhatSolveGivesUnderTheProtocol() throws IOException {
        Run run = curlew(
                        "paper",
                        "--table",
                        1,
                        "--max-level",
                        4,
                        "--plugin",
                        TrialJar.path(),
                        "--coarsening",
                        "mine,hiptmair-xu",
                        "--out",
                        folder)
                .done();

        for (Map.Entry<String, String> column :
                Map.of("uniform_tri_new1.csv", "mine", "uniform_tri.csv", "alg").entrySet()) {
            String[] row =
                    Files.readAllLines(folder.resolve(column.getKey())).get(1).split(",", -1);
            for (Map.Entry<String, Integer> place :
                    Map.of("stationary", 2, "pcg", 4).entrySet()) {
                JsonObject solved = curlew(
                                "solve",
                                "uniform:4",
                                "--paper",
                                "--plugin",
                                TrialJar.path(),
                                "--coarsening",
                                column.getValue(),
                                "--krylov",
                                place.getKey(),
                                "--json")
                        .json();
                assertThat(solved.get("iterations").getAsString()).isEqualTo(row[place.getValue()]);
            }
        }
        assertThat(run.out()).contains("'New1' is mine", "hiptmair-xu has no figures at L = 4");
        curlew("paper", "--claims", "--coarsening", "merging").isRefused("no effect without a table");
        curlew("solve", "uniform:3", "--paper", "--beta", "1j").isRefused("a real A");
    }

    @Test
    void theTablesInSpaceAreMarkedAsOurs() {
        String out = curlew("paper", "--table", "5,6", "--max-level", 2, "--out", folder)
                .done()
                .out();

        assertThat(out)
                .contains("Table 5 (ours, not in the paper)", "Table 6 (ours, not in the paper)")
                .doesNotContain("published", "no figures");
        assertThat(folder.resolve("jump_hex.tex")).content().contains("Geo & Ref & Alg");
    }

    @Test
    @Tag("slow")
    void underTheProtocolAnalyzeSeesThePapersFailureAndTheSparsePCuresIt() {
        JsonObject failing = curlew("analyze", "delaunay-shuffled:3", "--coarsening", "alg", "--paper", "--json")
                .done()
                .json();
        JsonObject cured = curlew(
                        "solve", "delaunay-shuffled:3", "--coarsening", "alg:interpolation=sparse", "--paper", "--json")
                .done()
                .json();

        assertThat(failing.get("blame").getAsString()).isEqualTo("splitting");
        // The paper has 23.
        assertThat(failing.get("iterations").getAsInt()).isBetween(21, 27);
        assertThat(cured.get("iterations").getAsInt()).isLessThanOrEqualTo(12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"tetrahedra:5k", "inclusions-3d:5k", "corner:5k"})
    void algIsFastAndSparseInSpace(String problem) {
        JsonObject solved = curlew("solve", problem, "--coarsening", "alg", "--tol", 1e-6, "--json")
                .done()
                .json();

        assertThat(solved.get("iterations").getAsInt()).isLessThanOrEqualTo(20);
        assertThat(solved.get("operator_complexity").getAsDouble()).isLessThanOrEqualTo(2.5);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(strings = {"tetrahedra:200k", "inclusions-3d:200k", "corner:200k"})
    void algStaysSoAtFortyTimesTheSize(String problem) {
        algIsFastAndSparseInSpace(problem);
    }

    @Test
    @Tag("slow")
    void aMeasuredMethodNeverMovesOnToAnother() throws IOException {
        curlew("export", "ribbon:40k", "--out", folder).done();
        Object[] matrices = {"--matrix", folder.resolve("A.mtx"), "--gradient", folder.resolve("G.mtx"), "--json"};

        JsonObject solved = curlew(
                        Stream.concat(Stream.of("solve"), Stream.of(matrices)).toArray())
                .done()
                .json();
        JsonObject measured = curlew(
                        Stream.concat(Stream.of("analyze"), Stream.of(matrices)).toArray())
                .done()
                .json();

        assertThat(solved.get("notes").toString()).contains("went on");
        assertThat(measured.get("iterations").getAsInt())
                .isGreaterThan(solved.get("iterations").getAsInt());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "tetrahedra:1k, merging",
        "voxels:1k, aggregation",
        "ribbon:1k, agglomeration",
        "unstructured:1k, reitzinger"
    })
    void theOnlyAdviceIsAChangeThatSavedWork(String problem, String coarsening) {
        JsonObject report = curlew("analyze", problem, "--coarsening", coarsening, "--json")
                .done()
                .json();
        List<JsonObject> remedies = report.getAsJsonArray("remedies").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        String verdict = report.get("verdict").getAsString();

        assertThat(remedies).hasSizeGreaterThan(3);
        for (JsonObject remedy : remedies.subList(1, remedies.size())) {
            if (remedy.get("work").getAsDouble() >= remedies.get(0).get("work").getAsDouble()) {
                assertThat(verdict)
                        .doesNotContain(remedy.get("options")
                                .getAsString()
                                .replaceFirst(".*\\+", "+")
                                .replace("P after a Jacobi step", "a better P saves"));
            }
        }
        assertThat(verdict).contains("With all levels").doesNotContain("directions");
    }

    @Test
    @Tag("slow")
    void compareWritesSizesDownAndMethodsAcross() {
        curlew(
                        "compare",
                        "uniform:5",
                        "stripes:4",
                        "uniform:4",
                        "--paper",
                        "--renumberings",
                        1,
                        "--coarsening",
                        "ref,alg,alg:splitter=strength",
                        "--out",
                        folder)
                .done();

        // The counts of Table 1.
        assertThat(folder.resolve("table.tex"))
                .content()
                .containsSubsequence(
                        "splitter",
                        "{ref}",
                        "{alg}",
                        "{alg 2}",
                        "uniform & 736 & 9 & 1.29 & 8 & 1.28",
                        "uniform & 3008 & 9 & 1.31 & 8 & 1.31",
                        "stripes & 736");
    }
}
